import type { Solution } from "../state/solution.js";
import type { Insertion } from "./insertion.js";

/** Moves a request to the cheapest place in another route, if that gains at least `threshold`. Otherwise changes nothing. */
export function relocate(solution: Solution, insertion: Insertion, request: number, threshold: number): boolean {
  const { next, problem } = solution;
  const last = request < problem.passengers ? request : request + problem.parcels;
  const saving =
    last === request || next[request] === last
      ? savingOf(solution, request, last)
      : savingOf(solution, request, request) + savingOf(solution, last, last);
  insertion.cost = saving - threshold;
  if (!insertion.find(request, false)) return false;
  solution.remove(request);
  insertion.apply(request);
  return true;
}

/** What skipping one stop, or two in a row, would save. */
function savingOf(solution: Solution, first: number, last: number): number {
  const { previous, next, legCost, problem } = solution;
  const before = previous[first];
  const after = next[last];
  const bypass = solution.costOf(before, after, problem.travel.km(before, after));
  return legCost[before] + legCost[last] + (first === last ? 0 : legCost[first]) - bypass;
}
