import type { Random } from "../../random.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";

/**
 * Renews the summaries of the touched routes, and ejects requests until each keeps the rules.
 * Even a plain removal can need this: where the triangle inequality fails, a stop may have been a shortcut.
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
  const { problem, next, previous, legMinutes, headReady, load } = solution;
  const { firstStart, latest } = problem;
  const start = firstStart + route;
  const end = problem.firstEnd + route;
  const capacity = problem.capacity[route];
  if (next[start] === end) return NOWHERE;
  for (let last = start, stop = next[start]; stop !== end; last = stop, stop = next[stop]) {
    if (headReady[last] + legMinutes[last] > latest[stop]) return fromFront && last !== start ? last : stop;
    if (load[stop] > capacity) return stop;
  }
  const last = previous[end];
  if (headReady[last] > latest[end]) return last;
  if (solution.shiftFits(last, 0, end, problem.maxDuration[route])) return NOWHERE;
  return fromFront ? next[start] : last;
}
