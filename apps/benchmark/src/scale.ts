import { generate } from "@sarp/generator";
import { distance, flatten, type Instance, type Overrides, withOverrides } from "@sarp/model";
import { solve } from "@sarp/solver";
import { printTable } from "./figures.js";

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A busy day in degrees: short trips, dense quarters and rush hours, with two rides to a parcel. */
export function cityDay(passengers: number): Instance {
  const rules = { speed: 22, serviceTime: 1, maxDuration: 540, capacity: 4 };
  const day = { earliest: 360, latest: 1380 };
  const sizes = { passengers, parcels: passengers / 2, vehicles: passengers / 4, lambda: passengers / 4 };
  const onPlane = generate({
    ...sizes,
    square: 18,
    layout: "clustered",
    times: "rush-hour",
    parcelWindow: 120,
    day,
    rules,
    seed: 1,
  });
  const locations = onPlane.locations.map(({ x, y }) => ({ x: 48 + x / 112, y: 16 + y / 75 }));
  return { ...onPlane, locations, travel: { metric: "haversine", speed: rules.speed } };
}

const onPlane =
  (rules: Overrides) =>
  (day: Instance): Instance => {
    const travel = { metric: "euclidean", speed: day.travel.speed } as const;
    return withOverrides({ ...day, locations: flatten(day.locations, day.travel), travel }, rules);
  };

function asMatrix(day: Instance): Instance {
  const { locations, travel } = day;
  const distances = locations.map((_, from) => locations.map((_, to) => distance(day, from, to)));
  const durations = distances.map((row) => row.map((km) => (60 * km) / travel.speed));
  return { ...day, travel: { metric: "matrix", speed: travel.speed, distances, durations } };
}

/** The ways to state a day in degrees: its travel, and then further rules on the plane. */
export const WAYS: Readonly<Record<string, (day: Instance) => Instance>> = {
  plane: onPlane({}),
  degrees: (day) => day,
  matrix: asMatrix,
  apart: onPlane({ carriage: "apart" }),
  attached: onPlane({ carriage: "attached" }),
  returns: onPlane({ returns: true }),
  "dedicated, returns, optional rides": onPlane({ carriage: "dedicated", returns: true, optionalRides: true }),
};

/** Microseconds a step, without the first plan and the compiler's warm-up. */
export async function timeOfStep(instance: Instance): Promise<number> {
  const iterations = 400_000;
  await solve(instance, { iterations });
  const [first, whole] = [await solve(instance, { iterations: 0 }), await solve(instance, { iterations })];
  return (1e6 * (whole.seconds - first.seconds)) / iterations;
}

/** `timeOf` measures one way in a process of its own, since a process that has seen several is slower for all. */
export function compareWays(timeOf: (way: string) => number, repeats: number): void {
  const ways = Object.keys(WAYS);
  const turns = Array.from({ length: repeats }, () => ways.map(timeOf));
  const times = ways.map((_, way) => median(turns.map((turn) => turn[way])));
  const rows = ways.map((way, index) => [way, times[index].toFixed(1), (times[index] / times[0]).toFixed(2)]);
  printTable([["Travel or rule", "µs a step", "Against the plane"], ...rows]);
}

/** Seconds until every ride is served, and until the parcels are in too, as the day grows tenfold. */
export async function measureGrowth(): Promise<void> {
  const rows: string[][] = [];
  await solve(cityDay(4000), { iterations: 0 });
  for (const passengers of [1332, 13_332, 133_332]) {
    const instance = cityDay(passengers);
    const [served, whole]: number[][] = [[], []];
    for (let repeat = 0; repeat < 3; repeat++) {
      let at = Infinity;
      const { seconds, profit } = await solve(instance, {
        iterations: 0,
        onProgress(progress) {
          if (progress.profit !== null) at = Math.min(at, progress.seconds);
        },
      });
      if (profit === null) throw new Error(`no first plan for ${passengers} passengers`);
      served.push(Math.min(at, seconds));
      whole.push(seconds);
    }
    rows.push([String(1.5 * passengers), median(served).toFixed(2), median(whole).toFixed(2)]);
  }
  printTable([["Requests", "Every ride served, s", "With parcels, checked, s"], ...rows]);
}
