import { type Instance, type Point, travelTime, type Vehicle, visitOf } from "@sarp/model";
import { KM_IN_UNIT } from "../basics/lengths.js";
import { assertCounts } from "../basics/limits.js";
import type { TableOptions } from "../basics/options.js";
import type { TableFault } from "../columns/table.js";
import type { Geometry } from "../maps/geometry.js";
import type { Locator } from "../maps/locator.js";
import { type Entry, ofKind } from "../records/entry.js";
import { BadCell } from "../values/bad-cell.js";

const STARTS: Readonly<Record<Geometry, string>> = { degrees: "LAT,LON", plane: "X,Y", matrix: "PLACE" };

/** The vehicles that the options give, for tables that list none. What is wrong with that goes into `faults`. */
export function unlistedVehicles(
  entries: readonly Entry[],
  locator: Locator,
  { start, startPlace, xyUnit }: Pick<TableOptions, "start" | "startPlace" | "xyUnit">,
  fleet: number | "min" | undefined,
  faults: TableFault[],
): Entry[] {
  const refuse = (fault: TableFault): Entry[] => {
    faults.push(fault);
    return [];
  };
  if (entries.some(({ kind }) => kind === "vehicle"))
    return (start ?? startPlace) ? refuse({ cause: "--start is for tables that list no vehicles, and these do" }) : [];
  // A row that could not be read may be a vehicle's.
  if (entries.length === 0 || faults.some(({ bad, need }) => !need && (!bad || entries[0].table?.has("kind"))))
    return [];
  const isByName = startPlace !== undefined && locator.takesNames;
  if (fleet === undefined || !(isByName || (start && (locator.geometry !== "matrix" || locator.fault)))) {
    const cause =
      `no vehicles are listed; give their number and start with --vehicles N --start ${STARTS[locator.geometry]}, ` +
      "or make up vehicles and parcels with sarp generate --rides";
    return refuse({ cause, need: "vehicles" });
  }
  const length = fleet === "min" ? Math.max(1, ofKind(entries, "passenger").length) : fleet;
  assertCounts({ requests: 0, vehicles: length }, "--vehicles");
  try {
    const from = isByName ? locator.read(startPlace, "") : start && inKm(start, entries[0], xyUnit);
    return Array.from({ length }, () => ({ kind: "vehicle", from, times: {}, amounts: {} }));
  } catch (error) {
    if (!(error instanceof BadCell)) throw error;
    return refuse({ source: "--start", cause: error.message });
  }
}

/** Beside a table in metres or feet, a start may be given in that unit or in km. The nearer reading is meant. */
function inKm(start: Point, { table, from }: Entry, xyUnit: TableOptions["xyUnit"]): Point {
  const unit = table?.columnsOf("from_x")[0]?.unit ?? KM_IN_UNIT[xyUnit ?? "km"];
  if (typeof from !== "object") return start;
  const converted = { x: start.x * unit, y: start.y * unit };
  const squareOff = ({ x, y }: Point): number => (x - from.x) ** 2 + (y - from.y) ** 2;
  return unit < 1 && squareOff(converted) < squareOff(start) ? converted : start;
}

/** Lets the vehicles without a shift of their own serve rides around midnight. */
export function widen(instance: Instance, isOpen: (vehicle: Vehicle) => boolean): Instance {
  const open = instance.vehicles.find(isOpen);
  if (!open) return instance;
  let { earliest, latest } = open.window;
  const starts = [...new Set([open.start, ...instance.vehicles.map(({ start }) => start)])];
  const ends = [...new Set([open.end, ...instance.vehicles.map(({ end }) => end)])];
  for (const request of instance.passengers.keys()) {
    const { entry, exit, window, duration } = visitOf(instance, { kind: "passenger", request });
    const leaveBy = (start: number): number => window.latest - travelTime(instance, start, entry);
    if (!starts.some((start) => leaveBy(start) >= earliest)) {
      earliest = Math.floor(starts.map(leaveBy).find(Number.isFinite) ?? earliest);
    }
    const finish = (end: number | undefined): number =>
      window.earliest + duration + (end === undefined ? 0 : travelTime(instance, exit, end));
    if (!ends.some((end) => finish(end) <= latest))
      latest = Math.ceil(ends.map(finish).find(Number.isFinite) ?? latest);
  }
  const window = { earliest, latest };
  return {
    ...instance,
    vehicles: instance.vehicles.map((vehicle) => (isOpen(vehicle) ? { ...vehicle, window } : vehicle)),
  };
}
