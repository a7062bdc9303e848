import type { Point } from "@sarp/model";
import { type Focus, hasPlan, horizonOf, isLarge, type Leg, type Scene, type Track, trackOf } from "../scene.js";
import { type MapFrame, type MapOptions, project } from "./camera.js";
import { detailOf, eachPickup } from "./detail.js";
import { positionsAt } from "./playback.js";

const PIXELS_IN_REACH = 14;
/** A ring of left-out requests lies over many served ones, and would else never be hit. */
const PIXELS_OF_A_RING = 6;

/** What lies nearest to a pixel of the map, if anything is in reach. */
export function pickOnMap(scene: Scene, frame: MapFrame, pixel: Point): Focus | undefined;
/** Given the options that the map was drawn with, it picks only among what those show. */
export function pickOnMap(scene: Scene, options: MapOptions, pixel: Point): Focus | undefined;
export function pickOnMap(scene: Scene, options: MapOptions, pixel: Point): Focus | undefined {
  if (scene.instance.locations.length === 0) return undefined;
  const { focus, time, period } = options;
  const projection = project(scene, options);
  const { x, y } = projection.toKm(pixel);
  let [nearest, found]: [number, Focus | undefined] = [PIXELS_IN_REACH, undefined];
  const isNearest = (a: Point, b: Point, lead = 0): boolean => {
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    // A stop belongs to the leg that arrives at it, so a leg's very beginning does not count.
    const along = Math.max(0.02, Math.min(1, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy || 1)));
    const pixels = projection.pixelsPerKm * Math.sqrt((a.x + along * dx - x) ** 2 + (a.y + along * dy - y) ** 2) - lead;
    if (!(pixels < nearest)) return false;
    nearest = pixels;
    return true;
  };
  const amongLegs = ({ route: { vehicle } }: Track, legs: readonly Leg[]): void => {
    for (const { from, to, departs, stop, isToEnd } of legs)
      if (departs <= horizonOf(scene, time) && isNearest(from, to)) found = isToEnd ? { vehicle } : { vehicle, stop };
  };

  if (time !== undefined) {
    for (const { track, place } of positionsAt(scene.tracks, time))
      if (isNearest(place, place)) found = { vehicle: track.route.vehicle };
  }
  const focused = isLarge(scene) && trackOf(scene, focus);
  if (focused && !found) amongLegs(focused, focused.legs);
  // In a crowd, what is faded is not meant; and so a click beside the selection clears it.
  if (found || focused || (time !== undefined && isLarge(scene))) return found;
  const detail = detailOf(scene, projection, options);
  for (const { track, legs } of detail?.routes ?? []) amongLegs(track, legs);
  for (const { from, to, stop } of detail?.trips ?? []) if (isNearest(from, to)) found = { stop };
  if (detail) return found;
  const lead = hasPlan(scene) ? PIXELS_OF_A_RING : 0;
  eachPickup(scene, period, (place, { stop }, track) => {
    if (isNearest(place, place, track ? 0 : lead)) found = { vehicle: track?.route.vehicle, stop };
  });
  return found;
}
