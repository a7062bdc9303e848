import type { Point } from "@sarp/model";

export const TIME_UNITS = ["minutes", "hours", "days", "seconds", "hhmm"] as const;

/** Settles what a table leaves open. Each is needed only when an error asks for it. */
export interface TableOptions {
  /** Headers for fields, such as `{ from_lat: "Breite" }`. */
  readonly columns?: Readonly<Record<string, string>>;
  readonly decimal?: "point" | "comma";
  readonly dateOrder?: "dmy" | "mdy";
  /** Of times given as plain numbers. */
  readonly timeUnit?: (typeof TIME_UNITS)[number];
  /** Where the vehicles start, when the tables list none. */
  readonly start?: Point;
  /** The same as a matrix's label or position, for tables that name their places. */
  readonly startPlace?: string;
}
