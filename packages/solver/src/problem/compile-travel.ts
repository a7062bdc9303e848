import { type Instance, type MatrixTravel, type MetricName, type MetricTravel, toSphere } from "@sarp/model";
import type { Work } from "../work.js";
import type { Coordinates, Table, TravelData } from "./travel.js";

/** The location at which each node up to the vehicles' ends is entered, and left. */
export interface Places {
  readonly entry: Int32Array;
  readonly exit: Int32Array;
  /** By vehicle. An end without a location is free to reach. */
  readonly ends: readonly (number | undefined)[];
}

/** The metrics with a quick form of their own, and their km per unit. */
const QUICK: Partial<Record<MetricName, readonly [Coordinates["kind"], number]>> = {
  euclidean: ["plane", 1],
  "euclidean-floor1": ["floored", 1],
  grubhub: ["floored", 1 / 50],
  haversine: ["sphere", 1],
};

export function* compileTravel({ travel, locations }: Instance, places: Places): Work<TravelData> {
  return travel.metric === "matrix" ? yield* tabulate(travel, places) : placeNodes(travel, locations, places);
}

function placeNodes(travel: MetricTravel, locations: Instance["locations"], places: Places): TravelData {
  const { entry, exit, ends } = places;
  const quick = QUICK[travel.metric];
  const factor = quick ? quick[1] * (travel.detour ?? 1) : 1;
  const points = new Float64Array(8 * (entry.length + ends.length));
  const axes = axesOf(locations, quick?.[0] === "sphere");
  const put = (location: number, offset: number): void => {
    for (let axis = 0; axis < 3; axis++) points[offset + axis] = axes[3 * location + axis];
  };
  for (let node = 0; node < entry.length; node++) {
    put(entry[node], 8 * node);
    points[8 * node + 3] = factor;
    put(exit[node], 8 * node + 4);
  }
  for (const [vehicle, end] of ends.entries()) {
    // A free end lies at some real place, so that a leg to it takes the same short way through the code as any other.
    put(end ?? entry[0], 8 * (entry.length + vehicle));
    points[8 * (entry.length + vehicle) + 3] = end === undefined ? 0 : factor;
  }
  const minutesPerKm = 60 / travel.speed;
  return quick ? { kind: quick[0], minutesPerKm, points } : { kind: "formula", minutesPerKm, travel, points };
}

/** Three numbers a location. Reading the objects in their own order, and not in the nodes', spares the cache. */
function axesOf(locations: Instance["locations"], isSphere: boolean): Float64Array {
  const axes = new Float64Array(3 * locations.length);
  locations.forEach((point, location) => {
    const own = isSphere ? toSphere(point) : [point.x, point.y];
    for (let axis = 0; axis < own.length; axis++) axes[3 * location + axis] = own[axis];
  });
  return axes;
}

/** Keeps the rows and columns in use, in the nodes' order, so that legs which are tried together lie together. */
function* tabulate({ distances, durations, speed }: MatrixTravel, places: Places): Work<Table> {
  const entries = [...places.entry, ...places.ends];
  const origins = [...new Set(places.exit)];
  const destinations = [...new Set(entries)].filter((location) => location !== undefined);
  // One more column, of zeros, leads to the free ends.
  const width = 2 * (destinations.length + 1);
  const legs = new Float64Array(origins.length * width);
  const totals = { km: 0, minutes: 0 };
  for (const [index, origin] of origins.entries()) {
    const row = legs.subarray(index * width, (index + 1) * width);
    copyRow(row, distances[origin], durations?.[origin], 60 / speed, destinations, totals);
    yield;
  }
  const offsets = (ofNodes: ArrayLike<number | undefined>, inUse: number[], step: number): Int32Array => {
    const offsetOf = new Map<number | undefined, number>(inUse.map((location, index) => [location, index * step]));
    return Int32Array.from(ofNodes, (location) => offsetOf.get(location) ?? inUse.length * step);
  };
  return {
    kind: "table",
    minutesPerKm: totals.km > 0 && totals.minutes > 0 ? totals.minutes / totals.km : 60 / speed,
    legs,
    row: offsets(places.exit, origins, width),
    column: offsets(entries, destinations, 2),
  };
}

/** A leg that cannot be driven takes for ever and has no length, which keeps every sum of money finite. */
function copyRow(
  row: Float64Array,
  distances: readonly number[],
  durations: readonly number[] | undefined,
  minutesPerKm: number,
  destinations: readonly number[],
  totals: { km: number; minutes: number },
): void {
  let [allKm, allMinutes] = [0, 0];
  for (let column = 0; column < destinations.length; column++) {
    const km = distances[destinations[column]];
    const minutes = durations ? durations[destinations[column]] : km * minutesPerKm;
    if (km + minutes === Infinity) row[2 * column + 1] = Infinity;
    else {
      row[2 * column] = km;
      row[2 * column + 1] = minutes;
      allKm += km;
      allMinutes += minutes;
    }
  }
  totals.km += allKm;
  totals.minutes += allMinutes;
}
