import type { Instance } from "@sarp/model";
import type { Limits } from "@sarp/solver";

export const defaultIterations = ({ passengers: { length } }: Instance): number =>
  Math.ceil(Math.min(2000 + 300 * length, 7000 * Math.sqrt(length)));

/** Each draw searches with its own luck. */
export const seedOfDraw = (seed: number, draw: number): number => seed ^ (draw << 8);

/** After a main search: a quarter as long, and taking only changes that pay. */
export const settling = (iterations: number): Limits => ({
  iterations: Math.ceil(iterations / 4),
  without: ["annealing", "multi-start"],
});

const LEAST_SECONDS = 0.001;

/** Gives a share of what is left of the seconds, as a time limit. */
export function countdown(seconds: number | undefined): (share: number) => number | undefined {
  if (seconds === undefined) return () => undefined;
  const began = performance.now();
  return (share) => Math.max(LEAST_SECONDS, share * (seconds - (performance.now() - began) / 1000));
}
