import type { Column } from "../../columns/columns.js";
import type { Table } from "../../columns/table.js";
import { unitOf } from "../../columns/units.js";
import type { Cell, Row } from "../../sheets/sheet.js";
import { BadCell } from "../../values/bad-cell.js";
import { DAY, type Moment, minutesBetween } from "../../values/calendar.js";
import { readNumber } from "../../values/numbers.js";
import { readClock } from "../../values/written-times.js";
import type { TimeReader } from "../time-reader.js";

const WITH_UNIT = /^([\d.,]+) ?([a-z]+)\.?$/i;

/** What a log recorded of a ride. A ride can do without it, so what is blank or unreadable is NaN, and no fault. */
export interface Logged {
  readonly minutes: number;
  readonly km: number;
  /** These two are from columns that name no unit. */
  readonly plainDuration: number;
  readonly plainDistance: number;
}

export function readLogged(table: Table, row: Row, pickup: Moment | undefined, times: TimeReader): Logged {
  const read = (column: Column | undefined, as: (cell: Cell, column: Column) => number): number => {
    try {
      return column ? as(row.cells[column.index], column) : Number.NaN;
    } catch (error) {
      if (error instanceof BadCell) return Number.NaN;
      throw error;
    }
  };
  const inUnit = (cell: Cell, { field, unit }: Column): number => {
    const [, amount, own] = (typeof cell === "string" && WITH_UNIT.exec(cell)) || [];
    return own ? readNumber(amount, table) * unitOf(field, own) : readNumber(cell, table) * unit;
  };
  const plain = (cell: Cell, { unit }: Column): number => (Number.isNaN(unit) ? readNumber(cell, table) : Number.NaN);
  const [duration, distance] = [table.filled(row, "duration"), table.filled(row, "distance")];
  // A duration outranks the drop-off time, which some cities round to a quarter of an hour.
  const stated = read(duration, (cell, column) => {
    if (!String(cell).includes(":")) return inUnit(cell, column);
    return /^\d+:\d\d:\d\d/.test(String(cell)) ? (readClock(String(cell))?.minutes ?? Number.NaN) : Number.NaN;
  });
  const elapsed = (cell: Cell): number => minutesUntil(times.readLike(cell, table), pickup);
  return {
    minutes: Number.isNaN(stated) ? read(table.filled(row, "dropoff_time"), elapsed) : stated,
    km: read(distance, inUnit),
    plainDuration: read(duration, plain),
    plainDistance: read(distance, plain),
  };
}

/** Without two dates, the end is taken to come within a day after the start. */
function minutesUntil(end: Moment, start: Moment = {}): number {
  const minutes = minutesBetween(start, end);
  return start.day === undefined || end.day === undefined ? (minutes + DAY) % DAY : minutes;
}
