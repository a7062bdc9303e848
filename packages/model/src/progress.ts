import { CARRIAGE_RULES } from "./carriage.js";
import type { Instance } from "./instance.js";
import type { ScheduledRoute, ScheduledStop } from "./schedule.js";
import { visitOf } from "./visit.js";

/** How far a vehicle has come at some moment. A stop that it has set off for counts as served. */
export interface VehicleProgress {
  readonly vehicle: number;
  /** The stops that it set off for before that moment, each with its `setsOff`. */
  readonly driven: readonly ScheduledStop[];
  /** The rest of its route, which may still change. */
  readonly ahead: readonly ScheduledStop[];
  /** Where it is after the driven stops, and from which minute; that may lie in the past. */
  readonly location: number;
  readonly freeAt: number;
  /** When it must have finished: by its window, and once it has left, by its longest shift. */
  readonly dueAt: number;
  /** The parcels that it then holds. */
  readonly aboard: readonly number[];
  /** Of the automaton in `CARRIAGE_RULES`. */
  readonly carriageState: number;
  /** Whether it has set off for its end, and so takes nothing more. */
  readonly isDone: boolean;
}

/** For a vehicle's timetable, or for its number if it has no stops. */
export function progressOf(instance: Instance, route: ScheduledRoute | number, now: number): VehicleProgress {
  const vehicle = typeof route === "number" ? route : route.vehicle;
  const stops = typeof route === "number" ? [] : route.stops;
  const { start, end, window, maxDuration } = instance.vehicles[vehicle];
  const rule = CARRIAGE_RULES[instance.carriage ?? "free"];
  const driven: ScheduledStop[] = [];
  const aboard = new Set<number>();
  let carriageState = 0;
  for (const stop of stops) {
    const setsOff = stop.setsOff ?? driven.at(-1)?.end ?? (route as ScheduledRoute).departure;
    if (setsOff >= now) break;
    driven.push(stop.setsOff === undefined ? { ...stop, setsOff } : stop);
    carriageState = rule.after(carriageState, stop.kind, aboard.size > 0);
    if (stop.kind === "pickup") aboard.add(stop.request);
    if (stop.kind === "delivery") aboard.delete(stop.request);
  }
  const last = driven.at(-1);
  const ahead = stops.slice(driven.length);
  const isLeaving = last !== undefined && end !== undefined && ahead.length === 0;
  return {
    vehicle,
    driven,
    ahead,
    location: last ? visitOf(instance, last).exit : start,
    freeAt: last?.end ?? window.earliest,
    dueAt: Math.min(window.latest, (driven[0]?.setsOff ?? Infinity) + maxDuration),
    aboard: [...aboard],
    carriageState,
    isDone: isLeaving && ((route as ScheduledRoute).setsOffForEnd ?? last.end) < now,
  };
}
