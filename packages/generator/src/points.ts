import type { Point } from "@sarp/model";
import type { LAYOUTS } from "./options.js";
import { bell, below, type Random } from "./random.js";

const CLUSTERS = 6;
const CLUSTER_SPREAD = 0.06;
const CENTRE_SPREAD = 0.08;
const SUBURB_SPREAD = 0.25;

export function scalePoint({ x, y }: Point, factor: number): Point {
  return { x: Math.round(x * factor * 1e4) / 1e4, y: Math.round(y * factor * 1e4) / 1e4 };
}

/** Points on a square, to four decimals. */
export function drawPoints(count: number, square: number, layout: (typeof LAYOUTS)[number], random: Random): Point[] {
  const draw = unitLayout(layout, random);
  return Array.from({ length: count }, () => scalePoint(draw(), square));
}

function unitLayout(layout: (typeof LAYOUTS)[number], random: Random): () => Point {
  const around = (centre: Point, spread: number): Point => {
    const point = { x: centre.x + spread * bell(random), y: centre.y + spread * bell(random) };
    return Math.min(point.x, point.y) >= 0 && Math.max(point.x, point.y) <= 1 ? point : around(centre, spread);
  };
  switch (layout) {
    case "uniform":
      return () => ({ x: random(), y: random() });
    case "clustered": {
      const centres = Array.from({ length: CLUSTERS }, () => ({ x: 0.1 + 0.8 * random(), y: 0.1 + 0.8 * random() }));
      return () => around(centres[below(random, CLUSTERS)], CLUSTER_SPREAD);
    }
    case "suburban":
      return () => around({ x: 0.5, y: 0.5 }, random() < 0.5 ? CENTRE_SPREAD : SUBURB_SPREAD);
  }
}
