import { clockTime, type Instance, type ScheduledRoute, type ScheduledStop, type StopKind } from "@sarp/model";
import { bookingOf, type Focus, type Scene, sameRequest } from "./scene.js";
import { counted, plainNumber } from "./words.js";

export function describeStop(instance: Instance, { kind, id, start, end }: ScheduledStop): string {
  if (kind === "passenger") return `Passenger ${id}, ${clockTime(instance, start)}–${clockTime(instance, end)}`;
  return `${kind === "pickup" ? "Pick up" : "Deliver"} parcel ${id}, ${clockTime(instance, start)}`;
}

export function describeRoute(instance: Instance, { vehicleId, departure, end, stops }: ScheduledRoute): string {
  const count = (kind: StopKind, noun: string): string => counted(stops.filter((s) => s.kind === kind).length, noun);
  const shift = `${clockTime(instance, departure)}–${clockTime(instance, end)}`;
  return `Vehicle ${vehicleId} · ${shift} · ${count("passenger", "ride")}, ${count("pickup", "parcel")}`;
}

/** One line about what is in focus. */
export function describeFocus({ instance, tracks, unserved }: Scene, { vehicle, stop }: Focus): string {
  const route = tracks.find((track) => track.route.vehicle === vehicle)?.route;
  if (!route) return unserved.find((trip) => sameRequest(trip.stop, stop))?.text ?? "";
  const found = route.stops.find(({ kind, request }) => kind === stop?.kind && request === stop.request);
  if (!found) return describeRoute(instance, route);
  const facts = [describeStop(instance, found), bookingOf(instance, found), `load ${plainNumber(found.load)}`];
  return [`Vehicle ${route.vehicleId}`, ...facts].filter(Boolean).join(" · ");
}

/** Such as `2 rides: unprofitable`, with the most frequent first. */
export function countLeftOut({ unserved }: Scene): string[] {
  const counts = new Map<string, { noun: string; reason: string; count: number }>();
  for (const { stop, why } of unserved) {
    const noun = stop.kind === "passenger" ? "ride" : "parcel";
    const reason = why?.reason ? `: ${why.reason.replace("-", " ")}` : "";
    counts.set(noun + reason, { noun, reason, count: (counts.get(noun + reason)?.count ?? 0) + 1 });
  }
  return [...counts.values()]
    .sort((a, b) => b.count - a.count)
    .map(({ noun, reason, count }) => counted(count, noun) + reason);
}
