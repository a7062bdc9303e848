import type { Instance } from "@sarp/model";
import type { Limits } from "@sarp/solver";

/** Up to this many rides, a search finds about their best plan each time, so it may start afresh. */
const MOST_RIDES_REPLANNED = 120;

export const defaultIterations = ({ passengers }: Instance): number => Math.ceil(4500 * Math.sqrt(passengers.length));

export const isReplanned = ({ passengers }: Instance): boolean => passengers.length <= MOST_RIDES_REPLANNED;

/**
 * How a row searches. On a large day, two plans for the same rides lie further apart than the parcels cost. So all rows
 * start from one plan and take only changes that pay, and whatever that plan's luck was, it is on both sides of the gain.
 */
export const mannerOf = (day: Instance): Limits => (isReplanned(day) ? {} : { without: ["annealing", "multi-start"] });

const LEAST_SECONDS = 0.001;

/** Gives a share of what is left of the seconds, as a time limit. */
export function countdown(seconds: number | undefined): (share: number) => number | undefined {
  if (seconds === undefined) return () => undefined;
  const began = performance.now();
  return (share) => Math.max(LEAST_SECONDS, share * (seconds - (performance.now() - began) / 1000));
}
