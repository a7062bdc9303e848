import { InputError, type Instance, travelTime, type Vehicle, visitOf } from "@sarp/model";
import { assertCounts } from "../limits.js";
import type { Entry } from "./entry.js";
import type { TableOptions } from "./options.js";
import type { Geometry } from "./places.js";

const STARTS: Readonly<Record<Geometry, string>> = { degrees: "LAT,LON", plane: "X,Y", matrix: "PLACE" };

/** The vehicles that the options give, for tables that list none. */
export function unlistedVehicles(
  entries: readonly Entry[],
  geometry: Geometry,
  { start, startPlace }: TableOptions,
  fleet: number | "min" | undefined,
  source: string,
): Entry[] {
  if (entries.some(({ kind }) => kind === "vehicle")) {
    if (start ?? startPlace) throw new InputError("--start is for tables that list no vehicles, and these do", source);
    return [];
  }
  if (entries.length === 0) throw new InputError("there are no rows under the header", source);
  const from = geometry === "matrix" ? startPlace : start;
  if (fleet === undefined || from === undefined) {
    const cause = `no vehicles are listed; give their number and start with --vehicles N --start ${STARTS[geometry]}`;
    throw new InputError(cause, source);
  }
  const length = fleet === "min" ? Math.max(1, entries.filter(({ kind }) => kind === "passenger").length) : fleet;
  assertCounts({ requests: 0, vehicles: length }, "--vehicles");
  return Array.from({ length }, () => ({ kind: "vehicle", from, times: {}, amounts: {} }));
}

/** Lets the vehicles without a shift of their own serve rides around midnight. */
export function widen(instance: Instance, isOpen: (vehicle: Vehicle) => boolean): Instance {
  const open = instance.vehicles.find(isOpen);
  if (!open) return instance;
  let { earliest, latest } = open.window;
  const starts = [...new Set([open.start, ...instance.vehicles.map(({ start }) => start)])];
  for (const request of instance.passengers.keys()) {
    const { entry, window, duration } = visitOf(instance, { kind: "passenger", request });
    const leaveBy = (start: number): number => window.latest - travelTime(instance, start, entry);
    if (!starts.some((start) => leaveBy(start) >= earliest)) {
      earliest = Math.floor(starts.map(leaveBy).find(Number.isFinite) ?? earliest);
    }
    latest = Math.max(latest, Math.ceil(window.earliest + duration));
  }
  const window = { earliest, latest };
  return {
    ...instance,
    vehicles: instance.vehicles.map((vehicle) => (isOpen(vehicle) ? { ...vehicle, window } : vehicle)),
  };
}
