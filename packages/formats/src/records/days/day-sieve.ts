import type { DateOrder, TableOptions } from "../../basics/options.js";
import type { DayCount } from "../../basics/report.js";
import type { Field } from "../../columns/fields.js";
import type { Header } from "../../columns/header.js";
import type { Cell, Row, RowFilter } from "../../sheets/sheet.js";
import { OpenQuestion } from "../../values/bad-cell.js";
import { dateIn } from "../../values/times.js";
import { dateOrderOf, dayOfDate, provenOrder } from "../../values/written-times.js";
import { asOption, chosenDay } from "./days.js";

/** A row is on the day of the first of these that has a date. */
const DATED_FIELDS: readonly Field[] = ["time", "earliest", "latest", "date", "delivery_earliest", "delivery_latest"];

export type SieveOptions = Pick<TableOptions, "day" | "dateOrder" | "timeUnit">;

interface DateSeen {
  rows: number;
  /** Under either order of day and month, while that is not known. */
  readonly mayBeChosen: boolean;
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
  private readonly dates = new Map<string, DateSeen>();

  constructor(private readonly options: SieveOptions) {
    this.chosen = chosenDay(options.day);
    this.order = options.dateOrder;
  }

  /** For the first pass over a table. Rows without a date get through, as they may be of any day. */
  counting(header: Header, isCounted: boolean): RowFilter {
    return this.filter(header, (date) => {
      let seen = this.dates.get(date);
      if (!seen) {
        const orders: DateOrder[] = this.order ? [this.order] : ["dmy", "mdy"];
        const days = orders.flatMap((order) => dayOfDate(date, order) ?? []);
        seen = { rows: 0, mayBeChosen: this.chosen === undefined || days.length === 0 || days.includes(this.chosen) };
        this.dates.set(date, seen);
      }
      if (isCounted) seen.rows++;
      return seen.mayBeChosen;
    });
  }

  /** Call it once all rows are counted. It throws an `OpenQuestion` if the chosen day's rows cannot be told. */
  settle(): DayCount[] {
    const dates = [...this.dates.keys()];
    this.order ??= provenOrder(dates);
    let order = this.order;
    if (!order && dateOrderOf(dates)) {
      order = this.chosen !== undefined && dayOfDate(dates[0], "mdy") === this.chosen ? "mdy" : "dmy";
      this.isOrderGuessed = this.chosen === undefined && dayOfDate(dates[0], "mdy") !== dayOfDate(dates[0], "dmy");
      if (this.chosen !== undefined) this.order = order;
    }
    const rowsByDay = new Map<number, number>();
    try {
      for (const [date, { rows }] of this.dates) {
        const day = dayOfDate(date, order);
        if (day !== undefined && rows > 0) rowsByDay.set(day, (rowsByDay.get(day) ?? 0) + rows);
      }
    } catch (error) {
      // The rows themselves will ask, unless a column that is not looked at here answers.
      if (error instanceof OpenQuestion && this.chosen === undefined) return [];
      throw error;
    }
    return [...rowsByDay].sort(([a], [b]) => a - b).map(([day, rows]) => ({ day: asOption(day), rows }));
  }

  /** After `settle`. */
  exact(header: Header): RowFilter {
    const verdicts = new Map<string, boolean>();
    return this.filter(header, (date) => {
      if (this.chosen === undefined) return true;
      if (!verdicts.has(date)) verdicts.set(date, (dayOfDate(date, this.order) ?? this.chosen) === this.chosen);
      return verdicts.get(date) as boolean;
    });
  }

  onChosenDay(header: Header, rows: readonly Row[]): readonly Row[] {
    if (this.chosen === undefined) return rows;
    const { keeps } = this.exact(header);
    return rows.filter(({ cells, number }) => keeps((column) => cells[column] ?? "", number));
  }

  private filter(header: Header, keepsDate: (date: string) => boolean): RowFilter {
    const columns = DATED_FIELDS.flatMap((field) => header.columns.filter((column) => column.field === field));
    const areTimesInDays = this.options.timeUnit === "days";
    const dateAt = (cell: Cell, field: Field): string | undefined =>
      dateIn(cell, field === "date" || (areTimesInDays && Number.parseFloat(String(cell)) > 30_000));
    return {
      columns: columns.map(({ index }) => index),
      keeps(cellAt, number) {
        if (number <= header.row.number) return true;
        for (const { index, field } of columns) {
          const date = dateAt(cellAt(index), field);
          if (date !== undefined) return keepsDate(date);
        }
        return true;
      },
    };
  }
}
