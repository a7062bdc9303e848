import { arcCost } from "../fares.js";
import { assertAll } from "../input-error.js";
import type { Instance } from "../instance.js";
import { withRequired } from "../keep.js";
import type { Plan, Stop } from "../plan.js";
import type { VehicleProgress } from "../progress.js";
import { LARGEST } from "../validate.js";
import { nodeOf, visitOf } from "../visit.js";
import { continued } from "./continuation.js";
import { historyOf } from "./history.js";
import { mended } from "./mend.js";
import { standingOf } from "./pins.js";
import { requestsLeft, type Sublist } from "./requests-left.js";

/** What is left to plan at some moment, and the way back to the whole day. */
export interface RemainingDay {
  /**
   * An ordinary instance, for any method, with the same vehicles and locations. Its plans are the ways to go on from that
   * moment. Some of its requests are driven already, and only bring their vehicles to where they stand.
   */
  readonly instance: Instance;
  /** The present plan for it. It lacks the required requests that are new, or no longer fit their routes. */
  readonly plan: Plan;
  /** What the whole day earns beyond any plan for `instance`. */
  readonly earned: number;
  /** The rides and pickups of the whole day that nobody has set off for, and whose time has passed. `instance` lacks them. */
  readonly missed: readonly Stop[];
  /** The whole day, with every request of the plan required. */
  readonly promised: Instance;
  /** By vehicle. */
  readonly progress: readonly VehicleProgress[];
  /** The same stop in the whole day. */
  wholeStop(stop: Stop): Stop;
  /** Whether a vehicle has set off for this stop of `instance`. */
  isDriven(stop: Stop): boolean;
  /** The whole day under a plan for `instance`, with the time at which each vehicle sets off for each stop. */
  wholePlan(plan: Plan): Plan;
}

/**
 * A day in progress. What vehicles set off for before `now` stays as it is, and the plan's other requests must be served, by
 * any vehicle. The instance may have changed since the plan was made; if the driven part then breaks a rule, this throws an
 * `InputError` that names `source`.
 */
export function remainingDay(whole: Instance, plan: Plan, now: number, source?: string): RemainingDay {
  assertAll([["now", typeof now === "number" && Math.abs(now) < LARGEST, "must be a number of minutes"]]);
  const { progress, routes, unsound } = historyOf(whole, plan, now, source);
  const promised = withRequired(whole, plan);
  const standings = progress.map((one) => standingOf(whole, one, now));
  const driven = new Set(progress.flatMap((one) => one.driven.map((stop) => nodeOf(whole, stop))));
  const pins = new Map(
    standings.flatMap((one, vehicle) => one.pins.map((pin) => [nodeOf(whole, pin.stop), { ...pin, vehicle }])),
  );
  const { passengers, parcels, missed } = requestsLeft(promised, driven, pins, now);
  const vehicles = standings.map(({ vehicle }) => vehicle);
  const instance = { ...whole, passengers: passengers.items, parcels: parcels.items, vehicles };

  const listOf = (kind: Stop["kind"]): Sublist<unknown> => (kind === "passenger" ? passengers : parcels);
  const wholeStop = ({ kind, request }: Stop): Stop => ({ kind, request: listOf(kind).inWhole[request] });
  const isDriven = (stop: Stop): boolean => driven.has(nodeOf(whole, wholeStop(stop)));
  const ownStops = (stops: readonly Stop[]): Stop[] =>
    stops
      .map(({ kind, request }) => ({ kind, request: listOf(kind).positions.get(request) ?? -1 }))
      .filter(({ request }) => request >= 0);

  let earned = 0;
  const present = progress.map(({ vehicle, ahead }) => {
    const pinned = ownStops(standings[vehicle].pins.map(({ stop }) => stop));
    earned += earnedSoFar(whole, progress[vehicle]) - earnedOn(instance, vehicles[vehicle].start, pinned);
    const route = { vehicle, stops: [...pinned, ...ownStops(ahead)] };
    return unsound.has(vehicle) ? mended(instance, route, pinned.length) : route;
  });
  const wholePlan = (rest: Plan): Plan => {
    const later = new Map(rest.routes.map(({ vehicle, stops }) => [vehicle, stops.filter((stop) => !isDriven(stop))]));
    const all = progress.map((one, vehicle) =>
      continued(whole, one, routes[vehicle], (later.get(vehicle) ?? []).map(wholeStop), now),
    );
    return { routes: all.filter(({ stops }) => stops.length > 0) };
  };
  const used = present.filter(({ stops }) => stops.length > 0);
  return { instance, plan: { routes: used }, earned, missed, promised, progress, wholeStop, isDriven, wholePlan };
}

function earnedSoFar(instance: Instance, { vehicle, driven, location, isDone }: VehicleProgress): number {
  if (driven.length === 0) return 0;
  const { start, end, fixedCost } = instance.vehicles[vehicle];
  return earnedOn(instance, start, driven) - fixedCost - (isDone ? arcCost(instance, location, end as number) : 0);
}

function earnedOn(instance: Instance, start: number, stops: readonly Stop[]): number {
  let [earned, location] = [0, start];
  for (const stop of stops) {
    const { entry, exit, revenue } = visitOf(instance, stop);
    earned += revenue - arcCost(instance, location, entry);
    location = exit;
  }
  return earned;
}
