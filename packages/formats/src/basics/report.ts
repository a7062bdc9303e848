import type { Fault } from "@sarp/model";

/** Why a row may be bad, in words that follow a count. A row with several faults counts for the first of these. */
export const BAD_ROW_CAUSES = {
  cancelled: "cancelled",
  misshapen: "with too many or too few values",
  "no-point": "with a blank or unreadable point",
  "zero-point": "with a point at 0, 0",
  "far-off": "with a far-off point",
  "unknown-place": "with an unknown place",
  time: "with a blank or unreadable time",
  "negative-fare": "with a negative fare",
  value: "with another value that cannot be right",
  "repeated-id": "with a repeated id",
} as const;

export type BadRowCause = keyof typeof BAD_ROW_CAUSES;

export interface BadRow {
  readonly cause: BadRowCause;
  readonly fault: Fault;
  /** As a spreadsheet shows it. */
  readonly row: number;
  readonly headers: readonly string[];
  readonly cells: readonly (string | number)[];
}

export interface BadRowCount {
  readonly cause: BadRowCause;
  readonly count: number;
  /** The first few. */
  readonly examples: readonly Fault[];
}

export interface DayCount {
  /** As the option `day` takes it. */
  readonly day: string;
  /** Good and bad alike. */
  readonly rows: number;
}

/** How the log's own rides were driven, over those whose figures are plausible. */
export interface Pace {
  /** In km/h: along the roads, or along straight lines if there is neither a detour nor a matrix. */
  readonly speed?: number;
  /** Logged distance over straight distance. */
  readonly detour?: number;
  /** How many rides the speed rests on; or the detour, without a speed. */
  readonly rides: number;
}

/** How many rides and parcels have a booking time. */
export interface BookingCount {
  readonly passengers: number;
  readonly parcels: number;
  /** The median of the minutes from a ride's booking to its time; absent without such rides. */
  readonly notice?: number;
}

/** What tables hold. `days` speaks of all rows, and the rest of those on the chosen day. */
export interface LogReport {
  /** In order of time. */
  readonly days: readonly DayCount[];
  readonly rows: number;
  /** These three count the good rows. */
  readonly passengers: number;
  readonly parcels: number;
  readonly vehicles: number;
  /** Of the good rides, from 00:00. */
  readonly ridesByHour: readonly number[];
  readonly badRows: readonly BadRowCount[];
  readonly pace: Pace;
  /** Absent if no row has one. */
  readonly bookings?: BookingCount;
}

/** An option of `loadInstance` that would let it go on. */
export type Need =
  "skipBadRows" | "keepFarOff" | "day" | "places" | "columns" | "vehicles" | "dateOrder" | "timeUnit" | "decimal";
