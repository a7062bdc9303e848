import type { DateOrder, DecimalMark } from "../basics/options.js";
import type { Cell } from "../sheets/sheet.js";
import { BadCell, unlessBad } from "./bad-cell.js";
import { type Moment, nameOfDay } from "./calendar.js";
import { readNumber } from "./numbers.js";
import {
  isPlainNumber,
  type NumberReading,
  readPlainDate,
  readPlainTime,
  readStamp,
  type TimeUnit,
} from "./plain-times.js";
import { provenOrder, readWrittenTime, withYear, writtenDate } from "./written-times.js";

/** For dates without a year, where nothing else tells it. It has a 29 February. */
export const ANY_YEAR = 2000;

/** What the other cells of a column, and the options, say of how its times are meant. */
export interface TimeStyle {
  /** In a column of dates, a plain number is a day. */
  readonly isDate?: boolean;
  /** Without it, only a Unix time or a date in digits is read among plain numbers. */
  readonly numbers?: NumberReading;
  readonly marks: { readonly decimal: DecimalMark };
  /** Of dates that name none. */
  readonly year?: number;
  /** Asked for only if a date needs it. */
  order(): DateOrder;
  /** Gets a note on a guess; `isSure` if hardly anything else can be meant. */
  tell?(note: string, isSure?: boolean): void;
}

/** Reads any cell that holds a date, a time or both. */
export function readMoment(cell: Cell, style: TimeStyle): Moment {
  const { isDate, numbers, marks, year = ANY_YEAR, order, tell = () => {} } = style;
  if (isPlainNumber(cell)) {
    const value = readNumber(cell, marks);
    const stamp = readStamp(cell, value, (note) => tell(note, true));
    if (stamp) return stamp;
    return isDate ? readPlainDate(cell, value, tell) : numbers ? readPlainTime(cell, value, numbers) : {};
  }
  if (isSpanOfTime(cell))
    throw new BadCell(`"${cell}" is a span of time; give its ends in the columns earliest and latest`);
  const text = withYear(cell as string, year, isDate);
  const moment = readWrittenTime(text, order);
  if (moment && text !== cell) tell(`"${cell}" names no year, so ${year} is taken`);
  if (moment) return moment;
  if (isDate) throw new BadCell(`"${cell}" is not a date; write it as 2026-03-02`);
  throw new BadCell(`"${cell}" is not a time; write minutes, 08:30, 8:30 PM or 2026-03-02 08:30`);
}

/**
 * The date in a cell, as text that is the same all day; `dayOfDate` reads it.
 * `isDate` tells whether a plain number there may be a spreadsheet's day or a day's number.
 */
export function dateIn(cell: Cell, isDate: boolean, year = ANY_YEAR): string | undefined {
  if (cell === "") return undefined;
  const written = typeof cell === "string" ? writtenDate(withYear(cell, year, isDate)) : undefined;
  if (written || !isPlainNumber(cell)) return written;
  const day = unlessBad(() => readMoment(cell, { isDate, marks: { decimal: "point" }, order: () => undefined }).day);
  return day === undefined ? undefined : nameOfDay(day);
}

/** A cell's time by itself, before the column's style is settled; undefined if it has none. Its day may be the wrong one. */
export function glanceAt(cell: Cell, unit: TimeUnit = "minutes"): Moment | undefined {
  const order = (): DateOrder => provenOrder([withYear(String(cell), ANY_YEAR)]) ?? "dmy";
  const style = { numbers: { unit }, marks: { decimal: "point" }, order } as const;
  return cell === "" ? undefined : unlessBad(() => readMoment(cell, style));
}

/** Whether a cell is a time whatever its header, as `08:30` and `2026-03-02 08:30` are and `510` is not. */
export const isClockTime = (cell: Cell): boolean =>
  /\d[:h]\d|\d ?[ap]\.?m\b/i.test(String(cell)) && glanceAt(cell)?.minutes !== undefined;

/** Such as `08:00-10:00`, which is not 08:00 ten hours behind UTC. */
export function isSpanOfTime(cell: Cell): boolean {
  const [whole, start, end] = /^(\d\d?):\d\d ?[-–] ?(\d\d?):\d\d$/.exec(String(cell)) ?? [];
  return whole !== undefined && (Number(end) >= Number(start) || Number(start) >= 18);
}
