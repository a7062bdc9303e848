import { clockTime, hasSetOffTimes, type Instance, type ScheduledRoute, type Stop, serviceTimesOf } from "@sarp/model";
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

/** A route as a table to read. One with times for setting off has a column of them. */
export function timetableOf({ instance }: Scene, { departure, stops, end, kmToEnd }: ScheduledRoute): Timetable;
export function timetableOf({ instance }: Scene, route: ScheduledRoute): Timetable {
  const { departure, stops, end, kmToEnd, setsOffForEnd } = route;
  const isTimed = hasSetOffTimes({ routes: [route] });
  const ifTimed = (cell: string): string[] => (isTimed ? [cell] : []);
  const settingOff = (position: number, given = -Infinity): string[] =>
    ifTimed(clockTime(instance, Math.max(given, stops[position - 1]?.end ?? departure)));
  const rows = stops.map((stop, position) => ({
    stop,
    cells: [
      `${NOUNS[stop.kind]} ${stop.id}`,
      stop.km.toFixed(1),
      ...settingOff(position, stop.setsOff),
      ...[stop.arrival, stop.start, stop.end].map((minute) => clockTime(instance, minute)),
      serviceText(instance, stop),
      plainNumber(stop.load),
    ],
  }));
  const leaving = isTimed ? "Done" : "Leave";
  const header = ["Stop", "km to it", ...ifTimed("Set off"), "Arrive", "Start", leaving, "Service, min", "Load"];
  const atStart = ["Its start", "", "", "", clockTime(instance, departure), "", ""];
  const toEnd = [...settingOff(stops.length, setsOffForEnd), clockTime(instance, end), "", "", "", ""];
  return {
    header,
    rows: [
      ...(isTimed ? [] : [{ cells: atStart }]),
      ...rows,
      ...(kmToEnd === undefined ? [] : [{ cells: ["Its end", kmToEnd.toFixed(1), ...toEnd] }]),
    ],
  };
}
