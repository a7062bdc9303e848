import { clockTime, type Instance, type ScheduledRoute, type Stop, serviceTimesOf } from "@sarp/model";
import type { Scene } from "./scene.js";
import { plainNumber } from "./words.js";

export interface Timetable {
  readonly header: readonly string[];
  /** The departure and the arrival at the vehicle's end have no `stop`. */
  readonly rows: readonly { readonly cells: readonly string[]; readonly stop?: Stop }[];
}

const NOUNS = { passenger: "Ride", pickup: "Pick up", delivery: "Deliver" };

/** A ride has two service times: to board and to leave. */
function serviceText(instance: Instance, { kind, request }: Stop): string {
  if (kind !== "passenger") return plainNumber(serviceTimesOf(instance, instance.parcels[request])[kind]);
  const { pickup, delivery } = serviceTimesOf(instance, instance.passengers[request]);
  return pickup === delivery ? `2 × ${plainNumber(pickup)}` : `${plainNumber(pickup)} + ${plainNumber(delivery)}`;
}

/** A route as a table to read. */
export function timetableOf({ instance }: Scene, { departure, stops, end, kmToEnd }: ScheduledRoute): Timetable {
  const rows = stops.map((stop) => ({
    stop,
    cells: [
      `${NOUNS[stop.kind]} ${stop.id}`,
      stop.km.toFixed(1),
      ...[stop.arrival, stop.start, stop.end].map((minute) => clockTime(instance, minute)),
      serviceText(instance, stop),
      plainNumber(stop.load),
    ],
  }));
  return {
    header: ["Stop", "km to it", "Arrive", "Start", "Leave", "Service, min", "Load"],
    rows: [
      { cells: ["Its start", "", "", "", clockTime(instance, departure), "", ""] },
      ...rows,
      ...(kmToEnd === undefined
        ? []
        : [{ cells: ["Its end", kmToEnd.toFixed(1), clockTime(instance, end), "", "", "", ""] }]),
    ],
  };
}
