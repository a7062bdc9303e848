import { CARRIAGE_RULES } from "../carriage.js";
import type { Instance, TimeWindow, Vehicle } from "../instance.js";
import type { Stop } from "../plan.js";
import type { VehicleProgress } from "../progress.js";
import { travelTime } from "../travel.js";
import { LARGEST } from "../validate.js";
import { requestOf, visitOf } from "../visit.js";
import { hasPassed } from "./history.js";

/** Minutes between made-up times, so that no tolerance lets their order change. */
const APART = 1;

/** A driven stop that its vehicle must serve once more, at a made-up instant before the present. */
export interface Pin {
  readonly stop: Stop;
  readonly window: TimeWindow;
  /** Minutes added to its service, until the vehicle is free. */
  readonly longer: number;
}

/** A vehicle as it stands, in the terms of an ordinary instance. */
export interface Standing {
  readonly vehicle: Vehicle;
  readonly pins: readonly Pin[];
}

/**
 * An instance cannot say that a vehicle starts with a load, in some state of the carriage rule, or with a drive to its end
 * to make whether or not it serves more. Pins bring it there.
 */
export function standingOf(instance: Instance, progress: VehicleProgress, now: number): Standing {
  const { driven, aboard, carriageState, location, dueAt, isDone } = progress;
  const own = instance.vehicles[progress.vehicle];
  const vehicle = { ...own, start: location, fixedCost: driven.length > 0 ? 0 : own.fixedCost };
  const free = Math.max(now, progress.freeAt);
  const mayStop =
    driven.length === 0 ||
    (own.end === undefined &&
      aboard.length === 0 &&
      CARRIAGE_RULES[instance.carriage ?? "free"].mayEndIn(carriageState));
  if (isDone || (mayStop && hasPassed(dueAt, now)))
    return { vehicle: { ...vehicle, window: instant(now - APART) }, pins: [] };
  if (mayStop && carriageState === 0)
    return { vehicle: { ...vehicle, window: { earliest: Math.min(free, dueAt), latest: dueAt } }, pins: [] };

  const stops = stopsToPin(instance, progress);
  const before = driven[driven.indexOf(stops[0]) - 1];
  const start = before ? visitOf(instance, before).exit : own.start;
  const pins: Pin[] = [];
  let opens = now;
  for (let position = stops.length - 1; position >= 0; position--) {
    const { entry, duration } = visitOf(instance, stops[position]);
    const time = opens - APART - duration;
    pins.unshift({ stop: stops[position], window: instant(time), longer: pins.length > 0 ? 0 : free - now + APART });
    opens = time - travelTime(instance, position > 0 ? visitOf(instance, stops[position - 1]).exit : start, entry);
  }
  const window = { earliest: Math.min(opens - APART, dueAt), latest: dueAt };
  return { vehicle: { ...vehicle, start, window, maxDuration: Math.min(LARGEST, dueAt - window.earliest) }, pins };
}

const instant = (time: number): TimeWindow => ({ earliest: time, latest: time });

/** The pickups of what is aboard, and as few of the last requests as lead to the same state, by roads that exist. */
function stopsToPin(instance: Instance, { driven, aboard, carriageState }: VehicleProgress): VehicleProgress["driven"] {
  const kept = new Set(aboard.map((parcel) => requestOf(instance, { kind: "pickup", request: parcel })));
  for (let first = driven.length - 1; first > 0; first--) {
    kept.add(requestOf(instance, driven[first]));
    const stops = driven.filter((stop) => kept.has(requestOf(instance, stop)));
    if (stateAfter(instance, stops) === carriageState && hasRoads(instance, stops)) return stops;
  }
  return driven;
}

function stateAfter({ carriage = "free" }: Instance, stops: readonly Stop[]): number {
  let [state, aboard] = [0, 0];
  for (const { kind } of stops) {
    state = CARRIAGE_RULES[carriage].after(state, kind, aboard > 0);
    if (kind !== "passenger") aboard += kind === "pickup" ? 1 : -1;
  }
  return state;
}

function hasRoads(instance: Instance, stops: readonly Stop[]): boolean {
  const visits = stops.map((stop) => visitOf(instance, stop));
  return visits.slice(1).every(({ entry }, leg) => travelTime(instance, visits[leg].exit, entry) < Infinity);
}
