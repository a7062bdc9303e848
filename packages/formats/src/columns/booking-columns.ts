import type { Cell } from "../sheets/sheet.js";
import { isPlainNumber } from "../values/plain-times.js";
import { dateIn, isClockTime } from "../values/times.js";
import type { Column } from "./columns.js";
import { type Field, isMoment, plain } from "./fields.js";
import type { Table } from "./table.js";
import { mostOf, unusedColumns } from "./unused-columns.js";

const OWNER = "(trip|ride|order|request|booking|parcel|job|call)?";
const WHEN = "(at|on|from|since|when|date|day|time|timestamp|ts|dt|minute)";
const STYLE = "(local|utc|gmt|ms|s|secs?|seconds|mins?|minutes|h|hrs?|hours|hhmm)*";

/** By itself, a "booking" or an "order" is an id. */
const spelling = (done: string, noun: string): RegExp =>
  new RegExp(`^(${WHEN}*${OWNER}(${done})${WHEN}*|${OWNER}(${noun})${WHEN}+|${WHEN}+(of)?(${noun}))${STYLE}$`);

/** The surest first. */
const SPELLINGS = [
  spelling("booked", "booking|book"),
  spelling("requested|ordered|reserved|placed|called", "request|order|reservation|call"),
  spelling("known|revealed|announced|disclosed", "reveal|announce(ment)?|disclosure"),
  spelling("created|received|released", "creat(e|ion)|release"),
];
/** As a row's only time, this is the one that the passenger wishes for. */
const WISHED_FOR = /^requested(date)?(time)?$/;

interface Candidate extends Pick<Column, "index" | "header"> {
  readonly cells: readonly Cell[];
}

/** Negative for a header that tells of no booking. */
function rankOf({ header }: Pick<Column, "header">): number {
  const rank = SPELLINGS.findIndex((pattern) => pattern.test(plain(header)));
  return rank < 0 ? rank : 2 * rank + Number(/utc|gmt/i.test(header));
}

/**
 * The columns that tell when a request was booked. They are looked for once all others are settled, so that they change
 * nothing else. Where a log has only the time of the request, that column gives both.
 */
export function bookingColumns(top: Table): Column[] {
  const flaws = top.sheet.columnFlaws;
  const times = top.columns.filter(({ field }) => isMoment(field));
  const own = top.columns
    .filter(({ field, header }) => (field === "time" || field === "date") && !WISHED_FOR.test(plain(header)))
    .map((column) => ({ ...column, cells: top.cellsIn([column]) }));
  const taken = new Set(top.columns.map(({ index }) => index));
  const filled = new Map(unusedColumns(top).map(({ index, cells }) => [index, cells]));
  const free = top.header.names.flatMap((header, index) =>
    taken.has(index) || flaws?.has(index) ? [] : [{ index, header, cells: filled.get(index) ?? [] }],
  );
  const ranked = (columns: readonly Candidate[]): Candidate[] =>
    columns.filter((column) => rankOf(column) >= 0).sort((a, b) => rankOf(a) - rankOf(b));

  const areTimesNumbers = top.cellsIn(times).some(isPlainNumber);
  const isTime = (cell: Cell): boolean =>
    isClockTime(cell) || (isPlainNumber(cell) && (areTimesNumbers || isStamp(cell)));
  const isDate = (cell: Cell): boolean => !isClockTime(cell) && !isStamp(cell) && dateIn(cell, true) !== undefined;
  const holdsDates = ({ header, cells }: Candidate): boolean => /date|day/i.test(header) && mostOf(cells, isDate);
  // The first rows may all be known from the start.
  const holdsTimes = ({ header, cells }: Candidate): boolean =>
    plain(header) === "booked" || cells.length === 0 || mostOf(cells, isTime);

  const time =
    top.columnsOf("booked")[0] ??
    [...ranked(free), ...ranked(own)].find(
      (column) => holdsTimes(column) && !(holdsDates(column) && !/time/i.test(column.header)),
    );
  const date = ranked(free).find(
    (column) =>
      column.index !== time?.index &&
      holdsDates(column) &&
      (!time || rankOf(time) < 0 || rankOf(column) === rankOf(time)),
  );
  const as = (field: Field, column: Pick<Column, "index" | "header"> | undefined): Column[] =>
    column && !top.has(field) ? [{ index: column.index, header: column.header, field, unit: 1, isLoose: true }] : [];
  return [...as("booked", time), ...as("booked_date", date)];
}

/** Such as a Unix time. */
const isStamp = (cell: Cell): boolean => /^\d{10,}/.test(String(cell)) && dateIn(cell, false) !== undefined;
