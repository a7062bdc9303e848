import type { Point } from "@sarp/model";
import { someOf } from "../basics/remarks.js";
import type { BadRowCause } from "../basics/report.js";
import { type Column, columnFlag } from "../columns/columns.js";
import {
  FIELDS_OF,
  type Field,
  isBookingField,
  isDuration,
  isMoment,
  isServiceTime,
  type Kind,
  type MomentField,
  TERM_FIELDS,
  tellsWhen,
} from "../columns/fields.js";
import { isRideInCar, kindOf } from "../columns/kinds.js";
import { fills, type Table, type TableFault } from "../columns/table.js";
import { mostOf, spareColumns } from "../columns/unused-columns.js";
import type { Side } from "../maps/geometry.js";
import type { Locator } from "../maps/locator.js";
import { type Cell, filledLength, type Row } from "../sheets/sheet.js";
import { BadCell, OpenQuestion } from "../values/bad-cell.js";
import { DAY, type Moment } from "../values/calendar.js";
import { readDegrees, readNumber, readYesOrNo } from "../values/numbers.js";
import { endsOfPath } from "../values/points.js";
import { isClockTime } from "../values/times.js";
import { readClock } from "../values/written-times.js";
import { readBooking } from "./booking.js";
import type { Entry } from "./entry.js";
import { readLogged } from "./report/logged.js";
import { cancelledBy } from "./status.js";
import type { TimeReader } from "./time-reader.js";

/** Reads the rows of one table, adding what is wrong with them to `faults`. */
export class EntryReader {
  private readonly missing = new Set<string>();
  private readonly kinds = new Map<Cell, Kind | undefined>();
  private readonly places: Record<Side, readonly Field[]>;
  private readonly isMeasured: boolean;
  private readonly hasTerms: boolean;
  private readonly hasBookings: boolean;

  constructor(
    private readonly table: Table,
    /** Of every row, unless a column gives each row its own. */
    private readonly kind: Kind | undefined,
    private readonly locator: Locator,
    private readonly times: TimeReader,
    private readonly faults: TableFault[],
    /** Gets what is wrong with a booking time, which need not be a fault. */
    private readonly onBadBooking: (fault: TableFault) => void,
  ) {
    this.places = { from: locator.fieldsOf(table, "from"), to: locator.fieldsOf(table, "to") };
    this.isMeasured = table.has("dropoff_time") || table.has("duration") || table.has("distance");
    this.hasTerms = TERM_FIELDS.some((field) => table.has(field));
    this.hasBookings = table.has("booked") || table.has("booked_date");
  }

  read(row: Row): Entry | undefined {
    const { table } = this;
    const kind = this.hasShape(row) ? (this.kind ?? this.kindOf(row)) : undefined;
    if (!kind) return undefined;
    const cancelled = cancelledBy(table, row);
    if (cancelled) {
      const text = `"${row.cells[cancelled.index]}" means that it did not take place`;
      this.faults.push(table.badRow(row, cancelled, text, "cancelled"));
      return undefined;
    }
    const date = this.value(row, "date", this.asMoment);
    const times: Entry["times"] = {};
    let day = date?.day;
    for (const field of FIELDS_OF[kind].times) {
      const moment = this.value(row, field, kind === "passenger" && field === "time" ? this.asRideTime : this.asMoment);
      if (moment) times[field] = onDay(moment, field, day);
      // A later time without a date is on the day of the one before it.
      if (date?.day === undefined) day = moment?.day ?? day;
    }
    const isTimed = table.filled(row, "time") ?? table.filled(row, "earliest") ?? table.filled(row, "latest");
    if (!isTimed && date?.minutes !== undefined) times.time = date;
    else if (!isTimed && kind === "passenger") this.require(row, table.has("earliest") ? "earliest" : "time");
    else if (date && date.day === undefined)
      this.faults.push(table.badRow(row, "date", "is a time without a date", "time"));
    const amounts: Entry["amounts"] = {};
    for (const field of FIELDS_OF[kind].amounts) {
      const amount = this.value(row, field, this.asAmount);
      if (amount !== undefined) amounts[field] = amount;
    }
    const id = this.value(row, "id", String);
    const from = this.place(row, "from");
    const to =
      kind !== "vehicle" || this.places.to.some((field) => table.filled(row, field))
        ? this.place(row, "to")
        : undefined;
    const terms = this.hasTerms && kind !== "vehicle" ? this.termsOf(row) : undefined;
    const logged =
      this.isMeasured && kind === "passenger"
        ? readLogged(table, row, times.time ?? times.earliest, this.times)
        : undefined;
    const written = firstDay(times) ?? date?.day;
    const rowDay = this.makeLocal(times, date?.day ?? written);
    const booking =
      this.hasBookings && kind !== "vehicle"
        ? readBooking(table, row, { written, local: firstDay(times) ?? rowDay }, this.times, (column, error) =>
            this.onBadBooking(this.faultOf(error, row, column.field)),
          )
        : undefined;
    return { kind, id, from, to, day: rowDay, times, amounts, booking, logged, table, row, ...terms };
  }

