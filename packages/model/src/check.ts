import { type Breakdown, breakDown, profitOf } from "./breakdown.js";
import { CARRIAGE_RULES, FORBIDDEN } from "./carriage.js";
import { TOLERANCE } from "./defaults.js";
import type { Instance } from "./instance.js";
import type { Plan, Route, Stop, StopKind } from "./plan.js";
import { type ScheduledRoute, scheduleRoute } from "./schedule.js";
import { assertNone, type Violation } from "./violation.js";
import { requestOf, visitOf } from "./visit.js";

export interface Check {
  readonly feasible: boolean;
  readonly violations: readonly Violation[];
  /** Of the routes as given, whether or not they keep the rules. */
  readonly profit: number;
  readonly breakdown: Breakdown;
  /** The timetables. A route has none if it is empty, or names a vehicle, a request or a road that does not exist. */
  readonly routes: readonly ScheduledRoute[];
  readonly unservedParcels: readonly number[];
  /** The optional rides that the plan leaves out. */
  readonly turnedDown: readonly number[];
}

type Served = Record<StopKind, Set<number>>;

/** The rules that some routes break, whatever they leave out, and their timetables. Its time grows with the routes alone. */
export function checkRoutes(instance: Instance, given: readonly Route[]): Pick<Check, "violations" | "routes"> {
  const { violations, routes } = driveAll(instance, given);
  return { violations, routes };
}

function driveAll(
  instance: Instance,
  all: readonly Route[],
): { violations: Violation[]; routes: ScheduledRoute[]; served: Served } {
  const violations: Violation[] = [];
  const routes: ScheduledRoute[] = [];
  const vehicles = new Set<number>();
  const served: Served = { passenger: new Set(), pickup: new Set(), delivery: new Set() };

  all.forEach((given, route) => {
    const { vehicle, stops } = given;
    const vehicleExists = instance.vehicles[vehicle] !== undefined;
    if (!vehicleExists) violations.push({ type: "unknown-vehicle", route, vehicle });
    else if (vehicles.has(vehicle)) violations.push({ type: "repeated-vehicle", route, vehicle });
    vehicles.add(vehicle);
    for (const violation of orderViolations(instance, given, route, served)) violations.push(violation);
    if (!vehicleExists || stops.length === 0 || !stops.every((stop) => exists(instance, stop))) return;
    for (const violation of carriageViolations(instance, given, route)) violations.push(violation);
    const scheduled = scheduleRoute(instance, given);
    if (scheduled.end === Infinity) {
      for (const violation of roadViolations(scheduled, route)) violations.push(violation);
      return;
    }
    routes.push(scheduled);
    for (const violation of setOffViolations(instance, scheduled, route)) violations.push(violation);
    for (const violation of limitViolations(instance, scheduled, route)) violations.push(violation);
  });
  return { violations, routes, served };
}

/** The last word on a plan: every rule it breaks, and what it earns. */
export function checkPlan(instance: Instance, plan: Plan): Check {
  const { violations, routes, served } = driveAll(instance, plan.routes);
  const turnedDown: number[] = [];
  instance.passengers.forEach(({ optional }, request) => {
    if (served.passenger.has(request)) return;
    if (optional) turnedDown.push(request);
    else violations.push({ type: "passenger-unserved", request });
  });
  const unservedParcels = [...instance.parcels.keys()].filter((request) => !served.pickup.has(request));
  for (const request of unservedParcels) {
    if (instance.parcels[request].required) violations.push({ type: "parcel-unserved", request });
  }
  const breakdown = breakDown(instance, routes);
  const feasible = violations.length === 0;
  return { feasible, violations, profit: profitOf(breakdown), breakdown, routes, unservedParcels, turnedDown };
}

/** The check of a plan that a user gave. Throws an `InputError` that names every stop at fault. */
export function assertFeasible(instance: Instance, plan: Plan, source?: string): Check {
  const check = checkPlan(instance, plan);
  assertNone(instance, check.violations, source);
  return check;
}

function exists({ passengers, parcels }: Instance, { kind, request }: Stop): boolean {
  if (kind === "passenger") return passengers[request] !== undefined;
  return (kind === "pickup" || kind === "delivery") && parcels[request] !== undefined;
}

