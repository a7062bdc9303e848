import type { Point } from "@sarp/model";
import { ACTIVITIES, ACTIVITY_KINDS, activityAt } from "../hours.js";
import type { Leg, Scene, Track } from "../scene.js";
import { circle } from "../shapes.js";
import { type Child, fill } from "../svg.js";
import type { Projection } from "./camera.js";
import { framing } from "./detail.js";
import { legsIn, type Pen } from "./lines.js";

export interface Position {
  readonly track: Track;
  readonly leg: Leg;
  readonly place: Point;
}

/** Of the vehicles that are at work at this minute. */
export function positionsAt(tracks: readonly Track[], time: number): Position[] {
  return tracks.flatMap((track) => {
    const leg = time <= track.route.end && track.legs.findLast(({ departs }) => departs <= time);
    if (!leg) return [];
    const { from, to, departs, arrives } = leg;
    const done = Math.min(1, (time - departs) / (arrives - departs) || 0);
    return { track, leg, place: { x: from.x + done * (to.x - from.x), y: from.y + done * (to.y - from.y) } };
  });
}

/** Each in its own colour, with the leg that it is on. */
export function vehiclesAt(tracks: readonly Track[], time: number, pen: Pen): Child {
  return positionsAt(tracks, time).map(({ track, leg, place }) => [
    time < leg.arrives && legsIn(track, [leg], pen),
    fill(circle(pen.projection.toPixels(place), 7 * pen.weight), track.colour, {
      "data-car": track.route.vehicle,
      stroke: "currentColor",
      "stroke-width": 1.5 * pen.weight,
    }),
  ]);
}

/** A dot for each, in the colour of what it does. */
export function fleetAt({ tracks }: Scene, time: number, projection: Projection): Child {
  const { width, height, toPixels } = projection;
  const isInFrame = framing(projection);
  const seen = positionsAt(tracks, time).filter(({ place }) => isInFrame(place));
  const radius = Math.max(2, Math.min(5, Math.sqrt((width * height) / seen.length) / 7));
  // A path for each dot, as one path of a thousand overlapping circles is slow to fill.
  return ACTIVITY_KINDS.toReversed().map((kind) =>
    seen
      .filter(({ leg }) => activityAt(leg, time) === kind)
      .map(({ place }) => fill(circle(toPixels(place), radius), ACTIVITIES[kind].colour)),
  );
}
