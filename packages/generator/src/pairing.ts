import type { Point } from "@sarp/model";
import { FreePoints } from "./free-points.js";
import { below, type Random } from "./random.js";

export interface Trip {
  readonly from: Point;
  readonly to: Point;
}

/** Takes random pickups, and for each a destination among the λ nearest points still free. */
export function pairPoints(points: readonly Point[], count: number, lambda: number, random: Random): Trip[] {
  const free = new FreePoints(points);
  const anyFree = (): number => free.at(below(random, free.count));
  return Array.from({ length: count }, () => {
    const from = points[free.take(anyFree())];
    const destination = lambda >= free.count ? anyFree() : free.nearest(from, below(random, lambda));
    return { from, to: points[free.take(destination)] };
  });
}
