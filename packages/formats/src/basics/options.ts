import type { Point } from "@sarp/model";
import type { BadRow } from "./report.js";

export const TIME_UNITS = ["minutes", "hours", "days", "seconds", "hhmm"] as const;
export const XY_UNITS = ["km", "m", "mi", "ft"] as const;

/** Settles what a table leaves open. Each is needed only when an error asks for it. A stage picks those that it uses. */
export interface TableOptions {
  /** Headers for fields, such as `{ from_lat: "Breite" }`; or columns' numbers from 1; or "" for no column. */
  readonly columns?: Readonly<Record<string, string>>;
  readonly decimal?: "point" | "comma";
  readonly dateOrder?: "dmy" | "mdy";
  /** Of times given as plain numbers. */
  readonly timeUnit?: (typeof TIME_UNITS)[number];
  /** Whose clock and days count, such as `Europe/Berlin`. Times in UTC or with an offset are converted to it. */
  readonly timeZone?: string;
  /** Of x and y whose headers name none. */
  readonly xyUnit?: (typeof XY_UNITS)[number];
  /** Where the vehicles start, when the tables list none. */
  readonly start?: Point;
  /** The same as a name, for tables that name their places. */
  readonly startPlace?: string;
  /** A date such as `2026-03-02` takes its rides, and the parcels and vehicles that reach into it. `fold` lays all days over one. */
  readonly day?: string;
  /** Leaves out the rows that cannot be planned, in place of refusing them. */
  readonly skipBadRows?: boolean;
  /** Takes points far from the others as meant. */
  readonly keepFarOff?: boolean;
  /** Gives each ride the minutes and kilometres that the log recorded, where those are plausible. */
  readonly loggedTrips?: boolean;
  /** Makes a row bad whose booking time cannot be read, as a replay should. Otherwise it is noted, and left out. */
  readonly strictBookings?: boolean;
  /** Called for each bad row, whether it is skipped or refused. */
  readonly onBadRow?: (row: BadRow) => void;
}

export type ColumnChoices = NonNullable<TableOptions["columns"]>;
export type DecimalMark = TableOptions["decimal"];
export type DateOrder = TableOptions["dateOrder"];
