import type { Point, TimeWindow } from "@sarp/model";
import { cornersOf } from "../corners.js";
import { type Focus, type Scene, sameRequest, trackOf } from "../scene.js";
import type { Size } from "../svg.js";

const MARGIN = 22;
/** Of the frame, so that what is in focus has some of its surroundings. */
const SHARE_FOR_FOCUS = 0.8;
const MOST_ZOOM_ON_FOCUS = 12;

/** After fitting the scene, the map is magnified by `zoom` about its middle and moved by `x` and `y` pixels. */
export interface Camera extends Point {
  readonly zoom: number;
}

export interface MapFrame extends Size {
  readonly camera?: Camera;
}

export interface MapOptions extends MapFrame {
  /** Drawn in full, with the rest faded. */
  readonly focus?: Focus;
  /** Shows where each vehicle is at this minute, and the leg it is on. Of a replay, it shows only what is known by then. */
  readonly time?: number;
  /** Shows only what happens in it. */
  readonly period?: TimeWindow;
  /** The colour of the ground. With it, labels stay readable over lines. */
  readonly paper?: string;
}

export interface Projection extends Size {
  readonly pixelsPerKm: number;
  toPixels(point: Point): Point;
  toKm(pixel: Point): Point;
}

function pixelsPerKmToFit([low, high]: Scene["corners"], { width, height }: Size): number {
  return Math.min((width - 2 * MARGIN) / (high.x - low.x), (height - 2 * MARGIN) / (high.y - low.y));
}

/** One scale for both axes, so that shapes stay true. */
export function project({ corners }: Scene, frame: MapFrame): Projection {
  const { width, height, camera = { zoom: 1, x: 0, y: 0 } } = frame;
  const [low, high] = corners;
  const fit = pixelsPerKmToFit(corners, frame);
  const pixelsPerKm = (fit > 0 && fit < Infinity ? fit : 100) * camera.zoom;
  const left = width / 2 + camera.x - ((low.x + high.x) / 2) * pixelsPerKm;
  const bottom = height / 2 + camera.y + ((low.y + high.y) / 2) * pixelsPerKm;
  return {
    width,
    height,
    pixelsPerKm,
    toPixels: ({ x, y }) => ({ x: left + x * pixelsPerKm, y: bottom - y * pixelsPerKm }),
    toKm: ({ x, y }) => ({ x: (x - left) / pixelsPerKm, y: (bottom - y) / pixelsPerKm }),
  };
}

/** The camera that shows a vehicle's whole route, or a request that is left out. */
export function cameraOn(scene: Scene, { width, height }: Size, focus: Focus): Camera {
  const lines = trackOf(scene, focus)?.legs ?? scene.unserved.filter(({ stop }) => sameRequest(stop, focus.stop));
  if (lines.length === 0) return { zoom: 1, x: 0, y: 0 };
  const [low, high] = cornersOf(lines.flatMap(({ from, to }) => [from, to]));
  const home = project(scene, { width, height });
  const fit = pixelsPerKmToFit([low, high], home) / home.pixelsPerKm;
  // Only a stray makes it zoom out.
  const zoom = fit > 0 ? Math.min(MOST_ZOOM_ON_FOCUS, fit, Math.max(1, SHARE_FOR_FOCUS * fit)) : 1;
  const middle = home.toPixels({ x: (low.x + high.x) / 2, y: (low.y + high.y) / 2 });
  return { zoom, x: zoom * (width / 2 - middle.x), y: zoom * (height / 2 - middle.y) };
}
