import { InputError, type Instance, type Point, toSphere } from "@sarp/model";
import { kmBetween, type Vector } from "./globe.js";
import { type Matrix, POINTS_IN_ORDER, type Waypoint } from "./matrix.js";

/** Points this close are the same, give or take rounding. */
const KM_OF_DOUBT = 0.1;
const KM_OF_ROUNDING = 0.005;
/** A point moved farther than this may have been asked for anywhere on a wide ring, and its trips are others. */
const MOST_KM_MOVED = 1;
const KM_MOVED_WORTH_A_NOTE = 0.25;

export const nameOfPoint = ({ x, y }: Point): string => `latitude ${x}, longitude ${y}`;

/** Each location's row in the matrix: by the router's points if it lists them, and else in order. */
export function positionsOf({ locations, travel }: Instance, matrix: Matrix): number[] {
  const { source, distances, waypoints, notes } = matrix;
  const count = travel.metric === "matrix" ? travel.distances.length : locations.length;
  if (!waypoints || locations.length === 0) {
    if (distances.length === count) return [...distances.keys()];
    throw new InputError(
      `the matrix is for ${distances.length} places, and there are ${count}; ${POINTS_IN_ORDER}`,
      source,
    );
  }
  const targets = waypoints.map(({ asked, point }) => asked ?? point).map((point) => point && toSphere(point));
  const moves: { km: number; place: string }[] = [];
  const positions = locations.map((location, index) => {
    const here = toSphere(location);
    const position = waypointAt(here, waypoints, targets, waypoints.length === count ? index : undefined);
    if (position === undefined)
      throw new InputError(`the matrix has no point at ${nameOfPoint(location)}; ${POINTS_IN_ORDER}`, source);
    const { point } = waypoints[position];
    const km = point ? kmBetween(here, toSphere(point)) : 0;
    if (km > KM_MOVED_WORTH_A_NOTE)
      moves.push({ km, place: `the nearest road to ${nameOfPoint(location)} is ${km.toFixed(1)} km away` });
    return position;
  });
  const tooFar = moves.filter(({ km }) => km > MOST_KM_MOVED);
  const advice = "is it the right map, asked for these points with longitude first? If so, move the point to its road";
  if (tooFar.length > 0)
    throw new InputError(
      tooFar.map(({ place }) => ({ cause: `for ${matrix.router}, ${place}; ${advice}` })),
      source,
    );
  if (moves.length > 0)
    notes.push(
      `for ${matrix.router}, ${moves[0].place}, and legs count from there${moves.length > 1 ? `; so too for ${moves.length - 1} more` : ""}`,
    );
  return positions;
}

/** `inOrder` is the waypoint that it would be, were the router asked for all places in order. */
function waypointAt(
  here: Vector,
  waypoints: readonly Waypoint[],
  targets: readonly (Vector | undefined)[],
  inOrder: number | undefined,
): number | undefined {
  const missOf = (index: number): number => {
    const [target, { asked, moved = 0 }] = [targets[index], waypoints[index]];
    return target ? Math.abs(kmBetween(here, target) - (asked ? 0 : moved)) : Infinity;
  };
  if (inOrder !== undefined && (missOf(inOrder) <= KM_OF_ROUNDING || !targets[inOrder])) return inOrder;
  let [best, least] = [0, Infinity];
  for (let index = 0; index < waypoints.length; index++) {
    // A far-moved point's ring passes by many places that are not it.
    const miss = missOf(index) + (waypoints[index].asked ? 0 : (waypoints[index].moved ?? 0) / 100);
    if (miss < least) [best, least] = [index, miss];
  }
  if (
    inOrder !== undefined &&
    missOf(inOrder) <= Math.min(KM_OF_DOUBT, least + KM_OF_DOUBT / 2) &&
    least > KM_OF_ROUNDING
  )
    return inOrder;
  if (least < Infinity && missOf(best) <= KM_OF_DOUBT) return best;
  // A router that does not tell how far it moved a point may have moved it farther than that.
  const mayHaveMoved =
    inOrder !== undefined && waypoints[inOrder].asked === undefined && waypoints[inOrder].moved === undefined;
  return mayHaveMoved && missOf(inOrder) <= MOST_KM_MOVED ? inOrder : undefined;
}
