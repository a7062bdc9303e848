import {
  checkRoutes,
  type Instance,
  type PlannedStop,
  type Route,
  requestOf,
  type Stop,
  scheduleRoute,
  setOffLate,
  setOffLateForEnd,
  travelTime,
  type VehicleProgress,
  visitOf,
} from "@sarp/model";
import type { Decision, Orders } from "./policy.js";

const KINDS: readonly Stop["kind"][] = ["passenger", "pickup", "delivery"];

export const keyOf = ({ kind, request }: Stop): number => KINDS.length * request + KINDS.indexOf(kind);

/** The whole routes that follow from some orders, timed and checked. */
export function routesUnder(
  { instance, vehicles, now }: Pick<Decision, "instance" | "vehicles" | "now">,
  orders: readonly Orders[],
): ReturnType<typeof checkRoutes> {
  const routes = orders.map((one) => timed(instance, vehicles[one.vehicle], one, now));
  return checkRoutes(instance, routes);
}

function timed(instance: Instance, { vehicle, driven }: VehicleProgress, orders: Orders, now: number): Route {
  const stops: PlannedStop[] = [...driven, ...orders.stops.map(({ kind, request }) => ({ kind, request }))];
  const notBefore = Math.max(now, orders.waitsUntil ?? now);
  if (driven.length === 0 && stops.length > 0)
    stops[0] = { ...stops[0], setsOff: Math.max(notBefore, departureOf(instance, { vehicle, stops })) };
  return setOffLateForEnd(instance, setOffLate(instance, { vehicle, stops }, notBefore), now);
}

/** In time for the first stop's window to open, unless the shift would then be too long. */
function departureOf(instance: Instance, route: Route): number {
  const { start, window, maxDuration } = instance.vehicles[route.vehicle];
  const first = visitOf(instance, route.stops[0]);
  const shortest = scheduleRoute(instance, route);
  const forShift = shortest.end < Infinity ? Math.min(shortest.departure, shortest.end - maxDuration) : -Infinity;
  return Math.max(window.earliest, first.window.earliest - travelTime(instance, start, first.entry), forShift);
}

const isList = <Item>(items: readonly Item[] | undefined, isItem: (item: Item) => boolean): boolean =>
  Array.isArray(items) && items.every(isItem);

const isStop = (stop: Stop | undefined): boolean =>
  KINDS.includes(stop?.kind as Stop["kind"]) && Number.isInteger(stop?.request);

const areOrders = (orders: Orders | undefined): boolean =>
  isList(orders?.stops, isStop) && Number.isFinite(orders?.waitsUntil ?? 0);

/** What is wrong with a policy's answer before any route is driven, if anything. */
export function faultIn({ instance, vehicles, offered }: Decision, orders: readonly Orders[]): string | undefined {
  if (!isList(orders, areOrders))
    return "it must return a list of orders, each { vehicle, stops: [{ kind, request }] } and maybe a minute waitsUntil";
  const unknown = orders.find(({ vehicle }) => !Number.isInteger(vehicle) || vehicles[vehicle] === undefined);
  if (unknown) return `there is no vehicle ${unknown.vehicle}`;
  const done = orders.find(({ vehicle, stops }) => vehicles[vehicle].isDone && stops.length > 0);
  if (done) return `vehicle ${instance.vehicles[done.vehicle].id} has set off for its end`;

  const name = (stop: Stop): string =>
    `${stop.kind === "passenger" ? "passenger" : "parcel"} ${requestOf(instance, stop)?.id ?? stop.request}`;
  const promised = orders.flatMap(({ vehicle }) => vehicles[vehicle].ahead);
  const deliveries = offered
    .filter(({ kind }) => kind === "pickup")
    .map((stop): Stop => ({ ...stop, kind: "delivery" }));
  const open = new Set([...promised, ...offered, ...deliveries].map(keyOf));
  const given = orders.flatMap(({ stops }) => stops);
  const stray = given.find((stop) => !open.has(keyOf(stop)));
  if (stray) return `${name(stray)} is neither on offer nor ahead of a vehicle that gets orders`;
  const kept = new Set(given.map(keyOf));
  const dropped = promised.find((stop) => !kept.has(keyOf(stop)));
  return dropped && `${name(dropped)} was accepted, and is left out`;
}
