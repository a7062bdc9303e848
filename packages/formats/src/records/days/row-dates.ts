import type { Column } from "../../columns/columns.js";
import type { Field, Kind } from "../../columns/fields.js";
import type { FoundTable } from "../../columns/find-tables.js";
import { wordsOf } from "../../columns/header-words.js";
import { kindOf } from "../../columns/kinds.js";
import { offsetIn, timeUnitOf } from "../../columns/units.js";
import { type Cell, type CellAt, cellsOf } from "../../sheets/sheet.js";
import { DAY, type Moment, withOffset } from "../../values/calendar.js";
import type { TimeUnit } from "../../values/plain-times.js";
import { dateIn, glanceAt } from "../../values/times.js";
import type { LocalCalendar } from "./local-calendar.js";

/** A row starts on the day of the first of these that has a date. */
const STARTS: readonly Field[] = ["time", "earliest", "latest", "date", "delivery_earliest", "delivery_latest"];
/** A shift, or the time in which a parcel can be picked up, lasts until the first of these that is filled. */
const ENDS: readonly Field[] = ["latest", "delivery_latest"];
const OF_A_BOOKING = /request|book|order|creat|cancel/i;

/** A time whose date is still text, since the order of day and month may show only in the last row. */
export interface Mark {
  readonly date: string;
  /** Read only where it may move the row to another day. */
  readonly clock?: Moment;
}

/** Finds in a raw row the cells that say on which days it is. */
export class RowDates {
  /** All that it looks at. */
  readonly columns: readonly number[];
  private readonly starts: readonly Column[];
  private readonly ends: readonly Column[];
  private readonly standIns: readonly number[];
  private readonly kinds = new Map<Cell, Kind | undefined>();
  /** What each header says of its times. */
  private readonly styles = new Map<string, { unit?: TimeUnit; offset?: number }>();

  constructor(
    private readonly table: FoundTable,
    private readonly calendar: LocalCalendar,
    private readonly unit: TimeUnit | undefined,
  ) {
    const { top, kind } = table;
    this.starts = STARTS.flatMap((field) => top.columnsOf(field));
    this.ends = ENDS.flatMap((field) => top.columnsOf(field));
    this.standIns = this.findStandIns();
    const read = [...this.starts, ...(kind ? [] : top.columnsOf("kind"))];
    this.columns = [...read.map(({ index }) => index), ...this.standIns];
  }

  kindOf(cellAt: CellAt): Kind | undefined {
    const [column] = this.table.top.columnsOf("kind");
    if (this.table.kind || !column) return this.table.kind;
    const word = cellAt(column.index);
    if (!this.kinds.has(word)) this.kinds.set(word, kindOf(String(word)));
    return this.kinds.get(word);
  }

  start(cellAt: CellAt): Mark | undefined {
    for (const column of this.starts) {
      const date = this.dateAt(cellAt, column);
      if (date === undefined) continue;
      if (!this.calendar.zone) return { date };
      const timed = column.field === "date" ? this.starts.find(({ index }) => cellAt(index) !== "") : undefined;
      return { date, clock: this.clockAt(cellAt, timed ?? column) };
    }
    return undefined;
  }

  /** An end without a date is on that of the start, or past it as 30:00 is. */
  end(cellAt: CellAt, start: Mark): Mark | undefined {
    for (const column of this.ends) {
      const clock = this.clockAt(cellAt, column);
      if (!clock) continue;
      const date = this.dateAt(cellAt, column);
      if (date !== undefined) return { date, clock };
      // A night written as 22:00 to 06:00 must get through, to be told how to write it.
      const opening = this.starts.find(({ field, index }) => field !== "date" && cellAt(index) !== "");
      const { minutes = 0 } = clock;
      const wraps = minutes < ((opening && this.clockAt(cellAt, opening)?.minutes) ?? 0);
      return { date: start.date, clock: wraps ? { ...clock, minutes: minutes + DAY } : clock };
    }
    return undefined;
  }

  /** A ride that was never picked up has no date of its own, but was booked or cancelled on some day. */
  standIn(cellAt: CellAt): Mark | undefined {
    for (const index of this.standIns) {
      const date = dateIn(cellAt(index), false, this.calendar.year);
      const column = { index, header: this.table.top.header.names[index] };
      if (date !== undefined) return { date, clock: this.clockAt(cellAt, column) };
    }
    return undefined;
  }

  private dateAt(cellAt: CellAt, { index, field }: Column): string | undefined {
    const cell = cellAt(index);
    const isDate = field === "date" || (this.unit === "days" && Number.parseFloat(String(cell)) > 30_000);
    return dateIn(cell, isDate, this.calendar.year);
  }

  private clockAt(cellAt: CellAt, { index, header }: Pick<Column, "index" | "header">): Moment | undefined {
    const { unit, offset } = this.styleOf(header);
    const clock = glanceAt(cellAt(index), unit);
    return clock && withOffset(clock, offset);
  }

  private styleOf(header: string): { unit?: TimeUnit; offset?: number } {
    const style = this.styles.get(header) ?? { unit: this.unit ?? timeUnitOf(header), offset: offsetIn(header) };
    this.styles.set(header, style);
    return style;
  }

  /** Only where rides have dates at all. A drop-off time is worth decoding only if the first rows show a need. */
  private findStandIns(): number[] {
    const { top } = this.table;
    const starts = top.rows.map((row) => this.start(cellsOf(row))?.date);
    if (starts.every((date) => date === undefined)) return [];
    const isUndated = (date: string | undefined): boolean => date === undefined || /1970|1900|0001/.test(date);
    const ofBookings = [...top.header.names.entries()].filter(
      ([index, name]) =>
        OF_A_BOOKING.test(name) &&
        this.starts.every((column) => column.index !== index) &&
        !/\b(id|no|number)\b/.test(wordsOf(name).join(" ")) &&
        top.rows.some(({ cells }) => dateIn(cells[index] ?? "", false)),
    );
    const indexes = (field: Field): number[] => top.columnsOf(field).map(({ index }) => index);
    return [
      ...indexes("date"),
      ...ofBookings.map(([index]) => index),
      ...(starts.some(isUndated) ? indexes("dropoff_time") : []),
    ];
  }
}
