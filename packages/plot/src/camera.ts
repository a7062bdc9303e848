import type { Point } from "@sarp/model";
import type { Focus, Scene } from "./scene.js";
import type { Size } from "./svg.js";

const MARGIN = 22;
const PIXELS_IN_REACH = 14;

/** After fitting the scene, the map is magnified by `zoom` about its middle and moved by `x` and `y` pixels. */
export interface Camera extends Point {
  readonly zoom: number;
}

export interface MapFrame extends Size {
  readonly camera?: Camera;
}

export interface Projection {
  readonly pixelsPerKm: number;
  toPixels(point: Point): Point;
}

/** One scale for both axes, so that shapes stay true. */
export function project(
  { corners: [low, high] }: Scene,
  { width, height, camera = { zoom: 1, x: 0, y: 0 } }: MapFrame,
): Projection {
  const fit = Math.min((width - 2 * MARGIN) / (high.x - low.x), (height - 2 * MARGIN) / (high.y - low.y));
  const pixelsPerKm = (fit > 0 && fit < Infinity ? fit : 100) * camera.zoom;
  return {
    pixelsPerKm,
    toPixels: ({ x, y }) => ({
      x: width / 2 + camera.x + (x - (low.x + high.x) / 2) * pixelsPerKm,
      y: height / 2 + camera.y - (y - (low.y + high.y) / 2) * pixelsPerKm,
    }),
  };
}

/** What lies nearest to a pixel of the map, if anything is in reach. */
export function pickOnMap(scene: Scene, frame: MapFrame, pixel: Point): Focus | undefined {
  const { toPixels } = project(scene, frame);
  let [nearest, found]: [number, Focus | undefined] = [PIXELS_IN_REACH, undefined];
  const consider = (from: Point, to: Point, focus: Focus): void => {
    const [a, b] = [toPixels(from), toPixels(to)];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    // A stop belongs to the leg that arrives at it, so a leg's very beginning does not count.
    const along = Math.max(0.02, Math.min(1, ((pixel.x - a.x) * dx + (pixel.y - a.y) * dy) / (dx * dx + dy * dy || 1)));
    const pixels = Math.hypot(a.x + along * dx - pixel.x, a.y + along * dy - pixel.y);
    if (pixels < nearest) [nearest, found] = [pixels, focus];
  };
  for (const { route, legs } of scene.tracks) {
    for (const { from, to, stop } of legs) consider(from, to, { vehicle: route.vehicle, stop });
  }
  for (const { from, to, stop } of scene.unserved) consider(from, to, { stop });
  return found;
}
