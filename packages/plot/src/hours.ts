import type { ScheduledRoute, TimeWindow } from "@sarp/model";
import type { Leg, Scene } from "./scene.js";

/**
 * `ride` includes boarding and leaving, whatever parcels are aboard. `parcel` is driving with only parcels, and loading
 * and unloading them.
 */
export type Activity = Leg["kind"] | "waiting";

export const ACTIVITIES: Readonly<Record<Activity, { readonly name: string; readonly colour: string }>> = {
  ride: { name: "riding", colour: "#1f83c3" },
  parcel: { name: "with parcels", colour: "#e69f00" },
  empty: { name: "empty", colour: "#b8548d" },
  waiting: { name: "waiting", colour: "#a9b1ba" },
};

export const ACTIVITY_KINDS = Object.keys(ACTIVITIES) as readonly Activity[];

/** An hour of the day; or several, if the scene spans more than two days. */
export interface Hour extends TimeWindow {
  /** The mean number of vehicles at each activity. */
  readonly vehicles: Readonly<Record<Activity, number>>;
  /** Those that start in it, served or not. */
  readonly rides: number;
}

const MOST_HOURS = 50;
const LENGTHS = [60, 120, 180, 360, 720];
const DAY = 1440;

export const atWork = ({ vehicles }: Hour): number => ACTIVITY_KINDS.reduce((sum, kind) => sum + vehicles[kind], 0);

/** At a minute from a leg's departure until the next leg's. */
export function activityAt({ kind, arrives, stop, isToEnd }: Leg, time: number): Activity {
  if (time < arrives || isToEnd) return kind;
  if (time < stop.start || time > stop.end) return "waiting";
  return stop.kind === "passenger" ? "ride" : "parcel";
}

/** When a vehicle stands within its shift: before it sets off for a stop or its end, and at a stop that is not yet open. */
export function waitsOf({ departure, stops, setsOffForEnd }: ScheduledRoute): [from: number, to: number][] {
  const waits: [number, number][] = [];
  let free = departure;
  for (const { setsOff = free, arrival, start, end } of stops) {
    if (setsOff > free) waits.push([free, setsOff]);
    if (start > arrival) waits.push([arrival, start]);
    free = end;
  }
  if (setsOffForEnd !== undefined && setsOffForEnd > free) waits.push([free, setsOffForEnd]);
  return waits;
}

/** What the fleet does, hour by hour. */
export function hoursOf({ tracks, unserved, day }: Scene): Hour[] {
  const least = (day.latest - day.earliest) / MOST_HOURS;
  const length = LENGTHS.find((minutes) => minutes >= least) ?? DAY * Math.ceil(least / DAY);
  const first = length * Math.floor(day.earliest / length);
  const hours = Array.from({ length: Math.ceil((day.latest - first) / length) }, (_, index) => ({
    earliest: first + index * length,
    latest: first + (index + 1) * length,
    vehicles: { ride: 0, parcel: 0, empty: 0, waiting: 0 },
    rides: 0,
  }));
  const indexOf = (minute: number): number => Math.min(hours.length - 1, Math.floor((minute - first) / length));
  const spend = (activity: Activity, from: number, to: number): void => {
    for (let index = indexOf(from); index <= indexOf(to); index++) {
      const { earliest, latest, vehicles } = hours[index];
      vehicles[activity] += (Math.min(to, latest) - Math.max(from, earliest)) / length;
    }
  };
  for (const { route, legs } of tracks) {
    for (const [from, to] of waitsOf(route)) spend("waiting", from, to);
    for (const { kind, departs, arrives, stop, isToEnd } of legs) {
      if (kind === "ride") continue;
      spend(kind, departs, arrives);
      if (isToEnd) continue;
      spend(stop.kind === "passenger" ? "ride" : "parcel", stop.start, stop.end);
      if (stop.kind === "passenger") hours[indexOf(stop.start)].rides++;
    }
  }
  for (const { stop, window } of unserved) if (stop.kind === "passenger") hours[indexOf(window.earliest)].rides++;
  return hours;
}
