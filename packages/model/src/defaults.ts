import type { Fares, TimeWindow } from "./instance.js";

export interface Defaults {
  readonly fares: Fares;
  readonly speed: number;
  readonly serviceTime: number;
  readonly maxDuration: number;
  readonly day: TimeWindow;
}

/** The constants behind the paper's results. */
export const DEFAULTS: Defaults = Object.freeze({
  fares: Object.freeze({
    passengerBase: 3.24,
    passengerPerKm: 1.03,
    parcelBase: 2.74,
    parcelPerKm: 0.83,
    costPerKm: 0.46,
  }),
  speed: 41,
  serviceTime: 5,
  maxDuration: 480,
  day: Object.freeze({ earliest: 0, latest: 1440 }),
});

/** A time limit or a capacity counts as met when it is exceeded by no more than this. Proofs allow for the same. */
export const TOLERANCE = 1e-6;

/**
 * Whether a bound proves a profit optimal: it is at most `TOLERANCE` higher. From a million on, where doubles cannot keep
 * that through long sums, the twelfth digit takes its place.
 */
export function provesOptimal(bound: number, profit: number): boolean {
  return bound <= profit + TOLERANCE * Math.max(1, Math.abs(profit) / 1e6);
}
