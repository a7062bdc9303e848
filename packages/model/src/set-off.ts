import type { Instance } from "./instance.js";
import type { Route } from "./plan.js";
import { scheduleRoute } from "./schedule.js";
import { travelTime } from "./travel.js";
import { visitOf } from "./visit.js";

/**
 * The route with a `setsOff` for every stop. One that has none is left for as late as does not delay it, which keeps the
 * vehicle open to other work for longest, and not before `now`.
 */
export function setOffLate(instance: Instance, route: Route, now = -Infinity): Route {
  const open = route.stops.findIndex(({ setsOff }) => setsOff === undefined);
  if (open < 0) return route;
  // A vehicle that has not left has a best time to do so, which may lie ahead.
  let timed = open === 0 ? scheduleRoute(instance, route) : undefined;
  if (timed === undefined || timed.departure < now)
    timed = scheduleRoute(instance, {
      ...route,
      stops: route.stops.with(open, { ...route.stops[open], setsOff: now }),
    });
  const stops = route.stops.map((stop, position) => {
    if (stop.setsOff !== undefined) return stop;
    const free = position === 0 ? timed.departure : timed.stops[position - 1].end;
    return { ...stop, setsOff: Math.max(free, now) + timed.stops[position].wait };
  });
  return { ...route, stops };
}

/** The route with the vehicle open to more work until it must leave for its end, if it has one, and not before `now`. */
export function setOffLateForEnd(instance: Instance, route: Route, now = -Infinity): Route {
  const { end, window, maxDuration } = instance.vehicles[route.vehicle];
  if (end === undefined || route.stops.length === 0) return route;
  const { departure, stops } = scheduleRoute(instance, route);
  const last = stops[stops.length - 1];
  const dueAt = Math.min(window.latest, departure + maxDuration);
  const latest = dueAt - travelTime(instance, visitOf(instance, last).exit, end);
  return { ...route, setsOffForEnd: Math.max(latest, last.end, now) };
}
