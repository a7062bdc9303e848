import { noRoutes } from "../problem/problem.js";
import type { Context } from "./context.js";
import { addUnserved, cheapestInsertion } from "./neighbourhoods.js";
import { applyChange, bestOf, type Change, type Draft, insertions, usedVehicles } from "./route.js";

const RANDOM_SHARE = 0.1;

/** Section 4.1. On a tight fleet some passengers may stay out. */
export function generateInitialRoute(context: Context): Draft {
  const { problem, random } = context;
  const waiting = random.shuffle([...Array(problem.passengers).keys()]);
  let draft: Draft = noRoutes(problem);
  for (const passenger of waiting.splice(0, Math.ceil(RANDOM_SHARE * problem.passengers))) {
    draft = insertAtRandom(context, draft, passenger);
  }
  while (waiting.length > 0 && !context.isInterrupted()) {
    const cheapest = bestOf(waiting.map((passenger) => cheapestInsertion(context, draft, passenger)));
    const passenger = cheapest?.request ?? waiting[0];
    const change = cheapest ?? newRoute(context, draft, passenger);
    if (change) draft = applyChange(draft, change);
    waiting.splice(waiting.indexOf(passenger), 1);
  }
  for (let move = addUnserved(context, draft); move && move.gain > 0; move = addUnserved(context, draft)) {
    draft = move.changes.reduce(applyChange, draft);
  }
  return draft;
}

/** A random feasible place in a random route, or else a new route. */
export function insertAtRandom(context: Context, draft: Draft, passenger: number): Draft {
  const { problem, random } = context;
  if (context.isInterrupted()) return draft;
  for (const vehicle of random.shuffle(usedVehicles(draft))) {
    const places = insertions(problem, vehicle, draft[vehicle], passenger);
    if (places.length > 0) return applyChange(draft, places[random.below(places.length)]);
  }
  const change = newRoute(context, draft, passenger);
  return change ? applyChange(draft, change) : draft;
}

/** The paper does not say which vehicle a new route gets: it is a random idle one that can serve the passenger. */
function newRoute({ problem, random }: Context, draft: Draft, passenger: number): Change | undefined {
  const options = draft.flatMap((stops, vehicle) =>
    stops.length > 0 ? [] : insertions(problem, vehicle, [], passenger),
  );
  return options[random.below(options.length)];
}
