import { ANY_VEHICLE } from "../../problem/problem.js";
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
    for (
      let stop = findViolator(solution, route, fromFront);
      stop !== NOWHERE;
      stop = findViolator(solution, route, fromFront)
    ) {
      solution.remove(stop);
    }
    solution.summarise(route);
  }
}

/** A stop to blame for a broken rule, or NOWHERE. Of two that clash, `fromFront` picks the earlier. Needs no summaries. */
export function findViolator(solution: Solution, route: number, fromFront: boolean): number {
  const { problem, next, legMinutes, trial } = solution;
  const start = problem.firstStart + route;
  const end = problem.firstEnd + route;
  if (next[start] === end) return NOWHERE;
  let last = start;
  trial.from(start);
  for (let stop = next[start]; stop !== end; last = stop, stop = next[stop]) {
    const isLate = trial.ready + legMinutes[last] > problem.latest[stop];
    if (trial.visit(stop, legMinutes[last])) continue;
    const fixed = problem.fixedVehicle[stop];
    // Ejecting the stop before helps neither a request on the wrong vehicle nor, mostly, one that is too big.
    const isShared = isLate || (stop < problem.passengers && (fixed === ANY_VEHICLE || fixed === route));
    return fromFront && isShared && last !== start ? last : stop;
  }
  if (trial.joins(end, legMinutes[last])) return NOWHERE;
  return fromFront && trial.isTooLong(legMinutes[last]) ? next[start] : last;
}
