import type { DateOrder, TableOptions } from "../../basics/options.js";
import type { DayCount } from "../../basics/report.js";
import type { Kind } from "../../columns/fields.js";
import type { FoundTable } from "../../columns/find-tables.js";
import { type CellAt, cellsOf, type Row, type RowFilter } from "../../sheets/sheet.js";
import { OpenQuestion } from "../../values/bad-cell.js";
import { DAY, type Moment } from "../../values/calendar.js";
import { dateOrderOf, dayOfDate, provenOrder } from "../../values/written-times.js";
import { asOption, chosenDay } from "./days.js";
import type { LocalCalendar } from "./local-calendar.js";
import { type Mark, RowDates } from "./row-dates.js";

export type SieveOptions = Pick<TableOptions, "day" | "dateOrder" | "timeUnit">;

type Order = NonNullable<DateOrder>;

/** The rows so far, were the dates in one order. */
interface Count {
  readonly order: Order;
  readonly dayOfDate: Map<string, number | undefined>;
  readonly rowsByDay: Map<number, number>;
  leftOut: number;
  hasLongParcel: boolean;
}

/** When a row is. A parcel or a vehicle may have an end; a ride without a day of its own, a stand-in. */
interface When {
  readonly start?: Mark;
  readonly end?: Mark;
  readonly standIn?: Mark;
  readonly kind?: Kind;
}

/**
 * Counts the rows of each day as they stream by, and lets through those that may be on the chosen one.
 * Whether 01/02 is in January may show only in the last row, so `settle` has the last word.
 */
export class DaySieve {
  readonly chosen: number | undefined;
  /** After `settle`, and only where it is known. */
  order: DateOrder;
  /** Whether the order is a guess, which changes nothing but the name of the only day. */
  isOrderGuessed = false;
  private readonly dates = new Set<string>();
  private counts: readonly Count[];

  constructor(
    private readonly options: SieveOptions,
    readonly calendar: LocalCalendar,
  ) {
    this.chosen = chosenDay(options.day);
    this.order = options.dateOrder;
    const orders: Order[] = this.order ? [this.order] : ["dmy", "mdy"];
    this.counts = orders.map((order) => ({
      order,
      dayOfDate: new Map(),
      rowsByDay: new Map(),
      leftOut: 0,
      hasLongParcel: false,
    }));
  }

  /** After `settle`: the rows that are not on the chosen day. */
  get leftOut(): number {
    return this.counts[0].leftOut;
  }

  /** After `settle`: whether a parcel of an earlier day is still waiting on the chosen one. */
  get hasLongParcel(): boolean {
    return this.counts[0].hasLongParcel;
  }

  /** For the first pass over a table. Rows without a date get through, as they may be of any day. */
  counting(table: FoundTable): RowFilter {
    return this.filter(table, (when) => {
      if (when.start) this.dates.add(when.start.date);
      let mayBeChosen = false;
      for (const count of this.counts) {
        const day = this.dayOf(when.start, count);
        if (day !== undefined && table.kind !== "vehicle")
          count.rowsByDay.set(day, (count.rowsByDay.get(day) ?? 0) + 1);
        const isKept = this.keeps(when, day, count);
        if (!isKept) count.leftOut++;
        else if (when.kind === "parcel" && day !== undefined) count.hasLongParcel = true;
        // 14/03 is no date with the month first, which says nothing for that order.
        mayBeChosen ||= isKept && (day !== undefined || !this.hasDay(when.start));
      }
      return mayBeChosen;
    });
  }

  /** Call it once all rows are counted. It throws an `OpenQuestion` if the chosen day's rows cannot be told. */
  settle(): DayCount[] {
    const dates = [...this.dates];
    this.order ??= provenOrder(dates);
    let order = this.order;
    if (!order && dateOrderOf(dates)) {
      const isMonthFirst = this.chosen !== undefined && Math.abs((dayOfDate(dates[0], "mdy") ?? 0) - this.chosen) <= 1;
      order = isMonthFirst ? "mdy" : "dmy";
      this.isOrderGuessed = this.chosen === undefined && dayOfDate(dates[0], "mdy") !== dayOfDate(dates[0], "dmy");
      if (this.chosen !== undefined) this.order = order;
    }
    this.counts = this.counts.filter((count) => count.order === (order ?? "dmy"));
    try {
      for (const date of dates) dayOfDate(date, order);
    } catch (error) {
      // The rows themselves will ask, unless a column that is not looked at here answers.
      if (error instanceof OpenQuestion && this.chosen === undefined) return [];
      throw error;
    }
    return [...this.counts[0].rowsByDay].sort(([a], [b]) => a - b).map(([day, rows]) => ({ day: asOption(day), rows }));
  }

  /** After `settle`. */
  exact(table: FoundTable): RowFilter {
    const [count] = this.counts;
    return this.filter(table, (when) => this.keeps(when, this.dayOf(when.start, count), count));
  }

  onChosenDay(table: FoundTable, rows: readonly Row[]): readonly Row[] {
    if (this.chosen === undefined) return rows;
    const { keeps } = this.exact(table);
    return rows.filter((row) => keeps(cellsOf(row), row.number));
  }

  private filter(table: FoundTable, keeps: (when: When) => boolean): RowFilter {
    const dates = new RowDates(table, this.calendar, this.options.timeUnit);
    const whenOf = (cellAt: CellAt): When => {
      const start = dates.start(cellAt);
      if (this.chosen === undefined) return { start };
      const kind = dates.kindOf(cellAt);
      if (kind === "parcel" || kind === "vehicle") return { start, end: start && dates.end(cellAt, start), kind };
      return this.hasDay(start) ? { start } : { start, standIn: dates.standIn(cellAt) };
    };
    const { number: headerRow } = table.top.header.row;
    return { columns: dates.columns, keeps: (cellAt, number) => number <= headerRow || keeps(whenOf(cellAt)) };
  }

  private keeps({ end, standIn }: When, first: number | undefined, count: Count): boolean {
    const { chosen } = this;
    if (chosen === undefined) return true;
    if (first === undefined) return (this.dayOf(standIn, count) ?? chosen) === chosen;
    if (first >= chosen || !end) return first === chosen;
    const { day = first, minutes = DAY } = this.momentOf(end, count) ?? {};
    return day * DAY + minutes > chosen * DAY;
  }

  private hasDay(mark: Mark | undefined): boolean {
    return mark !== undefined && this.counts.some((count) => writtenDay(mark, count) !== undefined);
  }

  private dayOf(mark: Mark | undefined, count: Count): number | undefined {
    return mark && (mark.clock ? this.momentOf(mark, count)?.day : writtenDay(mark, count));
  }

  private momentOf(mark: Mark, count: Count): Moment | undefined {
    const { minutes, offset, zone } = mark.clock ?? {};
    const written = { day: writtenDay(mark, count), minutes, offset, zone };
    return written.day === undefined ? undefined : (this.calendar.zone?.localOf(written) ?? written);
  }
}

function writtenDay({ date }: Mark, { order, dayOfDate: known }: Count): number | undefined {
  const day = known.get(date);
  return day !== undefined || known.has(date) ? day : known.set(date, dayOfDate(date, order)).get(date);
}
