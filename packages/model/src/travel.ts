import type { Instance, Passenger } from "./instance.js";
import { METRICS } from "./metrics.js";

/** Kilometres from one location to another. */
export function distance({ travel, locations }: Instance, from: number, to: number): number {
  if (travel.metric === "matrix") return travel.distances[from][to];
  return METRICS[travel.metric](locations[from], locations[to]) * (travel.detour ?? 1);
}

/** Minutes from one location to another. */
export function travelTime(instance: Instance, from: number, to: number): number {
  const { travel } = instance;
  if (travel.metric === "matrix" && travel.durations) return travel.durations[from][to];
  return (distance(instance, from, to) / travel.speed) * 60;
}

type Trip = Pick<Passenger, "from" | "to" | "minutes" | "km">;

/** Kilometres from a request's pickup to its other end: a ride's own, or else the direct ones. */
export function tripKm(instance: Instance, { from, to, km }: Trip): number {
  return km ?? distance(instance, from, to);
}

/** The same in minutes, without the service times. */
export function tripMinutes(instance: Instance, { from, to, minutes }: Trip): number {
  return minutes ?? travelTime(instance, from, to);
}
