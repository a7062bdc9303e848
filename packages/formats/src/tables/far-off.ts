import { type Fault, flatten, type Point } from "@sarp/model";
import type { Entry, Side } from "./entries.js";

const LEAST_KM = 100;
const TIMES_THE_SPREAD = 10;

const median = (values: readonly number[]): number => Float64Array.from(values).sort()[values.length >> 1];

/** Finds latitudes and longitudes that are out of range or swapped. Other far-off points are only `doubts`. */
export function checkDegrees(entries: readonly Entry[]): { faults: Fault[]; doubts: Fault[] } {
  const ends = entries.flatMap((entry) =>
    (["from", "to"] as Side[]).flatMap((side) => {
      const point = entry[side];
      return typeof point === "object" ? [{ entry, side, point }] : [];
    }),
  );
  const centre = { x: median(ends.map(({ point }) => point.x)), y: median(ends.map(({ point }) => point.y)) };
  const kmOff = (point: Point): number => {
    const [a, b] = flatten([centre, point], { metric: "haversine", speed: 1 });
    return Math.hypot(a.x - b.x, a.y - b.y);
  };
  const farOff = Math.max(LEAST_KM, TIMES_THE_SPREAD * median(ends.map(({ point }) => kmOff(point))));
  const [faults, doubts]: Fault[][] = [[], []];
  for (const { entry, side, point } of ends) {
    const { x, y } = point;
    const report = (list: Fault[], cause: string): unknown => list.push(entry.fault(`${side}_lat`, cause));
    const distance = `${x}, ${y} is ${Math.round(kmOff(point))} km from the other points`;
    if (Math.abs(y) > 180) faults.push(entry.fault(`${side}_lon`, `a longitude is within ±180, not ${y}`));
    else if (Math.abs(x) > 90)
      report(faults, `a latitude is within ±90, not ${x}; are latitude and longitude swapped?`);
    else if (kmOff(point) <= farOff || Math.abs(centre.x) > 90) continue;
    else if (kmOff({ x: y, y: x }) <= farOff) report(faults, `latitude and longitude seem swapped: ${distance}`);
    else report(doubts, distance);
  }
  return { faults, doubts };
}
