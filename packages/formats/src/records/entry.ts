import type { Fault, Point } from "@sarp/model";
import type { BadRowCause } from "../basics/report.js";
import type { AmountField, Field, Kind, MomentField } from "../columns/fields.js";
import type { Table, TableFault } from "../columns/table.js";
import type { Row } from "../sheets/sheet.js";
import type { Moment } from "../values/calendar.js";
import type { Booking } from "./booking.js";
import type { Logged } from "./report/logged.js";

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
  readonly booking?: Booking;
  /** Of a request: whether it must be served, and the id of the only vehicle that may. */
  readonly isRequired?: boolean;
  readonly vehicle?: string;
  /** Of a vehicle that is listed once for each shift: the id that those rows share. */
  readonly shiftOf?: string;
  /** Of a ride in a log. */
  readonly logged?: Logged;
  /** Absent for a vehicle that the options add. */
  readonly table?: Table;
  readonly row?: Row;
}

export const ofKind = (entries: readonly Entry[], kind: Kind): Entry[] =>
  entries.filter((entry) => entry.kind === kind);

/** When a ride, a pickup or a shift begins; or else ends. */
export const firstTime = ({ time, earliest, latest }: Entry["times"]): Moment | undefined => time ?? earliest ?? latest;

export const faultAt = ({ table, row }: Entry, field: Field | undefined, cause: string): Fault =>
  table?.fault(row, field, cause) ?? { source: "--start", cause };

export const badRowAt = (entry: Entry, field: Field, text: string, cause: BadRowCause): TableFault =>
  entry.table && entry.row ? entry.table.badRow(entry.row, field, text, cause) : faultAt(entry, field, text);
