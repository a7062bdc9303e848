import {
  checkRoutes,
  type Instance,
  type PlannedStop,
  type Route,
  requestOf,
  type ScheduledRoute,
  type Stop,
  scheduleRoute,
  setOffLate,
  travelTime,
  type VehicleProgress,
  type Violation,
  visitOf,
} from "@sarp/model";
import type { Decision, Orders } from "./policy.js";

export const keyOf = ({ kind, request }: Stop): string => `${kind} ${request}`;

/** The whole routes that follow from some orders, timed and checked. */
export function routesUnder(
  { instance, vehicles, now }: Pick<Decision, "instance" | "vehicles" | "now">,
  orders: readonly Orders[],
): { routes: readonly ScheduledRoute[]; violations: readonly Violation[] } {
  return checkRoutes(
    instance,
    orders.map((one) => timed(instance, vehicles[one.vehicle], one, now)),
  );
}

function timed(instance: Instance, { vehicle, driven }: VehicleProgress, orders: Orders, now: number): Route {
  const ahead = orders.stops.map(({ kind, request }): PlannedStop => ({ kind, request }));
  const route = setOffLate(
    instance,
    { vehicle, stops: [...driven, ...ahead] },
    Math.max(now, orders.waitsUntil ?? now),
  );
  const { end, window, maxDuration } = instance.vehicles[vehicle];
  const last = route.stops.at(-1);
  if (end === undefined || last === undefined) return route;
  // A vehicle cannot know that no more work will come, so it leaves for its end only when it must.
  const { departure, stops } = scheduleRoute(instance, route);
  const dueAt = Math.min(window.latest, departure + maxDuration);
  const latest = dueAt - travelTime(instance, visitOf(instance, last).exit, end);
  return { ...route, setsOffForEnd: Math.max(latest, stops[stops.length - 1].end, now) };
}

/** What is wrong with a policy's answer before any route is driven, if anything. */
export function faultIn({ instance, vehicles, offered }: Decision, orders: readonly Orders[]): string | undefined {
  const name = (stop: Stop): string =>
    `${stop.kind === "passenger" ? "passenger" : "parcel"} ${requestOf(instance, stop)?.id ?? stop.request}`;
  const unknown = orders.find(({ vehicle }) => vehicles[vehicle] === undefined);
  if (unknown) return `there is no vehicle ${unknown.vehicle}`;
  const done = orders.find(({ vehicle, stops }) => vehicles[vehicle].isDone && stops.length > 0);
  if (done) return `vehicle ${instance.vehicles[done.vehicle].id} has set off for its end`;

  const promised = orders.flatMap(({ vehicle }) => vehicles[vehicle].ahead);
  const deliveries = offered.flatMap(({ kind, request }): Stop[] =>
    kind === "pickup" ? [{ kind: "delivery", request }] : [],
  );
  const open = new Set([...promised, ...offered, ...deliveries].map(keyOf));
  const given = orders.flatMap(({ stops }) => stops);
  const stray = given.find((stop) => !open.has(keyOf(stop)));
  if (stray) return `${name(stray)} is neither on offer nor ahead of a vehicle that gets orders`;
  const kept = new Set(given.map(keyOf));
  const dropped = promised.find((stop) => !kept.has(keyOf(stop)));
  return dropped && `${name(dropped)} was accepted, and is left out`;
}
