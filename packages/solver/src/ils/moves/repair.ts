import type { Random } from "../../random.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";

/**
 * Renews the summaries of the touched routes, and ejects requests until each keeps the rules. Even a plain removal can
 * need this: a stop may have been a shortcut on a road matrix, or the ride that a carriage rule tied a parcel to.
 */
export function repair(solution: Solution, random: Random): void {
  const { touched } = solution;
  for (let index = 0; index < touched.size; index++) {
    const route = touched.items[index];
    const fromFront = (random.bits() & 1) === 0;
    solution.summarise(route);
    for (
      let stop = findViolator(solution, route, fromFront);
      stop !== NOWHERE;
      stop = findViolator(solution, route, fromFront)
    ) {
      solution.remove(stop);
      solution.summarise(route);
    }
  }
}

/** A stop to blame for a broken rule, or NOWHERE. Of two that clash, `fromFront` picks the earlier. */
export function findViolator(solution: Solution, route: number, fromFront: boolean): number {
  const { problem, next, legMinutes, headReady, load, permits, trial } = solution;
  const { latest } = problem;
  const start = problem.firstStart + route;
  const end = problem.firstEnd + route;
  const capacity = problem.capacity[route];
  if (next[start] === end) return NOWHERE;
  let last = start;
  for (let stop = next[start]; stop !== end; last = stop, stop = next[stop]) {
    const earlier = fromFront && last !== start ? last : stop;
    if (headReady[last] + legMinutes[last] > latest[stop]) return earlier;
    if (load[stop] > capacity) return stop;
    // A ride that a parcel is in the way of may be the one to stay.
    if (permits?.isBrokenAt(stop)) return stop < problem.passengers && permits.mayServe(route, stop) ? earlier : stop;
  }
  trial.from(last);
  if (trial.joins(end, legMinutes[last])) return NOWHERE;
  return fromFront && trial.isTooLong(legMinutes[last]) ? next[start] : last;
}
