import type { Point } from "@sarp/model";

/** What a router says of one of its table's points. */
export interface Waypoint {
  /** Where it put the point on a road; absent if it found none. */
  readonly point?: Point;
  /** How many km it moved the point, if it tells. */
  readonly moved?: number;
  /** The point that it was asked for, if it tells. */
  readonly asked?: Point;
}

/** Kilometres and minutes between places, from a file of their own. `Infinity` is a leg without a road. */
export interface Matrix {
  readonly source: string;
  readonly distances: number[][];
  readonly durations?: number[][];
  readonly labels?: readonly string[];
  readonly waypoints?: readonly Waypoint[];
  /** The name of the router that it came from. */
  readonly router?: string;
  readonly notes: string[];
}

export const POINTS_IN_ORDER = "`sarp convert --format points` lists the places in order";

/** Many locations may share a router's point, so the file's size does not bound the instance's matrix. */
export const MOST_PLACES = 10_000;

/** Reorders each row where it lies, since a second copy of a large matrix would double the memory. */
export function inOrder(rows: readonly number[][], positions: readonly number[]): number[][] {
  const picked = new Float64Array(positions.length);
  for (const from of new Set(positions)) {
    const row = rows[from];
    for (let to = 0; to < positions.length; to++) picked[to] = row[positions[to]];
    for (let to = 0; to < positions.length; to++) row[to] = picked[to];
    row.length = positions.length;
  }
  return positions.map((from) => rows[from]);
}
