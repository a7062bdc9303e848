import { MARGIN, type Problem } from "../problem/problem.js";

// However its window is used, a ride is under way between these two.
const beginOf = ({ latest }: Problem, ride: number): number => latest[ride] + MARGIN;
export const endOf = ({ earliest, duration }: Problem, ride: number): number => earliest[ride] + duration[ride];

/** The moments at which some rides have begun for sure, in order, and how many are under way at each. */
export interface Overlaps {
  readonly starts: Float64Array;
  readonly atOnce: Int32Array;
}

export function overlapsOf(problem: Problem, rides: readonly number[]): Overlaps {
  const pinned = rides.filter((ride) => beginOf(problem, ride) < endOf(problem, ride));
  const starts = Float64Array.from(pinned, (ride) => beginOf(problem, ride)).sort();
  const ends = Float64Array.from(pinned, (ride) => endOf(problem, ride)).sort();
  const atOnce = new Int32Array(starts.length);
  for (let at = 0, ended = 0; at < starts.length; at++) {
    while (ends[ended] <= starts[at]) ended++;
    atOnce[at] = at + 1 - ended;
  }
  return { starts, atOnce };
}

/** The most of these rides that are under way at one moment. */
export function peakOverlap(problem: Problem, among: readonly number[]): { time: number; rides: number[] } {
  const { starts, atOnce } = overlapsOf(problem, among);
  const time = starts[atOnce.reduce((peak, count, at) => (count > atOnce[peak] ? at : peak), 0)] ?? 0;
  return { time, rides: among.filter((ride) => beginOf(problem, ride) <= time && time < endOf(problem, ride)) };
}
