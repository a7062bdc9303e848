import type { Fault, Point } from "@sarp/model";
import type { TableFault } from "../logs/bad-rows.js";
import type { Logged } from "../logs/logged.js";
import type { BadRowCause } from "../logs/report.js";
import type { Moment } from "./calendar.js";
import type { Field, Kind, MomentField } from "./fields.js";
import type { Row } from "./sheet.js";
import type { Table } from "./table.js";

export type AmountField = "size" | "fare" | "capacity" | "max_duration" | "fixed_cost" | "service_time";

/** One row, read. What it leaves blank or gets wrong is undefined. */
export interface Entry {
  readonly kind: Kind;
  readonly id?: string;
  readonly from?: Point | string;
  readonly to?: Point | string;
  /** Of its date, or else of its first time that has one. */
  readonly day?: number;
  readonly times: Partial<Record<MomentField, Moment>>;
  readonly amounts: Partial<Record<AmountField, number>>;
  /** Of a request: whether it must be served, and the id of the only vehicle that may. */
  readonly isRequired?: boolean;
  readonly vehicle?: string;
  /** Of a ride in a log. */
  readonly logged?: Logged;
  /** Absent for a vehicle that the options add. */
  readonly table?: Table;
  readonly row?: Row;
}

export const faultAt = ({ table, row }: Entry, field: Field | undefined, cause: string): Fault =>
  table?.fault(row, field, cause) ?? { source: "--start", cause };

export const badRowAt = (entry: Entry, field: Field, text: string, cause: BadRowCause): TableFault =>
  entry.table && entry.row ? entry.table.badRow(entry.row, field, text, cause) : faultAt(entry, field, text);

/** The fields that mean something for each kind, besides `kind`, `id`, `date` and the places. */
export const FIELDS_OF: Readonly<
  Record<Kind, { readonly times: readonly MomentField[]; readonly amounts: readonly AmountField[] }>
> = {
  passenger: { times: ["time", "earliest", "latest"], amounts: ["fare", "service_time"] },
  parcel: {
    times: ["time", "earliest", "latest", "delivery_earliest", "delivery_latest"],
    amounts: ["size", "fare", "service_time"],
  },
  vehicle: { times: ["time", "earliest", "latest"], amounts: ["capacity", "max_duration", "fixed_cost"] },
};

/** These mean something for passengers and parcels too. */
export const TERM_FIELDS = ["optional", "required", "fixed_vehicle"] as const;
