import type { Instance, Parcel } from "@sarp/model";
import { grouped } from "@sarp/plot";
import type { BookedDay } from "../day/as-booked.js";
import type { Fleet } from "../day/fleet.js";
import type { Terms } from "../day/terms.js";
import type { Study } from "../findings.js";
import type { StudyOptions } from "../options.js";

/** What a study found. */
export type Figures = Pick<
  Study,
  "volumes" | "rows" | "rowsPlanned" | "withoutForesight" | "rides" | "currency" | "drift"
>;

/** What it was given, and what it made up. */
export interface Setting {
  readonly log: Instance;
  readonly options: StudyOptions;
  readonly terms: Terms;
  /** Absent if the study was stopped before it had one. */
  readonly fleet?: Fleet;
  /** Absent if nothing was replayed. */
  readonly booked?: BookedDay;
  /** Of all draws. */
  readonly parcels: readonly Parcel[];
  /** Whether the time limit ended the search of some row. */
  readonly wasHurried: boolean;
}

/** With cents only below 100. */
export function money(amount: number, currency: string, digits = Math.abs(amount) < 100 ? 2 : 0): string {
  return grouped(amount, digits).replace(/^-?/, (sign) => (sign ? "−" : "") + currency);
}

/** With a decimal only where it has one. */
export const plain = (value: number): string => grouped(value, 1).replace(/\.0$/, "");

export const percent = (share: number): string => `${grouped(100 * share)}%`;
