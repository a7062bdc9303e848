import type { Instance } from "./instance.js";
import type { Route } from "./plan.js";
import { scheduleRoute } from "./schedule.js";

/**
 * The route with a `setsOff` for every stop. One that has none is left for as late as does not delay it, which keeps the
 * vehicle open to other work for longest, and not before `now`.
 */
export function setOffLate(instance: Instance, route: Route, now = -Infinity): Route {
  const open = route.stops.findIndex(({ setsOff }) => setsOff === undefined);
  if (open < 0) return route;
  const timed = scheduleRoute(instance, route);
  const leaves = (position: number, { stops, departure } = timed): number =>
    position === 0 ? departure : stops[position - 1].end;
  const isHeld = leaves(open) < now;
  const held = route.stops.map((stop, position) => (isHeld && position === open ? { ...stop, setsOff: now } : stop));
  const driven = isHeld ? scheduleRoute(instance, { ...route, stops: held }) : timed;
  const stops = route.stops.map((stop, position) => {
    if (stop.setsOff !== undefined) return stop;
    const earliest = driven.stops[position].setsOff ?? leaves(position, driven);
    return { ...stop, setsOff: earliest + driven.stops[position].wait };
  });
  return { ...route, stops };
}
