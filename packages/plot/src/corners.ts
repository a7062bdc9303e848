import type { Point } from "@sarp/model";
import { extent, quickselect } from "d3-array";

/** On each side. */
const SHARE_OF_STRAYS = 0.005;
/** Beyond the rest, as a share of their extent. */
const ROOM_FOR_STRAYS = 0.15;

/** The south-west and north-east corners around points. */
export function cornersOf(points: readonly Point[]): [Point, Point] {
  const [west = 0, east = 0] = extent(points, ({ x }) => x);
  const [south = 0, north = 0] = extent(points, ({ y }) => y);
  return [
    { x: west, y: south },
    { x: east, y: north },
  ];
}

/** The same without far strays, since one trip out of town would shrink a city to a speck. */
export function cornersOfMost(points: readonly Point[]): [Point, Point] {
  if (points.length === 0) return cornersOf(points);
  const strays = Math.floor(SHARE_OF_STRAYS * points.length);
  const [[west, east], [south, north]] = (["x", "y"] as const).map((axis) => {
    const values = new Float64Array(points.length);
    let [least, most] = [Infinity, -Infinity];
    for (let at = 0; at < points.length; at++) {
      values[at] = points[at][axis];
      least = Math.min(least, values[at]);
      most = Math.max(most, values[at]);
    }
    const [low, high] = [strays, points.length - 1 - strays].map((rank) => quickselect(values, rank)[rank]);
    const room = ROOM_FOR_STRAYS * (high - low);
    return [Math.max(least, low - room), Math.min(most, high + room)];
  });
  return [
    { x: west, y: south },
    { x: east, y: north },
  ];
}
