import type { Fault, Point } from "@sarp/model";
import { type Field, type Kind, kindOf } from "./fields.js";
import { BadCell, readDegrees, readNumber } from "./numbers.js";
import type { Cell, Row } from "./sheet.js";
import type { Table } from "./table.js";
import { type Moment, readClock, type TimeReader } from "./times.js";

/** How a table says where: by latitude and longitude, by x and y, or by a matrix's own numbers or labels. */
export type Geometry = "degrees" | "plane" | "matrix";
export type Side = "from" | "to";

export function placeFields(geometry: Geometry, side: Side): readonly Field[] {
  if (geometry === "matrix") return [side];
  return geometry === "degrees" ? [`${side}_lat`, `${side}_lon`] : [`${side}_x`, `${side}_y`];
}

type TimeField = "time" | "earliest" | "latest" | "delivery_earliest" | "delivery_latest";
type AmountField = "size" | "fare" | "capacity" | "max_duration" | "fixed_cost";

/** One row, read. What it leaves blank or gets wrong is undefined. */
export interface Entry {
  readonly kind: Kind;
  readonly id?: string;
  readonly from?: Point | string;
  readonly to?: Point | string;
  readonly times: Partial<Record<TimeField, Moment>>;
  readonly amounts: Partial<Record<AmountField, number>>;
  fault(field: Field | undefined, cause: string): Fault;
}

const TIMES: Record<Kind, readonly TimeField[]> = {
  passenger: ["time", "earliest", "latest"],
  parcel: ["time", "earliest", "latest", "delivery_earliest", "delivery_latest"],
  vehicle: ["time", "earliest", "latest"],
};
const AMOUNTS: Record<Kind, readonly AmountField[]> = {
  passenger: ["fare"],
  parcel: ["size", "fare"],
  vehicle: ["capacity", "max_duration", "fixed_cost"],
};

/** Reads the rows of one table, adding what is wrong with them to `faults`. */
export class EntryReader {
  private readonly missing = new Set<string>();

  constructor(
    private readonly table: Table,
    private readonly geometry: Geometry,
    private readonly times: TimeReader,
    private readonly faults: Fault[],
  ) {}

  read(row: Row): Entry | undefined {
    const { table } = this;
    const kind = this.hasShape(row) ? this.kindOf(row) : undefined;
    if (!kind) return undefined;
    const date = this.value(row, "date", (cell) => this.times.read(cell, this.toNumber));
    const times = TIMES[kind].map((field) => [field, this.value(row, field, (cell) => this.moment(cell, field, date))]);
    const amounts = AMOUNTS[kind].map((field) => [
      field,
      this.value(row, field, (cell, unit) => this.amount(cell, field, unit)),
    ]);
    const isTimed = TIMES.passenger.some((field) => table.filled(row, field).length > 0);
    if (kind === "passenger" && !isTimed && date?.minutes === undefined)
      this.require(row, table.has("earliest") ? "earliest" : "time");
    return {
      kind,
      id: this.value(row, "id", String),
      from: this.place(row, "from"),
      to: kind === "vehicle" ? undefined : this.place(row, "to"),
      times:
        isTimed || date?.minutes === undefined
          ? Object.fromEntries(times)
          : { ...Object.fromEntries(times), time: date },
      amounts: Object.fromEntries(amounts),
      fault: (field, cause) => table.fault(row, field, cause),
    };
  }

  private readonly toNumber = (cell: Cell): number => readNumber(cell, this.table.decimal);

  /** A row longer than the header has its values in the wrong columns, mostly from a comma without quotes. */
  private hasShape(row: Row): boolean {
    const { header, sheet, rows } = this.table;
    const length = row.cells.findLastIndex((cell) => cell !== "") + 1;
    const isShort =
      row === rows.at(-1) && rows.length > 1 && rows.every((r) => r === row || r.cells.length >= header.cells.length);
    let cause: string | undefined;
    if (length > header.cells.length)
      cause = `has ${length} values under ${header.cells.length} headers; put quotes around a value that holds "${sheet.delimiter}"`;
    else if (isShort && row.cells.length < header.cells.length)
      cause = `has ${row.cells.length} of ${header.cells.length} values; is the file cut off?`;
    if (cause) this.faults.push(this.table.fault(row, undefined, cause));
    return !cause;
  }

  private kindOf(row: Row): Kind | undefined {
    const { table } = this;
    if (table.kind) return table.kind;
    if (table.filled(row, "kind").length === 0) return this.require(row, "kind");
    return this.value(row, "kind", (cell) => {
      const kind = kindOf(String(cell));
      if (!kind) throw new BadCell(`"${cell}" is not passenger, parcel or vehicle`);
      return kind;
    });
  }

  private place(row: Row, side: Side): Point | string | undefined {
    const [x, y] = placeFields(this.geometry, side).map((field) => {
      if (this.table.filled(row, field).length === 0) return this.require(row, field);
      if (this.geometry === "matrix") return this.value(row, field, String);
      return this.value(row, field, (cell, unit) =>
        this.geometry === "degrees" ? readDegrees(cell) : this.toNumber(cell) * unit,
      );
    });
    return typeof x === "number" ? (typeof y === "number" ? { x, y } : undefined) : x;
  }

  private moment(cell: Cell, field: TimeField, date: Moment | undefined): Moment {
    const moment = this.times.read(cell, this.toNumber);
    if (moment.minutes === undefined && field === "time") throw new BadCell(`"${cell}" is a date without a time`);
    return {
      ...moment,
      minutes: moment.minutes ?? (field.endsWith("latest") ? 1440 : 0),
      day: moment.day ?? date?.day,
    };
  }

  private amount(cell: Cell, field: AmountField, unit: number): number {
    const asClock =
      field === "max_duration" && /[:h]/.test(String(cell)) ? readClock(String(cell).replaceAll(" ", "")) : undefined;
    const value = asClock?.minutes ?? this.toNumber(cell) * unit;
    if (value < 0) throw new BadCell(`must be at least 0, not ${cell}`);
    return value;
  }

  private value<Value>(row: Row, field: Field, read: (cell: Cell, unit: number) => Value): Value | undefined {
    const [column, rival] = this.table.filled(row, field);
    if (!column) return undefined;
    try {
      if (rival && row.cells[rival.index] !== row.cells[column.index]) {
        throw new BadCell(`this and "${rival.header}" both give ${field}; choose with --column ${field}=HEADER`);
      }
      return read(row.cells[column.index], column.unit);
    } catch (error) {
      if (!(error instanceof BadCell)) throw error;
      this.faults.push(this.table.fault(row, field, error.message));
      return undefined;
    }
  }

  private require(row: Row, field: Field): undefined {
    const { table, faults, missing } = this;
    if (table.has(field)) faults.push(table.fault(row, field, "is empty"));
    else if (!missing.has(field)) {
      faults.push(
        table.fault(table.header, undefined, `no column gives ${field}; name one with --column ${field}=HEADER`),
      );
      missing.add(field);
    }
    return undefined;
  }
}
