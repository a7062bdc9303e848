import { InputError, type Instance, isGeographic } from "@sarp/model";
import { positionsOf } from "./match-points.js";
import { inOrder, type Matrix, MOST_PLACES } from "./matrix.js";

/**
 * The instance on a matrix, whose rows it takes over. `given` has each location's row;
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
      distances: inOrder(distances, positions),
      ...(durations && { durations: inOrder(durations, positions) }),
      ...((isGeographic(instance.travel) || matrix.waypoints) && instance.locations.length > 0 && { geographic: true }),
    },
  };
}
