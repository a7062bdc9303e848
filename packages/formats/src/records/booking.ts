import type { Column } from "../columns/columns.js";
import type { Table } from "../columns/table.js";
import type { Row } from "../sheets/sheet.js";
import { BadCell } from "../values/bad-cell.js";
import { isPlaceholder, type Moment } from "../values/calendar.js";
import type { TimeReader } from "./time-reader.js";

/** When a request was booked. */
export interface Booking extends Moment {
  /** Whether it is a time of day whose date is not given, and so taken from its row. */
  readonly isOnAnyDay?: boolean;
}

/** `day` is the row's own, as it is written. Undefined if the request is known from the start, or a cell is bad. */
export function readBooking(
  table: Table,
  row: Row,
  day: number | undefined,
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
  if (!clock || (written !== undefined && written !== day && isPlaceholder(written))) return undefined;
  const booking = times.localOf({ ...clock, minutes: clock.minutes ?? 0, day: written ?? day });
  const isOnAnyDay = written === undefined && columns[0] && times.isTimeOfDay(row.cells[columns[0].index], columns[0]);
  return isOnAnyDay ? { ...booking, isOnAnyDay } : booking;
}