  /** Converts a row's times where they lie, and gives its day, which moves with the first of them. */
  private makeLocal(times: Entry["times"], day: number | undefined): number | undefined {
    const written = firstDay(times) ?? 0;
    for (const field in times) times[field as MomentField] = this.times.localOf(times[field as MomentField] as Moment);
    return day === undefined ? undefined : day + (firstDay(times) ?? 0) - written;
  }

  private termsOf(row: Row): Pick<Entry, "isRequired" | "vehicle"> {
    const [optional, required] = [this.value(row, "optional", readYesOrNo), this.value(row, "required", readYesOrNo)];
    if (optional !== undefined && optional === required)
      this.faults.push(this.table.badRow(row, "required", "says the opposite of the column for optional", "value"));
    const isRequired = optional === undefined ? required : !optional;
    return { isRequired, vehicle: this.value(row, "fixed_vehicle", String) };
  }

  /** A row longer than the header has its values in the wrong columns, mostly from a comma without quotes. */
  private hasShape(row: Row): boolean {
    const { header, sheet, rows } = this.table;
    if (sheet.delimiter === undefined) return true;
    const [length, width] = [filledLength(row.cells), header.names.length];
    let cause: string | undefined;
    if (length > width)
      cause = `has ${length} values under ${width} headers; put quotes around a value that holds "${sheet.delimiter}"`;
    else if (
      row.cells.length < width &&
      row === rows[rows.length - 1] &&
      rows.length > 1 &&
      rows.every((other) => other === row || other.cells.length >= width)
    )
      cause = `has ${row.cells.length} of ${width} values; is the file cut off?`;
    if (cause) this.faults.push(this.table.badRow(row, undefined, cause, "misshapen"));
    return !cause;
  }

  private kindOf(row: Row): Kind | undefined {
    if (!this.table.filled(row, "kind")) return this.require(row, "kind");
    const kind = this.value(row, "kind", this.asKind);
    if (kind !== "vehicle" || !isRideInCar(this.table, row)) return kind;
    const cause = `"${this.table.cell(row, "kind")}" names a vehicle, but the row has a destination and a ride's time; write vehicle or passenger`;
    this.faults.push(this.table.fault(row, "kind", cause));
    return undefined;
  }

  private place(row: Row, side: Side): Point | string | undefined {
    const fields = this.places[side];
    if (fields[0] === "path") return this.needed(row, "path", (cell, { header }) => endsOfPath(cell, header)[side]);
    if (fields.length === 1) return this.needed(row, side, this.asPlace);
    const x = this.needed(row, fields[0], this.asCoordinate);
    const y = this.needed(row, fields[1], this.asCoordinate);
    return x === undefined || y === undefined ? undefined : { x, y };
  }

  private readonly asKind = (cell: Cell): Kind => {
    if (!this.kinds.has(cell)) this.kinds.set(cell, kindOf(String(cell)));
    const kind = this.kinds.get(cell);
    if (!kind) throw new BadCell(`"${cell}" is not passenger, parcel or vehicle`);
    return kind;
  };

  private readonly asPlace = (cell: Cell, { header }: Column): Point | string => this.locator.read(cell, header);

  private readonly asCoordinate = (cell: Cell, { unit }: Column): number =>
    this.locator.geometry === "degrees" ? readDegrees(cell) : readNumber(cell, this.table) * unit;

  private readonly asMoment = (cell: Cell, column: Column): Moment => this.times.read(cell, this.table, column);

