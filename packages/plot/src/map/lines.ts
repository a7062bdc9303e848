import type { Leg, Track, Trip } from "../scene.js";
import { arrowhead, circle, cross, diamond, lineWithin, square } from "../shapes.js";
import { type Child, colourOf, fill, stroke, tag } from "../svg.js";
import type { Projection } from "./camera.js";
import { framing } from "./detail.js";

export const DASHES = { empty: "1 3.5", leftOut: "5 3" };

/** Where things go, and how bold they are: 1 for a small instance, less as the map fills. */
export interface Pen {
  readonly projection: Projection;
  readonly weight: number;
  readonly opacity: number;
}

/** Lines get thinner as they get more, and fade as their total length covers the map. */
export function penFor(lines: readonly (Leg | Trip)[], projection: Projection): Pen {
  const { width, height, pixelsPerKm } = projection;
  const isInFrame = framing(projection);
  const seen = lines.filter(({ from, to }) => isInFrame(from) || isInFrame(to));
  const room = (Math.min(width, height) / 600) ** 2;
  const pixels = seen.reduce(
    (sum, { from, to }) => sum + Math.min(width, pixelsPerKm * Math.hypot(to.x - from.x, to.y - from.y)),
    0,
  );
  return {
    projection,
    weight: Math.max(0.3, Math.min(1, 6 * (room / seen.length) ** 0.42)),
    opacity: Math.max(0.3, Math.min(1, (30_000 * room) / pixels || 1)),
  };
}

/** One path for each kind of mark. */
export function legsIn({ colour, legs: all }: Track, legs: readonly Leg[], pen: Pen): Child {
  const { projection, weight, opacity } = pen;
  const d = { ride: "", parcel: "", empty: "", solid: "", hollow: "" };
  for (const leg of legs) {
    const [from, to] = [projection.toPixels(leg.from), projection.toPixels(leg.to)];
    d[leg.kind] += lineWithin(projection, from, to);
    if (leg.kind === "ride") d.solid += circle(from, 0.4 + 3.8 * weight) + arrowhead(from, to, 1.5 + 11.5 * weight);
    else if (weight > 0.5) d.solid += arrowhead(from, to, 7 * weight, 0.55);
    if (leg.isToEnd) d.hollow += circle(to, 1 + 9 * weight);
    else if (leg.stop.kind === "pickup") d.solid += square(to, 0.2 + 3.8 * weight);
    else if (leg.stop.kind === "delivery") d.hollow += square(to, 0.2 + 3.8 * weight);
    if (leg === all[0]) d.hollow += diamond(from, 1 + 7 * weight);
  }
  // Where it is crowded, the driving between rides steps back.
  const between = opacity * Math.min(1, weight ** 1.5 + 0.2);
  return [
    stroke(d.empty, colour, 0.4 + 1.2 * weight, { "stroke-dasharray": DASHES.empty, "stroke-opacity": between }),
    stroke(d.parcel, colour, 0.4 + weight, { "stroke-opacity": between }),
    stroke(d.ride, colour, 0.5 + 2.9 * weight, { "stroke-opacity": opacity }),
    fill(d.solid, colour),
    stroke(d.hollow, colour, 0.4 + 1.3 * weight),
  ];
}

/** Beside a plan they are what it leaves out; without one they are the instance. */
export function tripsIn(trips: readonly Trip[], { projection, weight, opacity }: Pen, isLeftOut: boolean): Child {
  return trips.map(({ stop, text, ...ends }) => {
    const [from, to] = [projection.toPixels(ends.from), projection.toPixels(ends.to)];
    const isRide = stop.kind === "passenger";
    const colour = isLeftOut ? "currentColor" : colourOf(isRide ? 0 : 1);
    const mark = isLeftOut ? "" : (isRide ? circle : square)(from, 1 + 3 * weight);
    return tag(
      "g",
      { opacity: isLeftOut ? 0.55 : opacity },
      tag("title", {}, text),
      stroke(lineWithin(projection, from, to), colour, (isRide ? 2.6 : 1.3) * weight, {
        "stroke-dasharray": isLeftOut ? DASHES.leftOut : undefined,
        "stroke-linecap": "butt",
      }),
      isLeftOut && stroke(cross(from, 1.5 + 2.5 * weight), colour, 0.5 + 1.3 * weight),
      fill(mark + arrowhead(from, to, 3 + 7 * weight), colour),
    );
  });
}
