import type { Context } from "./context.js";
import {
  bestOf,
  type Change,
  type Draft,
  insertions,
  requestsIn,
  routeValue,
  usedVehicles,
  withoutRequest,
} from "./route.js";

export interface Move {
  readonly changes: readonly Change[];
  /** δ */
  readonly gain: number;
}

/** Section 4.3. Each returns its best neighbour, whether or not that is an improvement. */
export type Neighbourhood = (context: Context, draft: Draft) => Move | undefined;

export const swap: Neighbourhood = (context, draft) =>
  bestReordering(context, draft, (route, first, second) => route.with(first, route[second]).with(second, route[first]));

export const relocateIntra: Neighbourhood = (context, draft) =>
  bestReordering(context, draft, (route, from, to) => route.toSpliced(from, 1).toSpliced(to, 0, route[from]));

export const relocateInter: Neighbourhood = (context, draft) => {
  const { problem } = context;
  const moves = draft.flatMap((route, vehicle) =>
    requestsIn(problem, route).map((request) => {
      const arrival = cheapestInsertion(context, draft, request, vehicle);
      if (!arrival) return undefined;
      const stops = withoutRequest(problem, route, request);
      const gain = routeValue(problem, vehicle, stops) - routeValue(problem, vehicle, route);
      return { changes: [{ vehicle, stops, gain }, arrival], gain: gain + arrival.gain };
    }),
  );
  return bestOf(moves);
};

export const addUnserved: Neighbourhood = (context, draft) => {
  const { passengers, parcels } = context.problem;
  const served = new Set(draft.flat());
  const unserved = Array.from({ length: parcels }, (_, parcel) => passengers + parcel).filter((p) => !served.has(p));
  const change = bestOf(unserved.map((parcel) => cheapestInsertion(context, draft, parcel)));
  return change && { changes: [change], gain: change.gain };
};

/** Among the routes of the solution, which idle vehicles are not part of. */
export function cheapestInsertion(
  context: Context,
  draft: Draft,
  request: number,
  except = -1,
): (Change & { request: number }) | undefined {
  if (context.isInterrupted()) return undefined;
  let best: Change | undefined;
  for (const vehicle of usedVehicles(draft)) {
    if (vehicle !== except)
      best = bestOf([best, ...insertions(context.problem, vehicle, draft[vehicle], request, best?.gain)]);
  }
  return best && { ...best, request };
}

type Reorder = (route: readonly number[], first: number, second: number) => readonly number[];

function bestReordering(context: Context, draft: Draft, reorder: Reorder): Move | undefined {
  let best: Change | undefined;
  for (const [vehicle, route] of draft.entries()) {
    const before = routeValue(context.problem, vehicle, route);
    for (let first = 0; first < route.length && !context.isInterrupted(); first++) {
      for (let second = 0; second < route.length; second++) {
        if (first === second) continue;
        const stops = reorder(route, first, second);
        const gain = routeValue(context.problem, vehicle, stops) - before;
        if (gain > (best?.gain ?? -Infinity)) best = { vehicle, stops, gain };
      }
    }
  }
  return best && { changes: [best], gain: best.gain };
}
