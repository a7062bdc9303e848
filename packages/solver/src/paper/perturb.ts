import { insertAtRandom } from "./construct.js";
import type { Context } from "./context.js";
import { type Draft, requestsIn, routeValue, withoutRequest } from "./route.js";

const PASSENGER_SHARE = 0.2;
const PARCEL_SHARE = 0.3;

/** Section 4.4. The parcels come back through AddUnserved. */
export function perturbation(context: Context, best: Draft): Draft {
  const { problem, random } = context;
  const served = requestsIn(problem, best.flat());
  const sample = (requests: number[], share: number): number[] =>
    random.shuffle(requests).slice(0, Math.ceil(share * requests.length));
  const passengers = sample(
    served.filter((request) => request < problem.passengers),
    PASSENGER_SHARE,
  );
  const parcels = sample(
    served.filter((request) => request >= problem.passengers),
    PARCEL_SHARE,
  );

  const draft = [...best];
  const remove = (request: number): boolean => {
    const vehicle = draft.findIndex((route) => route.includes(request));
    const stops = withoutRequest(problem, draft[vehicle], request);
    // On a road matrix a stop may be a shortcut that its route cannot do without.
    if (routeValue(problem, vehicle, stops) === -Infinity) return false;
    draft[vehicle] = stops;
    return true;
  };
  parcels.forEach(remove);
  return passengers
    .filter(remove)
    .reduce<Draft>((result, passenger) => insertAtRandom(context, result, passenger), draft);
}
