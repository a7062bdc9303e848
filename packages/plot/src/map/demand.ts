import type { Point, TimeWindow } from "@sarp/model";
import { max, sum, tickStep } from "d3-array";
import { ACTIVITIES } from "../hours.js";
import { type LegendItem, swatch } from "../legend.js";
import { hasPlan, type Scene, unservedWord } from "../scene.js";
import { box, circle, square } from "../shapes.js";
import { type Child, fill, stroke } from "../svg.js";
import { formatLength, grouped } from "../words.js";
import type { MapOptions, Projection } from "./camera.js";
import { eachPickup, framing } from "./detail.js";
import { Tally } from "./tally.js";

export const DEMAND_COLOUR = ACTIVITIES.ride.colour;
export const LEFT_OUT_COLOUR = "#e0560f";

const SHADES = [0.14, 0.3, 0.5, 0.74, 1];
const ROUND_NUMBERS = [1, 1.5, 2, 3, 4, 5, 7.5, 10];
const [SMALLEST_CELL, LARGEST_CELL] = [10, 16];
const [MOST_DOTS, MOST_IN_A_SPARSE_SQUARE] = [600, 4];
const SHARE_OF_AN_HOUR = 0.1;
/** Left-out requests are counted in squares of this many cells a side. */
const CELLS_TO_A_RING = 2;
const [RADIUS_OF_ONE, LARGEST_RADIUS] = [3, 8.5];

function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * (ROUND_NUMBERS.find((round) => round * power >= value) ?? 10);
}

export interface Demand {
  /** Where requests start, and rings where those that are left out do. */
  readonly marks: Child;
  readonly key: readonly LegendItem[];
  /** Pickups beyond the frame. */
  readonly outside: number;
}

/** A route, or a fleet on the move, has the map to itself. */
export const showsDemand = ({ focus, time }: Partial<MapOptions>): boolean =>
  focus?.vehicle === undefined && time === undefined;

export function demandOf(scene: Scene, projection: Projection, period: TimeWindow | undefined): Demand {
  const { width, height, pixelsPerKm } = projection;
  const isInFrame = framing(projection);
  const isPlanned = hasPlan(scene);
  const { passengers, parcels } = scene.instance;
  // Not by those in the frame, or the squares would change with every move.
  const expected = (passengers.length + parcels.length) * (period ? SHARE_OF_AN_HOUR : 1);
  const side = Math.max(SMALLEST_CELL, Math.min(LARGEST_CELL, Math.sqrt((1.5 * width * height) / expected)));
  const km = roundUp((0.85 * side) / pixelsPerKm);
  const tally = new Tally(projection, km);
  const leftOut: Point[] = [];
  let outside = 0;
  eachPickup(scene, period, (place, _, track) => {
    if (isInFrame(place)) {
      tally.add(place);
      if (isPlanned && !track) leftOut.push(place);
    } else outside++;
  });
  const most = max(tally.counts) ?? 0;
  const isSparse = most <= MOST_IN_A_SPARSE_SQUARE && sum(tally.counts) <= MOST_DOTS;
  const { marks, key } = isSparse ? dotsOf(scene, projection, period) : squaresOf(tally, most);
  const { rings, largest, radius } = ringsOf(leftOut, new Tally(projection, CELLS_TO_A_RING * km));
  const largestRing: LegendItem = [
    ring(circle({ x: 18, y: 0 }, radius)),
    unservedWord(scene) + (largest === 1 ? "" : `; a ring this size is ${grouped(largest)}`),
  ];
  return { marks: [marks, ring(rings)], key: largest > 0 ? [...key, largestRing] : key, outside };
}

function squaresOf(tally: Tally, most: number): Pick<Demand, "marks" | "key"> {
  const steps = stepsUpTo(most);
  const shadeOf = (step: number): number => SHADES[Math.round(((step + 1) * SHADES.length) / steps.length) - 1];
  const paths = steps.map(() => "");
  tally.counts.forEach((count, cell) => {
    if (count === 0) return;
    const { x, y } = tally.topLeftOf(cell);
    // Whole pixels are quicker to fill, and leave no seams.
    const [left, top] = [Math.round(x), Math.round(y)];
    const shape = box(left, top, Math.round(x + tally.side) - left, Math.round(y + tally.side) - top);
    paths[steps.findLastIndex((least) => count >= least)] += shape;
  });
  const key = steps.map((least, step): LegendItem => {
    const last = (steps[step + 1] ?? Infinity) - 1;
    const range = last === least ? String(least) : `${least}–${last}`;
    const words = last < Infinity ? range : `${least} or more pickups in a square of ${formatLength(tally.km)}`;
    return [swatch(DEMAND_COLOUR, shadeOf(step)), words];
  });
  return { marks: paths.map((d, step) => fill(d, DEMAND_COLOUR, { opacity: shadeOf(step) })), key };
}

/** Where squares would hold one pickup each, the pickups themselves say more. */
function dotsOf(scene: Scene, projection: Projection, period: TimeWindow | undefined): Pick<Demand, "marks" | "key"> {
  const isInFrame = framing(projection);
  const dot = (pixel: Point, isRide: boolean): Child =>
    isRide ? fill(circle(pixel, 3), DEMAND_COLOUR) : fill(square(pixel, 2.6), ACTIVITIES.parcel.colour);
  const marks: Child[] = [];
  eachPickup(scene, period, (place, { stop }) => {
    if (isInFrame(place)) marks.push(dot(projection.toPixels(place), stop.kind === "passenger"));
  });
  const sample = { x: 20, y: 0 };
  return {
    marks,
    key: [
      [dot(sample, true), "a ride starts"],
      [dot(sample, false), "a parcel starts"],
    ],
  };
}

export const ring = (d: string): Child => [fill(d, LEFT_OUT_COLOUR, { opacity: 0.3 }), stroke(d, LEFT_OUT_COLOUR, 1.2)];

/** The least count of each shade. They grow by a like factor, as a city's centre has many times its edge's demand. */
function stepsUpTo(most: number): number[] {
  const steps = SHADES.map((_, step) => Math.max(1, most) ** (step / (SHADES.length - 0.4)));
  return [...new Set(steps.map((step) => Math.round(step < 5 ? step : tickStep(0, step, 1))))];
}

/** Each at the middle of those it counts, with an area by their number. */
function ringsOf(places: readonly Point[], tally: Tally): { rings: string; largest: number; radius: number } {
  const sums = new Map<number, Point>();
  for (const place of places) {
    const cell = tally.add(place);
    const { x, y } = sums.get(cell) ?? { x: 0, y: 0 };
    sums.set(cell, { x: x + place.x, y: y + place.y });
  }
  const largest = max(tally.counts) ?? 0;
  const radiusOf = (count: number): number =>
    Math.sqrt(count) * Math.min(RADIUS_OF_ONE, Math.min(LARGEST_RADIUS, 0.42 * tally.side) / Math.sqrt(largest));
  const rings = [...sums].map(([cell, { x, y }]) => {
    const count = tally.counts[cell];
    return circle(tally.projection.toPixels({ x: x / count, y: y / count }), radiusOf(count));
  });
  return { rings: rings.join(""), largest, radius: radiusOf(largest) };
}
