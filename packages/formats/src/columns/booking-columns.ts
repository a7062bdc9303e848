import type { Cell } from "../sheets/sheet.js";
import { isPlainNumber } from "../values/plain-times.js";
import { dateIn, isClockTime } from "../values/times.js";
import type { Column } from "./columns.js";
import { type Field, isMoment, plain } from "./fields.js";
import { fills, type Table } from "./table.js";
import { hasDate, mostOf } from "./unused-columns.js";

const OWNER = "(trip|ride|order|request|booking|parcel|job|call)?";
const WHEN = "(at|on|from|since|when|date|day|time|timestamp|ts|dt|minute){1,3}";
const STYLE = "(local|utc|gmt|ms|s|secs?|seconds|mins?|minutes|h|hrs?|hours|hhmm){0,2}";

/** By itself, a "booking" or an "order" is an id. */
const spelling = (done: string, noun: string): RegExp =>
  new RegExp(`^((${WHEN})?${OWNER}(${done})(${WHEN})?|${OWNER}(${noun})${WHEN}|${WHEN}(of)?(${noun}))${STYLE}$`);

/** The surest first. */
const SPELLINGS = [
  spelling("booked", "booking|book"),
  spelling("requested|ordered|reserved|placed|called", "request|order|reservation|call"),
  spelling("known|revealed|announced|disclosed", "reveal|announce(ment)?|disclosure"),
  spelling("created|received|released", "creat(e|ion)|release"),
];
/** As a row's only time, this is the one that the passenger wishes for. */
const WISHED_FOR = /^requested(date)?(time)?$/;

type Headed = Pick<Column, "index" | "header">;

/** −1 for a header that tells of no booking. */
const spellingOf = ({ header }: Headed): number => SPELLINGS.findIndex((pattern) => pattern.test(plain(header)));
const rankOf = (column: Headed): number => 2 * spellingOf(column) + Number(/utc|gmt/i.test(column.header));
const ranked = (columns: readonly Headed[]): Headed[] =>
  columns.filter((column) => spellingOf(column) >= 0).sort((a, b) => rankOf(a) - rankOf(b));

/** Such as a Unix time. */
const isStamp = (cell: Cell): boolean => /^\d{10,}/.test(String(cell)) && dateIn(cell, false) !== undefined;

/**
 * The columns that tell when a request was booked. They are looked for once all others are settled, so that they change
 * nothing else. Where a log has only the time of the request, that column gives both.
 */
export function bookingColumns(top: Table): Column[] {
  const isFree = ({ index }: Headed): boolean => !top.sheet.columnFlaws?.has(index) && !top.fieldAt(index);
  const free = ranked(top.header.names.map((header, index) => ({ index, header })).filter(isFree));
  const own = [...top.columnsOf("time"), ...top.columnsOf("date")].filter(
    ({ header }) => !WISHED_FOR.test(plain(header)),
  );
  const areTimesNumbers = top.cellsIn(top.columns.filter(({ field }) => isMoment(field))).some(isPlainNumber);

  const contentOf = (column: Headed): "times" | "dates" | undefined => {
    if (plain(column.header) === "booked") return "times";
    const saysDate = /date|day/i.test(column.header) && !/time/i.test(column.header);
    const cells = top.rows.filter((row) => fills(row, column)).map((row) => row.cells[column.index]);
    // The first rows may all be known from the start.
    if (cells.length === 0) return saysDate ? "dates" : "times";
    if (mostOf(cells, (cell) => isClockTime(cell) || isStamp(cell))) return "times";
    if (mostOf(cells, (cell) => (saysDate ? dateIn(cell, true) !== undefined : hasDate(cell)))) return "dates";
    return areTimesNumbers && mostOf(cells, isPlainNumber) ? "times" : undefined;
  };
  const time = top.columnsOf("booked")[0] ?? [...free, ...ranked(own)].find((column) => contentOf(column) === "times");
  const goesWithTime = (column: Headed): boolean =>
    !time || spellingOf(time) < 0 || spellingOf(time) === spellingOf(column);
  const date = free.find((column) => contentOf(column) === "dates" && goesWithTime(column));
  const as = (field: Field, column: Headed | undefined): Column[] =>
    column && !top.has(field) ? [{ index: column.index, header: column.header, field, unit: 1, isLoose: true }] : [];
  return [...as("booked", time), ...as("booked_date", date)];
}