  private readonly asRideTime = (cell: Cell, column: Column): Moment => {
    const moment = this.asMoment(cell, column);
    if (moment.minutes === undefined) throw new BadCell(`"${cell}" is a date without a time`);
    return moment;
  };

  private readonly asAmount = (cell: Cell, { field, unit }: Column): number => {
    const asClock =
      isDuration(field) && /[:h]/.test(String(cell)) ? readClock(String(cell).replaceAll(" ", "")) : undefined;
    const value = asClock?.minutes ?? readNumber(cell, this.table) * unit;
    if (isServiceTime(field) && asClock && value >= 60)
      throw new BadCell(`"${cell}" looks like a time of day; give the minutes that a stop takes`);
    if (value < 0) throw new BadCell(`must be at least 0, not ${cell}`, field === "fare" ? "negative-fare" : undefined);
    return value;
  };

  private needed<Value>(row: Row, field: Field, read: (cell: Cell, column: Column) => Value): Value | undefined {
    return this.table.filled(row, field) ? this.value(row, field, read) : this.require(row, field);
  }

  private value<Value>(row: Row, field: Field, read: (cell: Cell, column: Column) => Value): Value | undefined {
    const column = this.table.filled(row, field);
    if (!column) return undefined;
    const cell = row.cells[column.index];
    try {
      if (row.flaws?.has(column.index)) throw new BadCell(row.flaws.get(column.index));
      for (const rival of this.table.columnsOf(field)) {
        if (rival === column || row.cells[rival.index] === cell || !fills(row, rival)) continue;
        throw new OpenQuestion(
          `this and "${rival.header}" both give ${field}; choose with --column ${field}=HEADER`,
          "columns",
        );
      }
      return read(cell, column);
    } catch (error) {
      if (!(error instanceof BadCell)) throw error;
      this.faults.push(this.faultOf(error, row, field));
      return undefined;
    }
  }

  private faultOf(error: BadCell, row: Row, field: Field): TableFault {
    if (error instanceof OpenQuestion) return { ...this.table.fault(row, field, error.message), need: error.need };
    return this.table.badRow(row, field, error.message, error.cause ?? causeIn(field));
  }

  private require(row: Row, field: Field): undefined {
    const { table, faults, missing } = this;
    if (table.has(field)) faults.push(table.badRow(row, field, "is empty", causeIn(field)));
    else if (!missing.has(field)) {
      faults.push({
        ...table.fault(table.header.row, undefined, lackOf(field, table, missing.size === 0)),
        need: "columns",
      });
      missing.add(field);
    }
    return undefined;
  }
}

/** Lists the columns if `isFirst`, and points at the one whose cells would fit, if only one does. */
function lackOf(field: Field, table: Table, isFirst: boolean): string {
  const { names } = table.header;
  const fitting = isMoment(field) ? spareColumns(table).filter(({ cells }) => mostOf(cells, isClockTime)) : [];
  const flag =
    fitting.length === 1
      ? columnFlag(field, fitting[0])
      : `--column ${field}=${names.some(Boolean) ? "HEADER" : "NUMBER"}`;
  const listed = names.flatMap((name, index) => {
    const taken = table.fieldAt(index);
    return name === "" ? [] : [taken && taken !== name ? `${name} (read as ${taken})` : name];
  });
  const columns = isFirst && listed.length > 0 ? `; the columns are ${someOf(listed, 30)}` : "";
  return `no column gives ${field}; name one with ${flag}${columns}`;
}

function causeIn(field: Field): BadRowCause {
  if (/^(from|to|path)(_|$)/.test(field)) return "no-point";
  return tellsWhen(field) || isBookingField(field) ? "time" : "value";
}

/** A date alone stands for its whole day. */
function onDay(moment: Moment, field: MomentField, day: number | undefined): Moment {
  if (moment.minutes !== undefined && (moment.day !== undefined || day === undefined)) return moment;
  return {
    minutes: moment.minutes ?? (field.endsWith("latest") ? DAY : 0),
    day: moment.day ?? day,
    offset: moment.offset,
    zone: moment.zone,
  };
}

const firstDay = ({ time, earliest, latest, delivery_earliest, delivery_latest }: Entry["times"]): number | undefined =>
  time?.day ?? earliest?.day ?? latest?.day ?? delivery_earliest?.day ?? delivery_latest?.day;
