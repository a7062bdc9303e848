import { type Instance, type Plan, type Route, travelTime } from "@sarp/model";
import { departureFor, findWitness, finishAfter, type Ride, ridesByTime } from "./witness.js";

/** Up to this many passengers, every way of sharing them out is tried. */
export const MOST_FOR_PROOF = 15;

/** A plan for a short prefix of the fleet, given one for all of it; the shortest there is, on a small instance. */
export function shortenFleet(instance: Instance, witness: Plan): Plan {
  if (instance.passengers.length <= MOST_FOR_PROOF) return shortestPrefix(instance) ?? witness;
  let [plan, tooFew] = [witness, 0];
  while (fleetOf(plan) - tooFew > 1) {
    const size = (tooFew + fleetOf(plan)) >>> 1;
    const shorter = findWitness({ ...instance, vehicles: instance.vehicles.slice(0, size) });
    if (shorter) plan = shorter;
    else tooFew = size;
  }
  return plan;
}

export function fleetOf({ routes }: Plan): number {
  return routes.reduce((size, { vehicle }) => Math.max(size, vehicle + 1), 0);
}

/** Adds one vehicle at a time, keeping a plan for every set of passengers that the vehicles so far can serve. */
function shortestPrefix(instance: Instance): Plan | undefined {
  const rides = ridesByTime(instance);
  const everyone = 2 ** rides.length - 1;
  const plans = new Map<number, Route[]>([[0, []]]);
  for (let vehicle = 0; vehicle < instance.vehicles.length && !plans.has(everyone); vehicle++) {
    const shifts = [...possibleShifts(instance, vehicle, rides)];
    for (const [served, routes] of [...plans]) {
      for (const [riders, route] of shifts) {
        if ((served & riders) === 0 && !plans.has(served | riders)) plans.set(served | riders, [...routes, route]);
      }
    }
  }
  const routes = plans.get(everyone);
  return routes && { routes };
}

/** Every route of a vehicle, with the bit set of its passengers. */
function* possibleShifts(instance: Instance, vehicle: number, rides: readonly Ride[]): Generator<[number, Route]> {
  const { window, maxDuration } = instance.vehicles[vehicle];
  function* extend(chain: readonly number[], deadline: number): Generator<[number, Route]> {
    yield [
      chain.reduce((set, index) => set | (1 << index), 0),
      { vehicle, stops: chain.map((index) => rides[index].stop) },
    ];
    const last = chain[chain.length - 1];
    const { window, duration, exit } = rides[last].visit;
    for (let next = last + 1; next < rides.length; next++) {
      const { visit } = rides[next];
      const inTime = window.earliest + duration + travelTime(instance, exit, visit.entry) <= visit.window.earliest;
      if (inTime && finishAfter(instance, vehicle, visit) <= deadline) yield* extend([...chain, next], deadline);
    }
  }
  for (const [first, { visit }] of rides.entries()) {
    const departure = departureFor(instance, vehicle, visit);
    if (departure !== undefined) yield* extend([first], Math.min(window.latest, departure + maxDuration));
  }
}
