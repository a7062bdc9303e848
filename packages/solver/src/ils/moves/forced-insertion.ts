import type { Random } from "../../random.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";

/**
 * Moves a request into a route whether or not it fits, at about the right time, leaving `repair` to eject what clashes.
 * This makes room in tight fleets, and builds routes in which two requests are each other's shortcut.
 */
export function forceInto(solution: Solution, request: number, route: number, random: Random): void {
  const { problem, routeOf } = solution;
  if (routeOf[request] !== NOWHERE) solution.remove(request);
  solution.pending.add(request);
  solution.insertAfter(timelyGap(solution, request, problem.firstStart + route, random), request);
  if (request < problem.passengers) return;
  const delivery = request + problem.parcels;
  solution.insertAfter(timelyGap(solution, delivery, request, random), delivery);
}

/** A random gap from `first` on, behind the stops that must come before `stop` and ahead of those that must follow. */
function timelyGap({ next, problem }: Solution, stop: number, first: number, random: Random): number {
  const { earliest, latest, firstStart } = problem;
  let chosen = first;
  let choices = 1;
  for (let node = next[first]; node < firstStart && earliest[node] <= latest[stop]; node = next[node]) {
    choices = latest[node] < earliest[stop] ? 1 : choices + 1;
    if (random.below(choices) === 0) chosen = node;
  }
  return chosen;
}
