import { checkRoutes } from "../check.js";
import { clockTime } from "../clock.js";
import { TOLERANCE } from "../defaults.js";
import { InputError } from "../input-error.js";
import type { Instance } from "../instance.js";
import type { Plan, Route } from "../plan.js";
import { progressOf, type VehicleProgress } from "../progress.js";
import { scheduleRoute } from "../schedule.js";
import { assertNone, describeViolation, type Violation } from "../violation.js";

/** No edit of the day's rows explains these. */
const MUDDLES: readonly Violation["type"][] = [
  "repeated-vehicle",
  "unknown-request",
  "repeated-stop",
  "not-aboard",
  "not-delivered",
];

/** What the first part of a sound route may break. A plan made with hindsight sets off before bookings. */
const OF_A_FIRST_PART: readonly Violation["type"][] = ["not-delivered", "carriage-unfinished", "not-yet-booked"];

export interface History {
  /** By vehicle. */
  readonly progress: readonly VehicleProgress[];
  /** By vehicle; undefined for one without a route. */
  readonly routes: readonly (Route | undefined)[];
  /** The vehicles whose routes break a rule in what lies ahead. */
  readonly unsound: ReadonlySet<number>;
}

/**
 * How far each vehicle has come. What lies ahead may break rules, and may belong to a vehicle that is gone. If what has
 * been driven cannot be true, this throws an `InputError`.
 */
export function historyOf(instance: Instance, plan: Plan, now: number, source?: string): History {
  const checked = checkRoutes(instance, plan.routes);
  const muddles = checked.violations.filter(({ type }) => MUDDLES.includes(type));
  assertNone(instance, muddles, source);
  const timetables = new Map(checked.routes.map((route) => [route.vehicle, route]));
  const routes = new Array<Route | undefined>(instance.vehicles.length).fill(undefined);
  for (const route of plan.routes) if (instance.vehicles[route.vehicle]) routes[route.vehicle] = route;
  const progress = routes.map((route, vehicle) =>
    progressOf(instance, route ? (timetables.get(vehicle) ?? scheduleRoute(instance, route)) : vehicle, now),
  );
  const unsound = new Set(checked.violations.flatMap((violation) => ("vehicle" in violation ? violation.vehicle : [])));
  if (unsound.size > 0) assertDriven(instance, plan, progress, now, source);
  return { progress, routes, unsound };
}

function assertDriven(
  instance: Instance,
  plan: Plan,
  progress: readonly VehicleProgress[],
  now: number,
  source?: string,
): void {
  const driven = plan.routes.map((route) => ({
    ...route,
    stops: progress[route.vehicle]?.driven ?? route.stops.filter(({ setsOff = now }) => setsOff < now),
  }));
  const vehicles = instance.vehicles.map((own, at) => (progress[at].isDone ? own : { ...own, end: undefined }));
  const faults = checkRoutes({ ...instance, vehicles }, driven).violations.filter((violation) => {
    if (!("route" in violation) || driven[violation.route].stops.length === 0) return false;
    const isOver = violation.type === "carriage-unfinished" && progress[violation.vehicle].isDone;
    return isOver || !OF_A_FIRST_PART.includes(violation.type);
  });
  if (faults.length === 0) return;
  const cause = `what was driven by ${clockTime(instance, now)} cannot be true of this day under these rules:`;
  const causes = [cause, ...faults.map((fault) => describeViolation(instance, fault))];
  throw new InputError(
    causes.map((cause) => ({ cause })),
    source,
  );
}

/** Whether it is too late for what had to begin by `latest`. */
export const hasPassed = (latest: number, now: number): boolean => now - latest > TOLERANCE;
