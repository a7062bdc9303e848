import { InputError, type Instance, isGeographic } from "@sarp/model";
import { positionsOf } from "./match-points.js";
import type { Matrix } from "./matrix.js";

/** Many locations may share a router's point, so the file's size does not bound the instance's matrix. */
const MOST_PLACES = 10_000;

/**
 * The instance on a matrix, whose rows it takes over. `positions` gives each location's row;
 * without it, waypoints or the plain order do.
 */
export function withMatrix(instance: Instance, matrix: Matrix, given?: readonly number[]): Instance {
  const count = given?.length ?? instance.locations.length;
  if (count > MOST_PLACES)
    throw new InputError(`${count} places are more than the limit of ${MOST_PLACES} for a matrix`, matrix.source);
  const positions = given ?? positionsOf(instance, matrix);
  const { distances, durations } = matrix;
  return {
    ...instance,
    travel: {
      metric: "matrix",
      speed: instance.travel.speed,
      distances: pick(distances, positions),
      ...(durations && { durations: pick(durations, positions) }),
      ...((isGeographic(instance.travel) || matrix.waypoints) && instance.locations.length > 0 && { geographic: true }),
    },
  };
}

/** Reorders each row where it lies, since a second copy of a large matrix would double the memory. */
function pick(rows: readonly number[][], positions: readonly number[]): number[][] {
  const picked = new Float64Array(positions.length);
  for (const from of new Set(positions)) {
    const row = rows[from];
    for (let to = 0; to < positions.length; to++) picked[to] = row[positions[to]];
    for (let to = 0; to < positions.length; to++) row[to] = picked[to];
    row.length = positions.length;
  }
  return positions.map((from) => rows[from]);
}
