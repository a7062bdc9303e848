import type { Point } from "@sarp/model";
import { max, tickStep } from "d3-array";
import { ACTIVITIES } from "../hours.js";
import { hasPlan, type Scene } from "../scene.js";
import { box, circle } from "../shapes.js";
import { type Child, fill, haloOf, label, stroke } from "../svg.js";
import { counted, formatLength, grouped } from "../words.js";
import type { MapOptions, Projection } from "./camera.js";
import { eachPickup, framing } from "./detail.js";

export const DEMAND_COLOUR = ACTIVITIES.ride.colour;
export const LEFT_OUT_COLOUR = "#e0560f";

const SHADES = [0.14, 0.3, 0.5, 0.74, 1];
const ROUND_NUMBERS = [1, 1.5, 2, 3, 4, 5, 7.5, 10];
const [SMALLEST_CELL, LARGEST_CELL] = [10, 16];
/** Left-out requests are counted in squares of this many cells a side. */
const CELLS_TO_A_RING = 2;
const KEY_STEP = 33;

function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * (ROUND_NUMBERS.find((round) => round * power >= value) ?? 10);
}

/** Counts in squares that are fixed to the ground, so that they stay put as the map moves. */
class Grid {
  readonly counts: Int32Array;
  /** In pixels. */
  readonly side: number;
  private readonly columns: number;
  private readonly first: Point;

  constructor(
    readonly projection: Projection,
    private readonly km: number,
  ) {
    const { x, y } = projection.toKm({ x: 0, y: projection.height });
    this.side = km * projection.pixelsPerKm;
    this.first = { x: Math.floor(x / km), y: Math.floor(y / km) };
    this.columns = Math.ceil(projection.width / this.side) + 1;
    this.counts = new Int32Array(this.columns * (Math.ceil(projection.height / this.side) + 1));
  }

  /** For a point in the frame. */
  add({ x, y }: Point): number {
    const cell = (Math.floor(y / this.km) - this.first.y) * this.columns + Math.floor(x / this.km) - this.first.x;
    this.counts[cell]++;
    return cell;
  }

  topLeftOf(cell: number): Point {
    const [column, row] = [cell % this.columns, Math.floor(cell / this.columns)];
    return this.projection.toPixels({ x: (this.first.x + column) * this.km, y: (this.first.y + row + 1) * this.km });
  }
}

/** Where requests start, as shaded squares; and where those that are left out do, as rings. */
export function demandOf(scene: Scene, projection: Projection, options: MapOptions): { marks: Child; key: Child } {
  const { width, height, pixelsPerKm } = projection;
  const isInFrame = framing(projection);
  const isPlanned = hasPlan(scene);
  const [places, leftOut]: Point[][] = [[], []];
  let all = 0;
  eachPickup(scene, options.period, (place, _, track) => {
    all++;
    if (!isInFrame(place)) return;
    places.push(place);
    if (isPlanned && !track) leftOut.push(place);
  });
  // By all pickups, as the number in the frame would change the squares with every move.
  const side = Math.max(SMALLEST_CELL, Math.min(LARGEST_CELL, Math.sqrt((1.5 * width * height) / all)));
  const km = roundUp((0.85 * side) / pixelsPerKm);
  const grid = new Grid(projection, km);
  for (const place of places) grid.add(place);
  const steps = stepsUpTo(max(grid.counts) ?? 1);
  const shadeOf = (step: number): number => SHADES[Math.round(((step + 1) * SHADES.length) / steps.length) - 1];
  const paths = steps.map(() => "");
  grid.counts.forEach((count, cell) => {
    if (count === 0) return;
    const { x, y } = grid.topLeftOf(cell);
    // Whole pixels are quicker to fill, and leave no seams.
    const [left, top] = [Math.round(x), Math.round(y)];
    const square = box(left, top, Math.round(x + grid.side) - left, Math.round(y + grid.side) - top);
    paths[steps.findLastIndex((least) => count >= least)] += square;
  });
  const { rings, largest, radius } = ringsOf(leftOut, new Grid(projection, CELLS_TO_A_RING * km));

  const text = (x: number, y: number, words: string): Child => label(x, y, words, "start", haloOf(options.paper));
  const outside = all - places.length;
  const top = height - 52;
  const ringAt = { x: 10 + radius, y: top - 24 - radius };
  return {
    marks: [paths.map((d, step) => fill(d, DEMAND_COLOUR, { opacity: shadeOf(step) })), ring(rings)],
    key: [
      largest > 0 && [
        ring(circle(ringAt, radius)),
        text(16 + 2 * radius, ringAt.y + 4, `${grouped(largest)} left out`),
      ],
      text(10, top - 5, `pickups per ${formatLength(km)} square`),
      steps.map((least, step) => [
        options.paper && fill(box(10 + step * KEY_STEP, top, KEY_STEP, 9), options.paper),
        fill(box(10 + step * KEY_STEP, top, KEY_STEP, 9), DEMAND_COLOUR, { opacity: shadeOf(step) }),
        text(10 + step * KEY_STEP, top + 21, `${least}+`),
      ]),
      outside > 0 &&
        !options.camera &&
        label(width - 6, height - 6, `${counted(outside, "pickup")} off the map`, "end", haloOf(options.paper)),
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
function ringsOf(places: readonly Point[], grid: Grid): { rings: string; largest: number; radius: number } {
  const sums = new Map<number, Point>();
  for (const place of places) {
    const cell = grid.add(place);
    const { x, y } = sums.get(cell) ?? { x: 0, y: 0 };
    sums.set(cell, { x: x + place.x, y: y + place.y });
  }
  const largest = max(grid.counts) ?? 0;
  const radiusOf = (count: number): number => Math.sqrt(count) * Math.min(3, (0.42 * grid.side) / Math.sqrt(largest));
  const rings = [...sums].map(([cell, { x, y }]) => {
    const count = grid.counts[cell];
    return circle(grid.projection.toPixels({ x: x / count, y: y / count }), radiusOf(count));
  });
  return { rings: rings.join(""), largest, radius: radiusOf(largest) };
}
