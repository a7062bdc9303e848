import { assertRows } from "../basics/limits.js";
import { RecordSplitter } from "./csv-records.js";
import { clean, filledLength, type Row, type RowFilter, type RowStream, type Sheet, TOP_ROWS } from "./sheet.js";

const DELIMITERS = ["\t", ";", "|", ","];
const LINES_SAMPLED = 50;
/** Excel may name the delimiter in a first line of its own. */
const DECLARED = /^"?sep=(.)"?(?=\n)/i;

export function readCsv(text: string, source: string): Sheet {
  assertRows(text, source);
  const delimiter = delimiterOf(text);
  return { source, delimiter, rows: rowReader(delimiter, source)(text, true) };
}

/** `start` is the whole text, unless `texts` gives that in pieces. */
export function streamCsv(start: string, source: string, texts?: () => AsyncIterable<string>): RowStream {
  const delimiter = delimiterOf(start);
  const topText = firstLines(start, TOP_ROWS);
  const top = rowReader(delimiter, source)(topText, !texts && topText === start);
  return {
    top: { source, delimiter, rows: top },
    async *rows(filter) {
      const read = rowReader(delimiter, source, filter);
      // A cell is a slice of its piece of text, and a row that a filter chose to hold would keep all of that in memory.
      const detached = (rows: Row[]): Row[] => (filter ? structuredClone(rows) : rows);
      if (texts) for await (const text of texts()) yield detached(read(text, false));
      yield read(texts ? "" : start, true);
    },
  };
}

const delimiterOf = (text: string): string => DECLARED.exec(text)?.[1] ?? likeliestDelimiter(text);

/** Those that hold something are counted. */
function firstLines(text: string, count: number): string {
  const line = /[^\s,;|"].*\n?/g;
  for (let left = count; left > 0; left--) if (!line.test(text)) return text;
  return text.slice(0, line.lastIndex);
}

/** Gives the rows of one piece of text after another. */
function rowReader(delimiter: string, source: string, filter?: RowFilter): (text: string, isLast: boolean) => Row[] {
  const splitter = new RecordSplitter(delimiter, source, filter?.takesLine);
  let isFirst = true;
  return (text, isLast) => {
    const rows: Row[] = [];
    const needsTidying = splitter.isInQuote || filter?.takesLine !== undefined || isUntidy(text, delimiter);
    const take = (cells: string[], number: number): void => {
      if (cells.every(isBlank) || isComment(cells)) return;
      const tidyAt = (column: number): string => (needsTidying ? unquote(cells[column] ?? "") : (cells[column] ?? ""));
      if (filter && !filter.keeps(tidyAt, number)) return;
      if (needsTidying) for (let column = 0; column < cells.length; column++) cells[column] = unquote(cells[column]);
      if (filledLength(cells) > 0) rows.push({ number, cells });
    };
    splitter.split(isFirst ? text.replace(DECLARED, "") : text, isLast, take);
    isFirst = false;
    return rows;
  };
}

const isBlank = (cell: string): boolean => cell === "";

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
