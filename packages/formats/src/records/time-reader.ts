import type { DateOrder, TableOptions } from "../basics/options.js";
import { asText, type Remarks } from "../basics/remarks.js";
import type { Column } from "../columns/columns.js";
import { isBookingField, tellsWhen } from "../columns/fields.js";
import type { Table } from "../columns/table.js";
import { offsetIn, timeUnitOf } from "../columns/units.js";
import type { Cell } from "../sheets/sheet.js";
import { type Moment, withOffset } from "../values/calendar.js";
import { fitsUnit, isPlainNumber, type NumberReading, readingOf, type TimeUnit } from "../values/plain-times.js";
import { readMoment, type TimeStyle } from "../values/times.js";
import { dateOrderOf, withYear } from "../values/written-times.js";
import type { LocalCalendar } from "./days/local-calendar.js";

interface TimeColumn {
  readonly table: Table;
  readonly column: Column;
  /** Each once. */
  readonly cells: readonly Cell[];
}

const holdsDates = ({ field }: Column): boolean => field === "date" || field === "booked_date";

function once<Value>(make: () => Value): () => Value {
  let made: { readonly value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** Reads times. It looks at all of a plan's time cells first, since one cell may settle how the others are meant. */
export class TimeReader {
  /** Settled only if a date needs it. */
  private readonly dateOrder: () => DateOrder;
  private readonly bookingDateOrder: () => DateOrder;
  private readonly readings = new Map<Column, NumberReading>();
  private readonly known = new Map<Column, Map<Cell, Moment>>();
  /** Those that the headers name. */
  private readonly offsets = new Map<Column, number | undefined>();
  private readonly told = new Set<Column>();

  constructor(
    tables: readonly Table[],
    options: Pick<TableOptions, "dateOrder" | "timeUnit">,
    private readonly calendar: LocalCalendar,
    private readonly remarks: Remarks,
  ) {
    const all = tables.flatMap((table) =>
      table.columns
        .filter(({ field }) => tellsWhen(field) || isBookingField(field))
        .map((column) => ({ table, column, cells: [...new Set(table.cellsIn([column]))] })),
    );
    for (const { column } of all) {
      this.known.set(column, new Map());
      this.offsets.set(column, offsetIn(column.header));
    }
    const orderOf = (columns: readonly TimeColumn[]): DateOrder =>
      options.dateOrder ??
      dateOrderOf(
        columns.flatMap(({ column, cells }) =>
          cells.map((cell) => withYear(String(cell), calendar.year, holdsDates(column))),
        ),
      );
    this.dateOrder = once(() => orderOf(all.filter(({ column }) => tellsWhen(column.field))));
    // The order of a plan's only date is a guess, which a booking on another day cannot go by.
    this.bookingDateOrder = once(() => {
      const order = orderOf(all);
      return (this.dateOrder() ?? order) === order ? order : undefined;
    });
    const numbers = all
      .map((own) => ({ ...own, cells: own.cells.filter(isPlainNumber) }))
      .filter(({ column, cells }) => !holdsDates(column) && cells.length > 0);
    const [times, bookings] = [tellsWhen, isBookingField].map((is) => numbers.filter(({ column }) => is(column.field)));
    this.settleUnits(times, options.timeUnit);
    const like = this.readings.get(times[0]?.column);
    for (const booking of bookings) {
      if (like && !timeUnitOf(booking.column.header)) this.readings.set(booking.column, like);
      else this.settleUnits([booking], options.timeUnit);
    }
  }

  read(cell: Cell, table: Table, column: Column): Moment {
    const known = this.known.get(column) as Map<Cell, Moment>;
    let moment = known.get(cell);
    if (!moment) {
      moment = withOffset(readMoment(cell, this.styleOf(table, column)), this.offsets.get(column));
      known.set(cell, moment);
    }
    return moment;
  }

  /** Whether a cell is a time on the clock, as 23:50 is, and no count of minutes from the start. */
  isTimeOfDay(cell: Cell, column: Column): boolean {
    const unit = this.readings.get(column)?.unit;
    return !isPlainNumber(cell) || unit === "hhmm" || unit === "days";
  }

  /** By the plan's clock, if it has a zone. That takes the date, which may come from another cell. */
  localOf(moment: Moment): Moment {
    return this.calendar.zone?.localOf(moment) ?? moment;
  }

  /** Reads a cell of a column that gives no evidence itself, as the table's times are read. */
  readLike(cell: Cell, table: Table): Moment {
    const numbers = this.readings.get(table.columnsOf("time")[0] ?? table.columnsOf("earliest")[0]);
    return readMoment(cell, { numbers, marks: table, year: this.calendar.year, order: this.dateOrder });
  }

  /** The flag outranks a header. The columns for which neither gives a unit are judged together. */
  private settleUnits(columns: readonly TimeColumn[], timeUnit: TimeUnit | undefined): void {
    const together = columns.filter(({ table, column, cells }) => {
      const headed = timeUnitOf(column.header);
      if (!headed || headed === timeUnit || !fitsUnit(cells, headed)) return true;
      const note = `its numbers are read as ${timeUnit ?? headed}, as ${timeUnit ? "--time-unit says, against its header" : "its header says"}`;
      if (timeUnit || headed !== "minutes") this.remarks.add(table.fault(undefined, column, note));
      if (!timeUnit) this.readings.set(column, readingOf(cells, headed));
      return timeUnit !== undefined;
    });
    const reading = readingOf(
      together.flatMap(({ cells }) => cells),
      timeUnit,
    );
    for (const { column } of together) this.readings.set(column, reading);
    if (reading.note) this.remarks.add(together[0].table.fault(undefined, together[0].column, reading.note));
  }

  private styleOf(table: Table, column: Column): TimeStyle {
    const tell = (note: string, isSure?: boolean): void => {
      if (this.told.has(column)) return;
      this.told.add(column);
      const { source = "", ...rest } = table.fault(undefined, column, note);
      if (isSure) this.remarks.mention(source, asText(rest));
      else this.remarks.add({ source, ...rest });
    };
    const numbers = this.readings.get(column);
    return {
      isDate: holdsDates(column),
      numbers,
      marks: table,
      year: this.calendar.year,
      order: isBookingField(column.field) ? this.bookingDateOrder : this.dateOrder,
      tell,
    };
  }
}
