import { type Problem, requiredRides } from "../problem/problem.js";
import type { Work } from "../work.js";
import { Chains } from "./chains.js";
import { endOf, type Overlaps, overlapsOf } from "./overlap.js";
import type { Reach } from "./reach.js";

/** A stretch of time, and the vehicles needed for the required rides that are under way at some moment of it. */
export interface Rush {
  readonly from: number;
  readonly to: number;
  readonly vehicles: number;
}

/** In mean rides. A longer rush needs more vehicles, and leaves less room for the others. */
const LENGTHS = [4, 2, 8];

export const vehiclesIn = (rushes: readonly Rush[]): number => rushes.reduce((sum, { vehicles }) => sum + vehicles, 0);

/** Rushes that lie more than the longest shift apart, so that no vehicle works in two, and need the most in sum. */
export function* busiestRushes(reach: Reach, mostEffort: number): Work<Rush[]> {
  const { problem } = reach;
  const rides = requiredRides(problem);
  const meanRide = rides.reduce((sum, ride) => sum + problem.duration[ride], 0) / rides.length;
  const overlaps = overlapsOf(problem, rides);
  const choices = LENGTHS.map((length) => stretchesOf(problem, overlaps, length * meanRide));
  if (choices[0].length <= 1) choices.push([{ from: -Infinity, to: Infinity, vehicles: 0 }]);
  let best: Rush[] = [];
  let effort = 0;
  for (const stretches of choices) {
    const rushes: Rush[] = [];
    for (const { from, to } of stretches) {
      const within = ridesIn(problem, rides, { from, to });
      // Among all stops there are, no other can be a shortcut.
      const chains = new Chains(within.length === problem.firstStart ? reach.direct : reach);
      rushes.push({ from, to, vehicles: yield* chains.count(within, mostEffort - effort) });
      effort += chains.effort;
    }
    if (vehiclesIn(rushes) > vehiclesIn(best)) best = rushes;
    if (effort > mostEffort) break;
  }
  return best;
}

export function ridesIn(problem: Problem, rides: readonly number[], { from, to }: Omit<Rush, "vehicles">): number[] {
  return rides.filter((ride) => problem.latest[ride] <= to && endOf(problem, ride) > from);
}

/** The same for rushes of one moment, whose rides need a vehicle each. It takes no longer than sorting. */
export function busiestMoments(problem: Problem): Rush[] {
  return stretchesOf(problem, overlapsOf(problem, requiredRides(problem)), 0);
}

/** Stretches of one length and a shift apart, round the moments at which the most rides overlap in sum. */
function stretchesOf(problem: Problem, { starts, atOnce }: Overlaps, length: number): Rush[] {
  const apart = problem.longestShift + length;
  // By start: the last start far enough before it, and the best sum up to it.
  const [earlier, sum] = [new Int32Array(starts.length), new Int32Array(starts.length)];
  for (let at = 0, before = -1; at < starts.length; at++) {
    while (starts[before + 1] + apart < starts[at]) before++;
    earlier[at] = before;
    sum[at] = Math.max(sum[at - 1] ?? 0, atOnce[at] + (sum[before] ?? 0));
  }
  const stretches: Rush[] = [];
  for (let at = starts.length - 1; at >= 0; at = earlier[at]) {
    while (sum[at] === sum[at - 1]) at--;
    stretches.unshift({ from: starts[at] - length / 2, to: starts[at] + length / 2, vehicles: atOnce[at] });
  }
  return stretches;
}
