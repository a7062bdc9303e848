import { flatten, type Instance, type MatrixTravel, type Point } from "@sarp/model";
import type { Places } from "./compile-travel.js";

/** Where nodes are entered and left, on a map on which straight lines are about as long as the legs, or shorter. */
export interface Plane {
  readonly entryX: Float64Array;
  readonly entryY: Float64Array;
  readonly exitX: Float64Array;
  readonly exitY: Float64Array;
  /** No leg is shorter than the difference in y by more than this, which proofs may count on. */
  readonly shortfall: number;
}

/** A map made from roads is rough, so it is drawn small. */
const MATRIX_SCALE = 0.75;
/** Metrics round down by less than this many km. */
const MOST_ROUNDED = 0.101;

export function layOnPlane({ travel, locations }: Instance, { entry, exit, ends }: Places): Plane {
  const points = travel.metric === "matrix" ? embed(travel) : flatten(locations, travel);
  const scale = travel.metric === "matrix" ? MATRIX_SCALE : (travel.detour ?? 1);
  const [entryX, entryY, exitX, exitY] = Array.from({ length: 4 }, () => new Float64Array(entry.length + ends.length));
  for (let node = 0; node < entry.length; node++) {
    entryX[node] = points[entry[node]].x * scale;
    entryY[node] = points[entry[node]].y * scale;
    exitX[node] = points[exit[node]].x * scale;
    exitY[node] = points[exit[node]].y * scale;
  }
  for (const [vehicle, end] of ends.entries()) {
    if (end === undefined) continue;
    entryX[entry.length + vehicle] = points[end].x * scale;
    entryY[entry.length + vehicle] = points[end].y * scale;
  }
  return { entryX, entryY, exitX, exitY, shortfall: travel.metric === "matrix" ? Infinity : MOST_ROUNDED * scale };
}

/** FastMap (Faloutsos and Lin 1995): an axis runs between two far locations, and the next takes what that leaves. */
function embed({ distances }: MatrixTravel): Point[] {
  const square = (a: number, b: number): number => {
    const km = Math.min(distances[a][b], distances[b][a]);
    return km < Infinity ? km * km : 0;
  };
  const x = axisBy(distances.length, square);
  const y = axisBy(distances.length, (a, b) => Math.max(0, square(a, b) - (x[a] - x[b]) * (x[a] - x[b])));
  return x.map((_, location) => ({ x: x[location], y: y[location] }));
}

function axisBy(count: number, square: (a: number, b: number) => number): number[] {
  const all = [...Array(count).keys()];
  const farthestFrom = (a: number): number => all.reduce((far, b) => (square(a, b) > square(a, far) ? b : far), a);
  const first = farthestFrom(0);
  const last = farthestFrom(first);
  return all.map((location) => {
    const length = Math.sqrt(square(first, last));
    return length > 0 ? (square(first, location) - square(last, location)) / (2 * length) : 0;
  });
}
