import {
  allStops,
  checkPlan,
  checkRoutes,
  type Instance,
  nodeOf,
  type Plan,
  type PlannedStop,
  type Route,
  type ScheduledRoute,
  setOffLate,
  setOffLateForEnd,
  visitOf,
} from "@sarp/model";
import { withClosedRoads } from "./closed-roads.js";
import { withFurtherRules } from "./further-rules.js";
import { type Sizes, sampleInstances } from "./random-instance.js";

/** The stops that a timetable sets off for before `now`, each with that time. */
export function drivenBy({ departure, stops }: ScheduledRoute, now: number): PlannedStop[] {
  return stops
    .map(({ kind, request, setsOff }, at) => ({ kind, request, setsOff: setsOff ?? stops[at - 1]?.end ?? departure }))
    .filter(({ setsOff }) => setsOff < now);
}

/**
 * The greatest profit of a whole day that goes on from a valid plan at `now`, or null if there is no way. The checker judges
 * every route that begins with what its vehicle has set off for. The instance must have no booking times.
 */
export function bestContinuation(instance: Instance, plan: Plan, now: number): number | null {
  const timetables = checkRoutes(instance, plan.routes).routes;
  const promised = setOf(
    instance,
    plan.routes.flatMap(({ stops }) => stops),
  );
  const required = setOf(
    instance,
    allStops(instance).filter((stop) => visitOf(instance, stop).isRequired),
  );
  let best = new Map([[0, 0]]);
  for (const vehicle of instance.vehicles.keys()) {
    const next = new Map<number, number>();
    const timetable = timetables.find((route) => route.vehicle === vehicle);
    for (const [stops, profit] of waysOn(instance, vehicle, timetable, now))
      for (const [served, sum] of best)
        if ((served & stops) === 0)
          next.set(served | stops, Math.max(sum + profit, next.get(served | stops) ?? -Infinity));
    best = next;
  }
  const due = promised | required;
  const profits = [...best].filter(([served]) => (served & due) === due).map(([, profit]) => profit);
  return profits.length > 0 ? Math.max(...profits) : null;
}

const setOf = (instance: Instance, stops: readonly PlannedStop[]): number =>
  stops.reduce((set, stop) => set | (1 << nodeOf(instance, stop)), 0);

/** The best profit for each set of stops. */
function waysOn(day: Instance, vehicle: number, given: ScheduledRoute | undefined, now: number): Map<number, number> {
  const driven = given ? drivenBy(given, now) : [];
  const own = day.vehicles[vehicle];
  const opensNow = { ...own, window: { ...own.window, earliest: Math.max(now, own.window.earliest) } };
  const instance = driven.length > 0 ? day : { ...day, vehicles: day.vehicles.with(vehicle, opensNow) };
  const free = given?.stops[driven.length - 1]?.end;
  const leaves = free === undefined ? undefined : Math.max(now, free);
  const leftForEnd = driven.length === given?.stops.length ? (given.setsOffForEnd ?? free) : undefined;
  const isDone = own.end !== undefined && leftForEnd !== undefined && leftForEnd < now;
  const found = new Map<number, number>();
  const extend = (route: Route): void => {
    const { violations, profit } = checkPlan(instance, { routes: [route] });
    const [broken, set] = [violations.filter((violation) => "route" in violation), setOf(day, route.stops)];
    if (broken.length === 0) found.set(set, Math.max(profit, found.get(set) ?? -Infinity));
    if (isDone || broken.some((violation) => "stop" in violation && violation.type !== "not-delivered")) return;
    const setsOff = route.stops.length === driven.length ? leaves : undefined;
    for (const stop of allStops(day))
      if ((set & setOf(day, [stop])) === 0) extend({ vehicle, stops: [...route.stops, { ...stop, setsOff }] });
  };
  extend({ vehicle, stops: driven, setsOffForEnd: isDone ? leftForEnd : leaves });
  return found;
}

export interface DayInProgress {
  readonly instance: Instance;
  /** It keeps every rule, but may lack requests that have come since. */
  readonly plan: Plan;
  readonly now: number;
}

type Search = (instance: Instance, limits: { iterations: number }) => Promise<Plan & { partial?: Plan }>;

/**
 * Seeded days with all rules mixed, each at a moment when something happens or just after. Some of the plans were made
 * without the last ride and parcel, and some wait in place.
 */
export async function* daysInProgress(
  most: Sizes,
  count: number,
  seed: number,
  search: Search,
): AsyncGenerator<DayInProgress> {
  for (const [index, plain] of sampleInstances(most, count, seed).entries()) {
    const ruled = index % 7 === 0 ? plain : withFurtherRules(plain, index);
    const instance = index % 4 === 1 && ruled.travel.metric === "matrix" ? withClosedRoads(ruled, index) : ruled;
    const { passengers, parcels } = instance;
    const known = { ...instance, passengers: passengers.slice(0, -1), parcels: parcels.slice(0, -1) };
    const found = await search(index % 3 === 0 ? known : instance, { iterations: 40 });
    const late = (route: Route): Route => setOffLateForEnd(instance, setOffLate(instance, route));
    const routes = (found.partial ?? found).routes.map((route) => (index % 5 < 2 ? late(route) : route));
    const events = checkRoutes(instance, routes).routes.flatMap(({ departure, stops }) => [
      departure,
      ...stops.flatMap(({ start, end }) => [start, end]),
    ]);
    const now = (events[(31 * index) % events.length] ?? 50) + [0, 0.5, 12][Math.floor(index / 3) % 3];
    yield { instance, plan: { routes }, now };
  }
}
