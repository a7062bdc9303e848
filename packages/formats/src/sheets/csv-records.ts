import { InputError } from "@sarp/model";

const NUMBER_OR_TIME = /^\s*"*[-+]?\d[\d.,:\s/-]*"*$/;

/** A quote that is still open after so many characters will not be closed. */
const LONGEST_RECORD = 2 ** 24;
/** Where a quote is open at the end of the text, and where it is closed but has swallowed rows. */
const [UNFINISHED, LEFT_OPEN] = [-1, -2];

/**
 * Hands over the cells of each record, with its number from 1. Stray quotes are text, as in spreadsheets.
 * CSV libraries either refuse those or let an open quote swallow the rows after it; this does neither.
 */
export class RecordSplitter {
  private number = 1;
  private width = 0;
  /** The start of a record that goes on in the next piece. */
  private unfinished = "";

  constructor(
    private readonly delimiter: string,
    private readonly source: string,
    private readonly takesLine?: (line: string, number: number) => boolean,
  ) {}

  get isInQuote(): boolean {
    return this.unfinished !== "";
  }

  /** Each piece but the last must end with a line. */
  split(piece: string, isLast: boolean, take: (cells: string[], number: number) => void): void {
    const { delimiter } = this;
    // With +, V8's optimiser may join the two anew for every record.
    const text = this.isInQuote ? [this.unfinished, piece].join("") : piece;
    this.unfinished = "";
    let nextQuote = -1;
    for (let start = 0; start < text.length; this.number++) {
      const lineEnd = endOfLine(text, start);
      if (this.takesLine?.(text.slice(start, lineEnd), this.number)) {
        start = lineEnd + 1;
        continue;
      }
      if (nextQuote < start) nextQuote = indexOrEnd(text, '"', start);
      let cells: string[] = [];
      let end = lineEnd;
      if (nextQuote < lineEnd) end = readQuotedRecord(text, start, delimiter, this.width, cells);
      else if (lineEnd > start) cells = text.slice(start, lineEnd).split(delimiter);
      if (end === UNFINISHED && !isLast && text.length - start < LONGEST_RECORD) {
        this.unfinished = text.slice(start);
        return;
      }
      if (end < 0) {
        const cause = "a quote is never closed; close it or remove it, unless the file is cut off";
        throw new InputError([{ place: `row ${this.number}, column ${cells.length + 1}`, cause }], this.source);
      }
      if (cells.length > 0) take(cells, this.number);
      if (cells.length > 1) this.width = cells.length;
      start = end + 1;
    }
  }
}

function indexOrEnd(text: string, sought: string, from: number): number {
  const index = text.indexOf(sought, from);
  return index < 0 ? text.length : index;
}

const endOfLine = (text: string, from: number): number => indexOrEnd(text, "\n", from);

/** Adds the record's cells, and returns where it ends; or `UNFINISHED` or `LEFT_OPEN`. */
function readQuotedRecord(text: string, start: number, delimiter: string, width: number, cells: string[]): number {
  const endsCell = (at: number): boolean => at >= text.length || text[at] === delimiter || text[at] === "\n";
  const pastSpaces = (from: number): number => {
    let at = from;
    while (!isVisibleAscii(text.charCodeAt(at)) && !endsCell(at) && /\s/.test(text[at])) at++;
    return at;
  };
  let lineEnd = endOfLine(text, start);
  for (let at = start; ; at++) {
    const first = pastSpaces(at);
    let quoted: string | undefined;
    at = first;
    if (text[first] === '"') {
      const close = closingQuote(text, first);
      if (close < 0) return UNFINISHED;
      const inner = text.slice(first + 1, close);
      at = pastSpaces(close + 1);
      if (close > lineEnd) {
        if (!endsCell(at) || holdsRows(inner, delimiter, width)) return LEFT_OPEN;
        lineEnd = endOfLine(text, close);
      }
      if (endsCell(at)) quoted = inner.includes('"') ? inner.replaceAll('""', '"') : inner;
    }
    const mark = delimiter.charCodeAt(0);
    while (at < lineEnd && text.charCodeAt(at) !== mark) at++;
    cells.push(quoted ?? text.slice(first, at));
    if (at >= lineEnd) return at;
  }
}

const isVisibleAscii = (code: number): boolean => code > 0x20 && code < 0x7f;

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
