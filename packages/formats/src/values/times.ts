import type { DateOrder, DecimalMark } from "../basics/options.js";
import type { Cell } from "../sheets/sheet.js";
import { BadCell, unlessBad } from "./bad-cell.js";
import { type Moment, nameOfDay } from "./calendar.js";
import { readNumber } from "./numbers.js";
import { isPlainNumber, type NumberReading, readPlainDate, readPlainTime, readStamp } from "./plain-times.js";
import { readWrittenTime, writtenDate } from "./written-times.js";

/** What the other cells of a column, and the options, say of how its times are meant. */
export interface TimeStyle {
  /** In a column of dates, a plain number is a day. */
  readonly isDate?: boolean;
  /** Without it, only a Unix time or a date in digits is read among plain numbers. */
  readonly numbers?: NumberReading;
  readonly marks: { readonly decimal: DecimalMark };
  /** Asked for only if a date needs it. */
  order(): DateOrder;
  /** Gets a note on a guess. */
  tell?(note: string): void;
}

/** Reads any cell that holds a date, a time or both. */
export function readMoment(cell: Cell, { isDate, numbers, marks, order, tell = () => {} }: TimeStyle): Moment {
  if (isPlainNumber(cell)) {
    const value = readNumber(cell, marks);
    const stamp = readStamp(cell, value, tell);
    if (stamp) return stamp;
    return isDate ? readPlainDate(cell, value, tell) : numbers ? readPlainTime(cell, value, numbers) : {};
  }
  const moment = readWrittenTime(cell as string, order);
  if (moment) return moment;
  if (isDate) throw new BadCell(`"${cell}" is not a date; write it as 2026-03-02`);
  throw new BadCell(`"${cell}" is not a time; write minutes, 08:30, 8:30 PM or 2026-03-02 08:30`);
}

/**
 * The date in a cell, as text that is the same all day; `dayOfDate` reads it.
 * `isDate` tells whether a plain number there may be a spreadsheet's day or a day's number.
 */
export function dateIn(cell: Cell, isDate: boolean): string | undefined {
  if (cell === "") return undefined;
  const written = typeof cell === "string" ? writtenDate(cell) : undefined;
  if (written || !isPlainNumber(cell)) return written;
  const day = unlessBad(() => readMoment(cell, { isDate, marks: { decimal: "point" }, order: () => undefined }).day);
  return day === undefined ? undefined : nameOfDay(day);
}
