import { CARRIAGE_NAMES } from "./carriage.js";
import { InputError } from "./input-error.js";
import type { Instance, MatrixTravel, Passenger, TimeWindow } from "./instance.js";
import { isGeographic, METRIC_NAMES } from "./metrics.js";

export type Path = readonly (string | number)[];

/** A value that makes no sense, and the keys that lead to it from the instance. */
export interface InstanceFault {
  readonly path: Path;
  readonly cause: string;
}

/** What is wrong with a value, if anything. A path is built only for a fault, as most of a million values are sound. */
type Cause = string | undefined;
type RequestList = "passengers" | "parcels";

// Past this, sums of doubles can no longer keep the tolerance, and squares soon overflow.
export const LARGEST = 1e9;
const SERVICE_TIMES = ["serviceTime", "pickupServiceTime", "deliveryServiceTime"] as const;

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
  const faults: InstanceFault[] = [];
  checkTravel(instance, faults);
  checkConstants(instance, faults);
  checkItems(instance, faults);
  checkIds(instance, faults);
  if (faults.length === 0) checkRoads(instance, faults);
  return faults;
}

/** Of one request that was added to a valid instance, with its two locations. Whether its id is new is not looked at. */
export function findRequestFaults(instance: Instance, list: RequestList, index: number): InstanceFault[] {
  const faults: InstanceFault[] = [];
  checkRequest(instance, list, index, faults);
  if (faults.length > 0) return faults;
  const { from, to } = instance[list][index];
  if (instance.travel.metric !== "matrix") for (const location of [from, to]) checkLocation(instance, location, faults);
  else if (list === "passengers") checkRoadOf(instance.travel, instance.passengers[index], index, faults);
  return faults;
}

function within(value: number | undefined, least: number, most: number): Cause {
  if (typeof value !== "number" || Number.isNaN(value)) return `must be a number, not ${value}`;
  if (value < least) return `must be at least ${least}, not ${value}`;
  return value > most ? `must be at most ${most}, not ${value}` : undefined;
}

const signed = (value: number): Cause => within(value, -LARGEST, LARGEST);
const amount = (value: number): Cause => within(value, 0, LARGEST);
const positive = (value: number): Cause =>
  value <= 0 ? `must be above 0, not ${value}` : within(value, 1 / LARGEST, LARGEST);

function oneOf(noun: string, position: number, count: number): Cause {
  if (Number.isInteger(position) && position >= 0 && position < count) return undefined;
  return `there is no ${noun} ${position}; the instance has ${count}, counted from 0`;
}

function check(faults: InstanceFault[], cause: Cause, ...path: Path): void {
  if (cause !== undefined) faults.push({ path, cause });
}

function checkField(faults: InstanceFault[], cause: Cause, list: string, index: number, key: string): void {
  if (cause !== undefined) faults.push({ path: [list, index, key], cause });
}

function checkWindow(faults: InstanceFault[], window: TimeWindow, list: string, index: number, key: string): void {
  const { earliest, latest } = window;
  if (earliest <= latest && signed(earliest) === undefined && signed(latest) === undefined) return;
  check(faults, signed(earliest), list, index, key, "earliest");
  check(faults, signed(latest), list, index, key, "latest");
  if (latest < earliest)
    check(faults, `the window ends at ${latest}, before it starts at ${earliest}`, list, index, key);
}

function checkTravel(instance: Instance, faults: InstanceFault[]): void {
  const { travel, locations } = instance;
  check(faults, positive(travel.speed), "travel", "speed");
  if (travel.metric === "matrix") checkMatrices(travel, locations.length || travel.distances.length, faults);
  else if (!METRIC_NAMES.includes(travel.metric)) {
    check(faults, `must be matrix or one of ${METRIC_NAMES.join(", ")}`, "travel", "metric");
  } else check(faults, positive(travel.detour ?? 1), "travel", "detour");

  for (let index = 0; index < locations.length; index++) checkLocation(instance, index, faults);
}

function checkLocation({ travel, locations }: Instance, index: number, faults: InstanceFault[]): void {
  const { x, y } = locations[index];
  checkField(faults, signed(x), "locations", index, "x");
  checkField(faults, signed(y), "locations", index, "y");
  if (isGeographic(travel) && (Math.abs(x) > 90 || Math.abs(y) > 180)) {
    const cause = `${travel.metric} needs x as latitude (±90) and y as longitude (±180), not ${x}, ${y}`;
    check(faults, cause, "locations", index);
  }
}

function checkMatrices(travel: MatrixTravel, size: number, faults: InstanceFault[]): void {
  for (const name of ["distances", "durations"] as const) {
    const rows = travel[name];
    if (rows === undefined) continue;
    if (rows.length !== size) check(faults, `has ${rows.length} rows for ${size} locations`, "travel", name);
    for (const [from, row] of rows.entries()) {
      if (row.length !== size) check(faults, `has ${row.length} values for ${size} locations`, "travel", name, from);
      const to = firstBadLeg(row);
      if (to >= 0) check(faults, amount(row[to]), "travel", name, from, to);
    }
  }
}

