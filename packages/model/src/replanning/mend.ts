import { checkRoutes } from "../check.js";
import type { Instance } from "../instance.js";
import type { Route, Stop } from "../plan.js";
import { requestOf } from "../visit.js";

/**
 * The route, or as much of it as keeps the rules. The requests of its first `pinned` stops stay, and if nothing is found
 * that lets them, it has no stops. Even a cancellation can break a route: a stop may have been a shortcut, or the ride that
 * a carriage rule tied a parcel to.
 */
export function mended(instance: Instance, route: Route, pinned: number): Route {
  const isSound = (some: Route): boolean => checkRoutes(instance, [some]).violations.length === 0;
  if (isSound(route)) return route;
  const kept = new Set(route.stops.slice(0, pinned).map((stop) => requestOf(instance, stop)));
  const rest = (): Route => ({ ...route, stops: route.stops.filter((stop) => kept.has(requestOf(instance, stop))) });
  const ahead = (kind: Stop["kind"]): Stop[] => route.stops.slice(pinned).filter((stop) => stop.kind === kind);
  for (const stop of [...ahead("passenger"), ...ahead("pickup")]) {
    kept.add(requestOf(instance, stop));
    if (!isSound(rest())) kept.delete(requestOf(instance, stop));
  }
  return isSound(rest()) ? rest() : { ...route, stops: [] };
}
