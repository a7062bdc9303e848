import { InputError } from "@sarp/model";
// This build brings its own Buffer, so it runs in Node and browsers alike.
import { CsvError, parse } from "csv-parse/browser/esm/sync";
import { assertRows } from "../limits.js";
import { clean, type Row, type Sheet, withoutEmptyRows } from "./sheet.js";

const DELIMITERS = ["\t", ";", "|", ","];
const LINES_SAMPLED = 50;

export function readCsv(text: string, source: string): Sheet {
  assertRows(text, source);
  // Excel may name the delimiter in a first line of its own.
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  const delimiter = declared?.[1] ?? likeliestDelimiter(text);
  const rows: Row[] = [];
  try {
    parse(declared ? text.slice(declared[0].length - 1) : text, {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== "\t",
      record_delimiter: "\n",
      on_record(cells: string[]) {
        rows.push({ number: rows.length + 1, cells: cells.map(unquote) });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === "CSV_QUOTE_NOT_CLOSED" ? "a quote is never closed; is the file cut off?" : error.message;
    throw new InputError([{ place: `row ${rows.length + 1}`, cause }], source);
  }
  return { source, delimiter, rows: withoutEmptyRows(rows).filter((row) => !isComment(row)) };
}

/** Also undoes the two ways of making a spreadsheet keep text as text: ="007" and '-1. */
const unquote = (cell: string): string =>
  clean(cell)
    .replace(/^=?"(.*)"$/s, "$1")
    .replace(/^'(?=[-=+@\d])/, "");

const isComment = ({ cells }: Row): boolean => /^# /.test(String(cells[0])) && cells.filter(Boolean).length < 4;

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