function firstBadLeg(row: readonly number[]): number {
  for (let to = 0; to < row.length; to++) {
    const value = row[to];
    if (typeof value !== "number" || !(value >= 0 && (value <= LARGEST || value === Infinity))) return to;
  }
  return -1;
}

function checkConstants({ fares, serviceTime, carriage = "free" }: Instance, faults: InstanceFault[]): void {
  if (!CARRIAGE_NAMES.includes(carriage)) check(faults, `must be one of ${CARRIAGE_NAMES.join(", ")}`, "carriage");
  check(faults, amount(serviceTime), "serviceTime");
  for (const name of ["passengerBase", "passengerPerKm", "parcelBase", "parcelPerKm", "costPerKm"] as const) {
    check(faults, amount(fares[name]), "fares", name);
  }
}

function locationIn({ travel, locations }: Instance, value: number): Cause {
  return oneOf("location", value, travel.metric === "matrix" ? travel.distances.length : locations.length);
}

function checkRequest(instance: Instance, list: RequestList, index: number, faults: InstanceFault[]): void {
  const request = instance[list][index];
  const { from, to, fare = 0, booked = 0, vehicle } = request;
  checkField(faults, locationIn(instance, from), list, index, "from");
  checkField(faults, locationIn(instance, to), list, index, "to");
  checkField(faults, amount(fare), list, index, "fare");
  checkField(faults, signed(booked), list, index, "booked");
  for (const key of SERVICE_TIMES)
    if (request[key] !== undefined) checkField(faults, amount(request[key]), list, index, key);
  if (vehicle !== undefined)
    checkField(faults, oneOf("vehicle", vehicle, instance.vehicles.length), list, index, "vehicle");
  if (list === "passengers") {
    const { window, minutes = 0, km = 0 } = instance.passengers[index];
    checkField(faults, amount(minutes), list, index, "minutes");
    checkField(faults, amount(km), list, index, "km");
    checkWindow(faults, window, list, index, "window");
  } else {
    const { pickupWindow, deliveryWindow, size } = instance.parcels[index];
    checkWindow(faults, pickupWindow, list, index, "pickupWindow");
    checkWindow(faults, deliveryWindow, list, index, "deliveryWindow");
    checkField(faults, amount(size), list, index, "size");
  }
}

function checkItems(instance: Instance, faults: InstanceFault[]): void {
  const { vehicles } = instance;
  const location = (value: number): Cause => locationIn(instance, value);
  for (const list of ["passengers", "parcels"] as const)
    for (let index = 0; index < instance[list].length; index++) checkRequest(instance, list, index, faults);
  vehicles.forEach(({ start, end, window, maxDuration, capacity = 0, fixedCost }, index) => {
    checkField(faults, location(start), "vehicles", index, "start");
    if (end !== undefined) checkField(faults, location(end), "vehicles", index, "end");
    checkWindow(faults, window, "vehicles", index, "window");
    checkField(faults, amount(maxDuration), "vehicles", index, "maxDuration");
    checkField(faults, amount(capacity), "vehicles", index, "capacity");
    checkField(faults, amount(fixedCost), "vehicles", index, "fixedCost");
  });
}

function checkIds(instance: Instance, faults: InstanceFault[]): void {
  for (const list of ["passengers", "parcels", "vehicles"] as const) {
    const seen = new Set<string>();
    instance[list].forEach(({ id }, index) => {
      const known = seen.size;
      if (seen.add(id).size === known)
        check(faults, `the id "${id}" is used twice among the ${list}`, list, index, "id");
    });
  }
}

/**
 * A leg without a road is `Infinity` in both matrices. A ride on one would have no fare and no end, unless it has its own
 * minutes and kilometres.
 */
function checkRoads({ travel, passengers }: Instance, faults: InstanceFault[]): void {
  if (travel.metric !== "matrix") return;
  const { distances, durations = [] } = travel;
  for (const [from, minutes] of durations.entries()) {
    const km = distances[from];
    let to = 0;
    while (to < km.length && (km[to] === Infinity) === (minutes[to] === Infinity)) to++;
    if (to === km.length) continue;
    const cause = "a leg without a road must be so in both distances and durations";
    check(faults, cause, "travel", "durations", from, to);
  }
  for (const [index, passenger] of passengers.entries()) checkRoadOf(travel, passenger, index, faults);
}

function checkRoadOf({ distances }: MatrixTravel, ride: Passenger, index: number, faults: InstanceFault[]): void {
  const { id, from, to, minutes, km } = ride;
  if (distances[from][to] !== Infinity || (minutes !== undefined && km !== undefined)) return;
  check(faults, `no road leads from the pickup of passenger ${id} to the drop-off`, "passengers", index);
}
