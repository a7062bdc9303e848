import type { Point, TimeWindow } from "@sarp/model";
import { max, tickStep } from "d3-array";
import { ACTIVITIES } from "../hours.js";
import { type LegendItem, swatch } from "../legend.js";
import { hasPlan, type Scene } from "../scene.js";
import { box, circle } from "../shapes.js";
import { type Child, fill, stroke } from "../svg.js";
import { formatLength, grouped } from "../words.js";
import type { Projection } from "./camera.js";
import { eachPickup, framing } from "./detail.js";

export const DEMAND_COLOUR = ACTIVITIES.ride.colour;
const LEFT_OUT_COLOUR = "#e0560f";

const SHADES = [0.14, 0.3, 0.5, 0.74, 1];
const ROUND_NUMBERS = [1, 1.5, 2, 3, 4, 5, 7.5, 10];
const [SMALLEST_CELL, LARGEST_CELL] = [10, 16];
const SHARE_OF_AN_HOUR = 0.1;
/** Left-out requests are counted in squares of this many cells a side. */
const CELLS_TO_A_RING = 2;
const [RADIUS_OF_ONE, LARGEST_RADIUS] = [3, 8.5];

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

export interface Demand {
  /** Where requests start. */
  readonly squares: Child;
  /** Where those that are left out do. */
  readonly rings: Child;
  readonly key: readonly LegendItem[];
  /** Pickups beyond the frame. */
  readonly outside: number;
}

export function demandOf(scene: Scene, projection: Projection, period: TimeWindow | undefined): Demand {
  const { width, height, pixelsPerKm } = projection;
  const isInFrame = framing(projection);
  const isPlanned = hasPlan(scene);
  const { passengers, parcels } = scene.instance;
  // Not by those in the frame, or the squares would change with every move.
  const expected = (passengers.length + parcels.length) * (period ? SHARE_OF_AN_HOUR : 1);
  const side = Math.max(SMALLEST_CELL, Math.min(LARGEST_CELL, Math.sqrt((1.5 * width * height) / expected)));
  const km = roundUp((0.85 * side) / pixelsPerKm);
  const grid = new Grid(projection, km);
  const leftOut: Point[] = [];
  let outside = 0;
  eachPickup(scene, period, (place, _, track) => {
    if (isInFrame(place)) {
      grid.add(place);
      if (isPlanned && !track) leftOut.push(place);
    } else outside++;
  });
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

  const shades = steps.map((least, step): LegendItem => {
    const most = (steps[step + 1] ?? Infinity) - 1;
    const range = most === least ? least : most < Infinity ? `${least}–${most}` : `${least} or more`;
    const unit = most < Infinity ? "" : ` pickups in a square of ${formatLength(km)}`;
    return [swatch(DEMAND_COLOUR, shadeOf(step)), range + unit];
  });
  const largestRing: LegendItem = [
    ring(circle({ x: 18, y: 0 }, radius)),
    `${grouped(largest)} left out; the area is their number`,
  ];
  return {
    squares: paths.map((d, step) => fill(d, DEMAND_COLOUR, { opacity: shadeOf(step) })),
    rings: ring(rings),
    key: largest > 0 ? [...shades, largestRing] : shades,
    outside,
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
  const radiusOf = (count: number): number =>
    Math.sqrt(count) * Math.min(RADIUS_OF_ONE, Math.min(LARGEST_RADIUS, 0.42 * grid.side) / Math.sqrt(largest));
  const rings = [...sums].map(([cell, { x, y }]) => {
    const count = grid.counts[cell];
    return circle(grid.projection.toPixels({ x: x / count, y: y / count }), radiusOf(count));
  });
  return { rings: rings.join(""), largest, radius: radiusOf(largest) };
}
