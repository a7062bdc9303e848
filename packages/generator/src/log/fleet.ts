import {
  DEFAULTS,
  InputError,
  type Instance,
  type Plan,
  type TimeWindow,
  travelTime,
  type Vehicle,
  visitOf,
} from "@sarp/model";
import { fleetOf, MOST_FOR_PROOF, shortenFleet } from "../fewest.js";
import type { Recipe } from "../options.js";
import { departureFor, findWitness, finishAfter } from "../witness.js";

export interface Fleet {
  /** Those that the plan uses come first. */
  readonly vehicles: readonly Vehicle[];
  /** It serves every passenger with the first `needed`. */
  readonly plan: Plan;
  readonly needed: number;
}

/** Vehicles at `starts`, of which as few as a sweep through the day finds serve all rides. */
export function fleetFor(
  rides: Instance,
  starts: readonly number[],
  days: TimeWindow,
  rules: Recipe["rules"] = {},
): Fleet {
  const { maxDuration = DEFAULTS.maxDuration, capacity, fixedCost = 0, returns } = rules;
  const always = { earliest: -Infinity, latest: Infinity };
  const vehicleAt = (start: number): Vehicle => ({
    id: "",
    start,
    ...(returns && { end: start }),
    window: always,
    maxDuration,
    ...(capacity !== undefined && { capacity }),
    fixedCost,
  });
  // A ride that no drawn start reaches within a shift gets a vehicle at its own pickup.
  const pool = { ...rides, vehicles: [...starts, ...rides.passengers.map(({ from }) => from)].map(vehicleAt) };
  assertRidesFitShifts(pool, starts.length, maxDuration);
  const sweep = findWitness(pool, true) as Plan;
  const used = new Set(sweep.routes.map(({ vehicle }) => vehicle));
  const order = [...used, ...[...starts.keys()].filter((vehicle) => !used.has(vehicle))];
  const ordered = { ...rides, vehicles: order.map((vehicle) => pool.vehicles[vehicle]) };
  const renumbered = { routes: sweep.routes.map(({ stops }, vehicle) => ({ vehicle, stops })) };
  const plan = rides.passengers.length <= MOST_FOR_PROOF ? shortenFleet(ordered, renumbered) : renumbered;
  const window = windowFor(ordered, plan, days);
  return { vehicles: ordered.vehicles.map((vehicle) => ({ ...vehicle, window })), plan, needed: fleetOf(plan) };
}

function assertRidesFitShifts(pool: Instance, firstAtPickup: number, maxDuration: number): void {
  const faults = pool.passengers.flatMap(({ id }, request) => {
    const ride = visitOf(pool, { kind: "passenger", request });
    if (departureFor(pool, firstAtPickup + request, ride) !== undefined) return [];
    const minutes = Math.ceil(finishAfter(pool, firstAtPickup + request, ride) - ride.window.earliest);
    const back = pool.vehicles[0].end === undefined ? "" : " with the way back";
    const cause = `ride ${id} takes ${minutes} minutes${back}, which is more than a shift of ${maxDuration}; allow a longer shift or a higher speed, or leave the ride out`;
    return [{ cause }];
  });
  if (faults.length > 0) throw new InputError(faults);
}

/** The rides' days, and as much before and after midnight as the plan needs. */
function windowFor(instance: Instance, { routes }: Plan, days: TimeWindow): TimeWindow {
  let { earliest, latest } = days;
  for (const { vehicle, stops } of routes) {
    const [first, last] = [visitOf(instance, stops[0]), visitOf(instance, stops[stops.length - 1])];
    const approach = travelTime(instance, instance.vehicles[vehicle].start, first.entry);
    earliest = Math.min(earliest, Math.floor(first.window.earliest - approach));
    latest = Math.max(latest, Math.ceil(finishAfter(instance, vehicle, last)));
  }
  return { earliest, latest };
}