function* orderViolations(instance: Instance, given: Route, route: number, served: Served): Generator<Violation> {
  const { vehicle, stops } = given;
  const pickedUpAt = new Map<number, number>();
  for (const [position, stop] of stops.entries()) {
    const place = { route, vehicle, position, stop };
    const { kind, request } = stop;
    if (!exists(instance, stop)) yield { type: "unknown-request", ...place };
    else if (served[kind].has(request)) yield { type: "repeated-stop", ...place };
    else {
      served[kind].add(request);
      const fixed = requestOf(instance, stop).vehicle ?? vehicle;
      if (fixed !== vehicle && kind !== "delivery") yield { type: "wrong-vehicle", ...place };
      if (kind === "pickup") pickedUpAt.set(request, position);
      if (kind === "delivery" && !pickedUpAt.delete(request)) yield { type: "not-aboard", ...place };
    }
  }
  for (const position of pickedUpAt.values()) {
    yield { type: "not-delivered", route, vehicle, position, stop: stops[position] };
  }
}

/** At most one, as what follows a forbidden stop cannot be judged. */
function* carriageViolations({ carriage = "free" }: Instance, given: Route, route: number): Generator<Violation> {
  if (carriage === "free") return;
  const { vehicle, stops } = given;
  const rule = CARRIAGE_RULES[carriage];
  let [state, aboard] = [0, 0];
  for (const [position, stop] of stops.entries()) {
    state = rule.after(state, stop.kind, aboard > 0);
    if (state === FORBIDDEN) return yield { type: "carriage", route, vehicle, position, stop };
    if (stop.kind !== "passenger") aboard += stop.kind === "pickup" ? 1 : -1;
  }
  if (!rule.mayEndIn(state)) yield { type: "carriage-unfinished", route, vehicle };
}

function* roadViolations({ vehicle, stops, kmToEnd }: ScheduledRoute, route: number): Generator<Violation> {
  for (const [position, { kind, request, km }] of stops.entries()) {
    if (km === Infinity) yield { type: "no-road", route, vehicle, position, stop: { kind, request } };
  }
  if (kmToEnd === Infinity) yield { type: "no-road-to-end", route, vehicle };
}

function* setOffViolations(instance: Instance, scheduled: ScheduledRoute, route: number): Generator<Violation> {
  const { vehicle, stops, setsOffForEnd } = scheduled;
  let free = instance.vehicles[vehicle].window.earliest;
  for (const [position, { kind, request, setsOff, foreseen, end }] of stops.entries()) {
    if (setsOff !== undefined) {
      const place = { route, vehicle, position, stop: { kind, request } };
      const { booked = -Infinity } = requestOf(instance, place.stop);
      // Written so that a time which is no number fails.
      if (!(free - setsOff <= TOLERANCE)) yield { type: "sets-off-early", ...place, excess: free - setsOff };
      if (booked - setsOff > TOLERANCE && !foreseen)
        yield { type: "not-yet-booked", ...place, excess: booked - setsOff };
    }
    free = end;
  }
  if (setsOffForEnd !== undefined && !(free - setsOffForEnd <= TOLERANCE))
    yield { type: "sets-off-early-for-end", route, vehicle, excess: free - setsOffForEnd };
}

function* limitViolations(instance: Instance, scheduled: ScheduledRoute, route: number): Generator<Violation> {
  const { vehicle, stops, departure, end } = scheduled;
  const { window, maxDuration, capacity = Number.POSITIVE_INFINITY } = instance.vehicles[vehicle];
  for (const [position, { kind, request, start, load }] of stops.entries()) {
    const stop = { kind, request };
    const lateness = start - visitOf(instance, stop).window.latest;
    if (lateness > TOLERANCE) yield { type: "late", route, vehicle, position, stop, excess: lateness };
    if (kind === "pickup" && load - capacity > TOLERANCE) {
      yield { type: "over-capacity", route, vehicle, position, stop, excess: load - capacity };
    }
  }
  if (end - window.latest > TOLERANCE) yield { type: "ends-late", route, vehicle, excess: end - window.latest };
  const overtime = end - departure - maxDuration;
  if (overtime > TOLERANCE) yield { type: "shift-too-long", route, vehicle, excess: overtime };
}
