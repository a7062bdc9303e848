import { InputError } from "@sarp/model";

const NUMBER_OR_TIME = /^\s*"*[-+]?\d[\d.,:\s/-]*"*$/;

/**
 * Hands over the cells of each record, with its number from 1. Stray quotes are text, as in spreadsheets.
 * CSV libraries either refuse those or let an open quote swallow the rows after it; this does neither.
 */
export function splitRecords(
  text: string,
  delimiter: string,
  source: string,
  take: (cells: string[], number: number) => void,
): void {
  let nextQuote = -1;
  let width = 0;
  for (let start = 0, number = 1; start < text.length; number++) {
    const lineEnd = endOfLine(text, start);
    if (nextQuote < start) nextQuote = indexOrEnd(text, '"', start);
    let cells: string[] = [];
    let end = lineEnd;
    if (nextQuote < lineEnd) end = readQuotedRecord(text, start, delimiter, width, cells);
    else if (lineEnd > start) cells = text.slice(start, lineEnd).split(delimiter);
    if (end < 0) {
      const cause = "a quote is never closed; close it or remove it, unless the file is cut off";
      throw new InputError([{ place: `row ${number}, column ${cells.length + 1}`, cause }], source);
    }
    if (cells.length > 0) take(cells, number);
    if (cells.length > 1) width = cells.length;
    start = end + 1;
  }
}

function indexOrEnd(text: string, sought: string, from: number): number {
  const index = text.indexOf(sought, from);
  return index < 0 ? text.length : index;
}

const endOfLine = (text: string, from: number): number => indexOrEnd(text, "\n", from);

/** Adds the record's cells, and returns where it ends; or -1 at a quote that is left open. */
function readQuotedRecord(text: string, start: number, delimiter: string, width: number, cells: string[]): number {
  const endsCell = (at: number): boolean => at >= text.length || text[at] === delimiter || text[at] === "\n";
  const pastSpaces = (from: number): number => {
    let at = from;
    while (!endsCell(at) && /\s/.test(text[at])) at++;
    return at;
  };
  for (let at = start; ; at++) {
    const first = pastSpaces(at);
    let quoted: string | undefined;
    at = first;
    if (text[first] === '"') {
      const close = closingQuote(text, first);
      if (close < 0) return -1;
      const inner = text.slice(first + 1, close);
      at = pastSpaces(close + 1);
      if (inner.includes("\n") && (!endsCell(at) || holdsRows(inner, delimiter, width))) return -1;
      if (endsCell(at)) quoted = inner.includes('"') ? inner.replaceAll('""', '"') : inner;
    }
    while (!endsCell(at)) at++;
    cells.push(quoted ?? text.slice(first, at));
    if (text[at] !== delimiter) return at;
  }
}

function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** An open quote may be closed by chance, as by the inch mark in 12". Then its lines are as wide as the table's. */
function holdsRows(inner: string, delimiter: string, width: number): boolean {
  const breaks = inner.split(/\n+/).length - 1;
  const parts = inner.split(delimiter);
  const isWide = width > 2 && parts.length - 1 >= breaks * (width - 1) - (breaks - 1);
  return isWide && parts.filter((part) => NUMBER_OR_TIME.test(part)).length >= 2;
}
