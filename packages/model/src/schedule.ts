import type { Instance } from "./instance.js";
import type { PlannedStop, Route } from "./plan.js";
import { distance, travelTime } from "./travel.js";
import { visitOf } from "./visit.js";

export interface ScheduledStop extends PlannedStop {
  /** The user's id of the passenger or parcel. */
  readonly id: string;
  /** Driven from the previous stop to this one. */
  readonly km: number;
  readonly arrival: number;
  /** At this stop. Before `setsOff`, the vehicle waits at the previous one. */
  readonly wait: number;
  /** When service starts. */
  readonly start: number;
  /** When the vehicle is free again; for a passenger, after the drop-off. */
  readonly end: number;
  /** The parcel load after this stop. */
  readonly load: number;
}

export interface ScheduledRoute extends Route {
  readonly vehicleId: string;
  readonly departure: number;
  /** Of the shift: of the last service, or else of the drive to the vehicle's end. */
  readonly end: number;
  readonly stops: readonly ScheduledStop[];
  /** Driven from the last stop to the vehicle's end; only where it has one. */
  readonly kmToEnd?: number;
}

/**
 * Times a route for its shortest shift, leaving as early as that allows, and at any time that it gives for setting off.
 * A route that cannot keep its windows is timed all the same, with late stops.
 * From a leg without a road on, its times are infinite.
 */
export function scheduleRoute(instance: Instance, route: Route): ScheduledRoute {
  const { earliest } = instance.vehicles[route.vehicle].window;
  const given = route.stops[0]?.setsOff;
  if (given !== undefined) return driveFrom(instance, route, Math.max(earliest, given));
  let [waited, free] = [0, earliest];
  let slack = Number.POSITIVE_INFINITY;
  for (const stop of driveFrom(instance, route, earliest).stops) {
    if (stop.setsOff !== undefined) {
      waited += Math.max(0, stop.setsOff - free);
      slack = Math.min(slack, waited);
    }
    free = stop.end;
    waited += stop.wait;
    slack = Math.min(slack, waited + Math.max(0, visitOf(instance, stop).window.latest - stop.start));
  }
  if (route.setsOffForEnd !== undefined) {
    waited += Math.max(0, route.setsOffForEnd - free);
  }
  // Leaving later uses up waiting, until some stop would be late.
  return driveFrom(instance, route, earliest + Math.min(waited, slack));
}

function driveFrom(instance: Instance, route: Route, departure: number): ScheduledRoute {
  const vehicle = instance.vehicles[route.vehicle];
  let location = vehicle.start;
  let end = departure;
  let load = 0;
  const stops = route.stops.map((stop): ScheduledStop => {
    const { id, entry, exit, window, duration, loadChange } = visitOf(instance, stop);
    const km = distance(instance, location, entry);
    const { kind, request, setsOff, foreseen } = stop;
    const arrival = Math.max(end, setsOff ?? end) + travelTime(instance, location, entry);
    const start = Math.max(arrival, window.earliest);
    location = exit;
    end = start + duration;
    load += loadChange;
    const wait = Math.max(0, window.earliest - arrival);
    if (setsOff === undefined) return { kind, request, id, km, arrival, wait, start, end, load };
    return { kind, request, id, km, setsOff, arrival, wait, start, end, load, ...(foreseen && { foreseen }) };
  });
  const scheduled = { vehicle: route.vehicle, vehicleId: vehicle.id, departure, end, stops };
  if (vehicle.end === undefined || stops.length === 0) return scheduled;
  const kmToEnd = distance(instance, location, vehicle.end);
  const { setsOffForEnd } = route;
  const home = Math.max(end, setsOffForEnd ?? end) + travelTime(instance, location, vehicle.end);
  return { ...scheduled, end: home, kmToEnd, ...(setsOffForEnd !== undefined && { setsOffForEnd }) };
}
