import { TOLERANCE } from "../defaults.js";
import type { Instance } from "../instance.js";
import type { PlannedStop, Route, Stop } from "../plan.js";
import type { VehicleProgress } from "../progress.js";
import { scheduleRoute } from "../schedule.js";
import { setOffLate } from "../set-off.js";
import { travelTime } from "../travel.js";
import { requestOf, visitOf } from "../visit.js";

/** A vehicle's route for the whole day: what it has set off for, and then `later`, for which it sets off as late as it can. */
export function continued(
  instance: Instance,
  { vehicle, driven, isDone }: VehicleProgress,
  given: Route | undefined,
  later: readonly Stop[],
  now: number,
): Route {
  const past = driven.map(({ kind, request, setsOff }) => ({ kind, request, setsOff }));
  const route = setOffLate(instance, { vehicle, stops: [...past, ...later] }, now);
  const marked = { vehicle, stops: route.stops.map((stop) => withForeseen(instance, stop)) };
  if (!isDone) return setOffLateForEnd(instance, marked, now);
  return { ...marked, setsOffForEnd: given?.setsOffForEnd ?? driven[driven.length - 1].end };
}

function withForeseen(instance: Instance, stop: PlannedStop): PlannedStop {
  const { booked = -Infinity } = requestOf(instance, stop);
  return booked - (stop.setsOff as number) > TOLERANCE ? { ...stop, foreseen: true } : stop;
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
