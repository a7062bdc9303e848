import { assertRows } from "../limits.js";
import { splitRecords } from "./csv-records.js";
import { clean, filledLength, type Row, type Sheet } from "./sheet.js";

const DELIMITERS = ["\t", ";", "|", ","];
const LINES_SAMPLED = 50;

export function readCsv(text: string, source: string): Sheet {
  assertRows(text, source);
  // Excel may name the delimiter in a first line of its own.
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  const delimiter = declared?.[1] ?? likeliestDelimiter(text);
  const rows: Row[] = [];
  const needsTidying = isUntidy(text, delimiter);
  splitRecords(declared ? text.slice(declared[0].length - 1) : text, delimiter, source, (cells, number) => {
    if (needsTidying) for (let column = 0; column < cells.length; column++) cells[column] = unquote(cells[column]);
    if (filledLength(cells) > 0 && !isComment(cells)) rows.push({ number, cells });
  });
  return { source, delimiter, rows };
}

/** Whether any cell may have quotes, spaces around it, or more than ASCII. Most large files are spared that work. */
function isUntidy(text: string, delimiter: string): boolean {
  if (/[^ !#-&(-~\t\n]/.test(text) || (delimiter !== "\t" && text.includes("\t"))) return true;
  const edges = [` ${delimiter}`, `${delimiter} `, " \n", "\n "];
  return text.startsWith(" ") || text.endsWith(" ") || edges.some((edge) => text.includes(edge));
}

/** Also undoes the two ways of making a spreadsheet keep text as text: ="007" and '-1. */
function unquote(cell: string): string {
  const text = clean(cell);
  if (text[0] !== "=" && text[0] !== '"' && text[0] !== "'") return text;
  return text.replace(/^=?"(.*)"$/s, "$1").replace(/^'(?=[-=+@\d])/, "");
}

const isComment = (cells: readonly string[]): boolean => cells[0].startsWith("# ") && cells.filter(Boolean).length < 4;

/** The one on most lines; of those, the one on the line with most words, since a header holds no decimal commas. */
function likeliestDelimiter(text: string): string {
  const lines = text
    .slice(0, 100_000)
    .replace(/"[^"]*"/g, "x")
    .split("\n")
    .slice(0, LINES_SAMPLED);
  const score = (delimiter: string): number => {
    const split = lines.map((line) => line.split(delimiter)).filter((cells) => cells.length > 1);
    const words = split.map((cells) => cells.filter((cell) => /^\s*\p{L}/u.test(cell)).length);
    return Math.max(0, ...words) * LINES_SAMPLED + split.length;
  };
  return DELIMITERS.reduce((best, delimiter) => (score(delimiter) > score(best) ? delimiter : best));
}
