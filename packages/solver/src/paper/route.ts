import { type Problem, requestOf } from "../problem/problem.js";

/** A solution in the paper's sense: the stops of each vehicle. */
export type Draft = readonly (readonly number[])[];

/** What a route earns beyond its passengers' revenue, found by driving it; −∞ if it breaks a rule. */
export function routeValue(problem: Problem, vehicle: number, stops: readonly number[]): number {
  if (stops.length === 0) return 0;
  const { earliest, latest, duration, prize, loadChange } = problem;
  let last = problem.firstStart + vehicle;
  let [value, load, busy, ready, leaveBy] = [-problem.openingCost[last], 0, 0, earliest[last], latest[last]];
  for (const [position, stop] of stops.entries()) {
    const km = problem.travel.km(last, stop);
    const minutes = problem.travel.minutes(last, stop, km);
    load += loadChange[stop];
    if (ready + minutes > latest[stop] || load > problem.capacity[vehicle]) return -Infinity;
    if (stop >= problem.firstDelivery && stops.lastIndexOf(stop - problem.parcels, position) < 0) return -Infinity;
    leaveBy = Math.min(leaveBy, latest[stop] - busy - minutes);
    busy += minutes + duration[stop];
    ready = Math.max(ready + minutes, earliest[stop]) + duration[stop];
    value += prize[stop] - km * problem.costPerKm;
    last = stop;
  }
  const inTime = ready <= latest[problem.firstEnd + vehicle];
  return inTime && Math.max(busy, ready - leaveBy) <= problem.maxDuration[vehicle] ? value : -Infinity;
}

/** A new list of stops for one vehicle, and its δ. */
export interface Change {
  readonly vehicle: number;
  readonly stops: readonly number[];
  readonly gain: number;
}

/** Every feasible way to add a request to a route with a δ above `least`. Only those are driven through. */
export function insertions(
  problem: Problem,
  vehicle: number,
  route: readonly number[],
  request: number,
  least = -Infinity,
): Change[] {
  const start = problem.firstStart + vehicle;
  const detour = (stops: readonly number[], position: number, stop: number): number => {
    const [before, after] = [stops[position - 1] ?? start, stops[position] ?? problem.firstEnd];
    return (
      problem.costPerKm *
      (problem.travel.km(before, stop) + problem.travel.km(stop, after) - problem.travel.km(before, after))
    );
  };
  const options: Change[] = [];
  const consider = (stops: readonly number[], position: number, stop: number, soFar: number): void => {
    const gain = soFar - detour(stops, position, stop);
    const longer = gain > least && stops.toSpliced(position, 0, stop);
    if (longer && routeValue(problem, vehicle, longer) > -Infinity) options.push({ vehicle, stops: longer, gain });
  };
  const revenue = problem.prize[request] - (route.length === 0 ? problem.openingCost[start] : 0);
  for (let position = 0; position <= route.length; position++) {
    if (request < problem.passengers) consider(route, position, request, revenue);
    else {
      const [stops, soFar] = [route.toSpliced(position, 0, request), revenue - detour(route, position, request)];
      for (let end = position + 1; end <= stops.length; end++) consider(stops, end, request + problem.parcels, soFar);
    }
  }
  return options;
}

export function withoutRequest(problem: Problem, route: readonly number[], request: number): number[] {
  return route.filter((stop) => requestOf(problem, stop) !== request);
}

export function requestsIn(problem: Problem, route: readonly number[]): number[] {
  return route.filter((stop) => stop < problem.firstDelivery);
}

export function usedVehicles(draft: Draft): number[] {
  return [...draft.keys()].filter((vehicle) => draft[vehicle].length > 0);
}

export function applyChange(draft: Draft, { vehicle, stops }: Change): Draft {
  return draft.with(vehicle, stops);
}

export function bestOf<Move extends { readonly gain: number }>(moves: Iterable<Move | undefined>): Move | undefined {
  let best: Move | undefined;
  for (const move of moves) if (move && (!best || move.gain > best.gain)) best = move;
  return best;
}
