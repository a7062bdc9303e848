import { InputError } from "./input-error.js";
import type { Instance, MatrixTravel, TimeWindow } from "./instance.js";
import { isGeographic, METRIC_NAMES } from "./metrics.js";

export type Path = readonly (string | number)[];

/** A value that makes no sense, and the keys that lead to it from the instance. */
export interface InstanceFault {
  readonly path: Path;
  readonly cause: string;
}

type Faults = Iterable<InstanceFault>;

// Past this, sums of doubles can no longer keep the tolerance, and squares soon overflow.
const LARGEST = 1e9;

/** Writes a path as in JavaScript: `passengers[2].window`. */
export function formatPath(path: Path): string {
  return path.map((key, depth) => (typeof key === "number" ? `[${key}]` : depth === 0 ? key : `.${key}`)).join("");
}

/** Throws an `InputError` that lists every fault of the instance, if it has any. */
export function assertValid(instance: Instance, source?: string): void {
  const faults = findFaults(instance).map(({ path, cause }) => ({ place: formatPath(path), cause }));
  if (faults.length > 0) throw new InputError(faults, source);
}

export function findFaults(instance: Instance): InstanceFault[] {
  return [...travelFaults(instance), ...constantFaults(instance), ...itemFaults(instance), ...idFaults(instance)];
}

function within(value: number | undefined, least: number, most: number, path: Path): Faults {
  if (typeof value !== "number" || Number.isNaN(value)) return [{ path, cause: `must be a number, not ${value}` }];
  if (value < least) return [{ path, cause: `must be at least ${least}, not ${value}` }];
  return value > most ? [{ path, cause: `must be at most ${most}, not ${value}` }] : [];
}

const amount = (value: number, path: Path): Faults => within(value, 0, LARGEST, path);

function* positive(value: number, path: Path): Faults {
  if (value <= 0) yield { path, cause: `must be above 0, not ${value}` };
  else yield* within(value, 1 / LARGEST, LARGEST, path);
}

function* windowFaults({ earliest, latest }: TimeWindow, path: Path): Faults {
  yield* within(earliest, -LARGEST, LARGEST, [...path, "earliest"]);
  yield* within(latest, -LARGEST, LARGEST, [...path, "latest"]);
  if (latest < earliest) yield { path, cause: `the window ends at ${latest}, before it starts at ${earliest}` };
}

function* travelFaults({ travel, locations }: Instance): Faults {
  yield* positive(travel.speed, ["travel", "speed"]);
  if (travel.metric === "matrix") yield* matrixFaults(travel, locations.length || travel.distances.length);
  else if (!METRIC_NAMES.includes(travel.metric)) {
    yield { path: ["travel", "metric"], cause: `must be matrix or one of ${METRIC_NAMES.join(", ")}` };
  } else yield* positive(travel.detour ?? 1, ["travel", "detour"]);

  const degrees = isGeographic(travel);
  for (const [index, { x, y }] of locations.entries()) {
    yield* within(x, -LARGEST, LARGEST, ["locations", index, "x"]);
    yield* within(y, -LARGEST, LARGEST, ["locations", index, "y"]);
    if (degrees && (Math.abs(x) > 90 || Math.abs(y) > 180)) {
      const cause = `${travel.metric} needs x as latitude (±90) and y as longitude (±180), not ${x}, ${y}`;
      yield { path: ["locations", index], cause };
    }
  }
}

function* matrixFaults(travel: MatrixTravel, size: number): Faults {
  for (const name of ["distances", "durations"] as const) {
    const rows = travel[name];
    if (rows === undefined) continue;
    if (rows.length !== size) yield { path: ["travel", name], cause: `has ${rows.length} rows for ${size} locations` };
    for (const [from, row] of rows.entries()) {
      const path = ["travel", name, from];
      if (row.length !== size) yield { path, cause: `has ${row.length} values for ${size} locations` };
      const to = row.findIndex((value) => !(typeof value === "number" && value >= 0 && value <= LARGEST));
      if (to >= 0) yield* amount(row[to], [...path, to]);
    }
  }
}

function* constantFaults({ fares, serviceTime }: Instance): Faults {
  yield* amount(serviceTime, ["serviceTime"]);
  for (const name of ["passengerBase", "passengerPerKm", "parcelBase", "parcelPerKm", "costPerKm"] as const) {
    yield* amount(fares[name], ["fares", name]);
  }
}

function* itemFaults({ travel, locations, passengers, parcels, vehicles }: Instance): Faults {
  const count = travel.metric === "matrix" ? travel.distances.length : locations.length;
  function* location(value: number, path: Path): Faults {
    if (Number.isInteger(value) && value >= 0 && value < count) return;
    yield { path, cause: `there is no location ${value}; the instance has ${count}, counted from 0` };
  }
  for (const [list, requests] of [
    ["passengers", passengers],
    ["parcels", parcels],
  ] as const) {
    for (const [index, { from, to, fare = 0 }] of requests.entries()) {
      yield* location(from, [list, index, "from"]);
      yield* location(to, [list, index, "to"]);
      yield* amount(fare, [list, index, "fare"]);
    }
  }
  for (const [index, { window }] of passengers.entries()) yield* windowFaults(window, ["passengers", index, "window"]);
  for (const [index, { pickupWindow, deliveryWindow, size }] of parcels.entries()) {
    yield* windowFaults(pickupWindow, ["parcels", index, "pickupWindow"]);
    yield* windowFaults(deliveryWindow, ["parcels", index, "deliveryWindow"]);
    yield* amount(size, ["parcels", index, "size"]);
  }
  for (const [index, { start, window, maxDuration, capacity = 0, fixedCost }] of vehicles.entries()) {
    yield* location(start, ["vehicles", index, "start"]);
    yield* windowFaults(window, ["vehicles", index, "window"]);
    yield* amount(maxDuration, ["vehicles", index, "maxDuration"]);
    yield* amount(capacity, ["vehicles", index, "capacity"]);
    yield* amount(fixedCost, ["vehicles", index, "fixedCost"]);
  }
}

function* idFaults(instance: Instance): Faults {
  for (const list of ["passengers", "parcels", "vehicles"] as const) {
    const seen = new Set<string>();
    for (const [index, { id }] of instance[list].entries()) {
      if (seen.has(id)) yield { path: [list, index, "id"], cause: `the id "${id}" is used twice among the ${list}` };
      seen.add(id);
    }
  }
}
