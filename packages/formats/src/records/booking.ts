import type { Column } from "../columns/columns.js";
import type { Table } from "../columns/table.js";
import type { Row } from "../sheets/sheet.js";
import { BadCell } from "../values/bad-cell.js";
import { DAY, isNumbered, isPlaceholder, type Moment, minutesBetween } from "../values/calendar.js";
import type { TimeReader } from "./time-reader.js";

/** When a request was booked. */
export interface Booking extends Moment {
  /** Whether it is a time of day whose date is not given, and so taken from its row. */
  readonly isOnAnyDay?: boolean;
}

/** A time of day that is so many minutes too late is the evening before. */
export const FAR_TOO_LATE = 360;

/** A date says nothing beside a row that has none, or whose day is only numbered. Then only the time of day is left. */
export function besideDay(booking: Booking, day: number | undefined): Booking {
  const fits = booking.day === undefined || (day !== undefined && isNumbered(day) === isNumbered(booking.day));
  return fits ? booking : { ...booking, day, isOnAnyDay: true };
}

/** The minutes from a booking until its pickup window opens, as far as the row alone tells. */
export function noticeOf(given: Booking, opens: Moment, closes: Moment): number {
  const booking = besideDay(given, opens.day);
  const isDayBefore = booking.isOnAnyDay && minutesBetween(closes, booking) > FAR_TOO_LATE;
  return minutesBetween(booking, opens) + (isDayBefore ? DAY : 0);
}

/** `days` are the row's own, before and after a zone moves it. Undefined if the request is known from the start, or a cell is bad. */
export function readBooking(
  table: Table,
  row: Row,
  days: { readonly written?: number; readonly local?: number },
  times: TimeReader,
  onBad: (column: Column, error: BadCell) => void,
): Booking | undefined {
  const columns = [table.filled(row, "booked"), table.filled(row, "booked_date")];
  const moments: (Moment | undefined)[] = [];
  for (const column of columns) {
    try {
      if (column && row.flaws?.has(column.index)) throw new BadCell(row.flaws.get(column.index));
      moments.push(column && times.read(row.cells[column.index], table, column));
    } catch (error) {
      if (!(error instanceof BadCell)) throw error;
      onBad(column as Column, error);
      return undefined;
    }
  }
  const [time, date] = moments;
  const written = time?.day ?? date?.day;
  const clock = time ?? date;
  if (!clock || (written !== undefined && written !== days.written && isPlaceholder(written))) return undefined;
  const { minutes = 0 } = clock;
  const booking = times.localOf({ ...clock, minutes, day: written ?? days.written });
  const isOnAnyDay = written === undefined && columns[0] && times.isTimeOfDay(row.cells[columns[0].index], columns[0]);
  return isOnAnyDay ? { ...booking, ...(minutes < DAY && { day: days.local }), isOnAnyDay } : booking;
}
