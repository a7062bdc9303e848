import { formatClock, type ScheduledRoute, type Stop } from "@sarp/model";
import { type Scene, serviceTimeOf } from "./scene.js";
import { plainNumber } from "./words.js";

export interface Timetable {
  readonly header: readonly string[];
  /** The departure and the arrival at the vehicle's end have no `stop`. */
  readonly rows: readonly { readonly cells: readonly string[]; readonly stop?: Stop }[];
}

const NOUNS = { passenger: "Ride", pickup: "Pick up", delivery: "Deliver" };

/** A route as a table to read. A ride takes its service time twice: to board and to leave. */
export function timetableOf({ instance }: Scene, { departure, stops, end, kmToEnd }: ScheduledRoute): Timetable {
  const rows = stops.map((stop) => ({
    stop,
    cells: [
      `${NOUNS[stop.kind]} ${stop.id}`,
      stop.km.toFixed(1),
      ...[stop.arrival, stop.start, stop.end].map((minute) => formatClock(minute)),
      `${stop.kind === "passenger" ? "2 × " : ""}${plainNumber(serviceTimeOf(instance, stop))}`,
      plainNumber(stop.load),
    ],
  }));
  return {
    header: ["Stop", "km to it", "Arrive", "Start", "Leave", "Service, min", "Load"],
    rows: [
      { cells: ["Its start", "", "", "", formatClock(departure), "", ""] },
      ...rows,
      ...(kmToEnd === undefined ? [] : [{ cells: ["Its end", kmToEnd.toFixed(1), formatClock(end), "", "", "", ""] }]),
    ],
  };
}
