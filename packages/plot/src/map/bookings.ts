import { requestOf } from "@sarp/model";
import type { LegendItem } from "../legend.js";
import { isBooked, type Scene } from "../scene.js";
import { circle, cross, square } from "../shapes.js";
import { type Child, fill, stroke, tag } from "../svg.js";
import type { Projection } from "./camera.js";
import { LEFT_OUT_COLOUR } from "./demand.js";
import { eachPickup, framing } from "./detail.js";

/** A refusal stays until its pickup window closes, but long enough to be seen. */
const LEAST_MINUTES_REFUSED = 10;

const MARKS = {
  parcel: { shape: square, share: 0.6, paint: (d: string): Child => fill(d, "currentColor", { opacity: 0.5 }) },
  ride: { shape: circle, share: 1, paint: (d: string): Child => stroke(d, "currentColor", 1.2) },
  refused: { shape: cross, share: 1, paint: (d: string): Child => stroke(d, LEFT_OUT_COLOUR, 1.8) },
};
type Mark = keyof typeof MARKS;

const sample = (mark: Mark): Child => MARKS[mark].paint(MARKS[mark].shape({ x: 20, y: 0 }, 4 * MARKS[mark].share));

export const bookingItems = (): LegendItem[] => [
  [sample("ride"), "ride booked"],
  [sample("parcel"), "parcel booked"],
  [sample("refused"), "refused"],
];

/** The requests of a replay that are booked by this minute and not yet picked up, where they start. */
export function bookingsAt(scene: Scene, time: number, projection: Projection, radius: number): Child {
  const isInFrame = framing(projection);
  const paths: Record<Mark, string> = { parcel: "", ride: "", refused: "" };
  eachPickup(scene, undefined, (place, request) => {
    const { stop } = request;
    const isRefused = "window" in request;
    const until = isRefused
      ? Math.max(request.window.latest, (requestOf(scene.instance, stop).booked ?? -Infinity) + LEAST_MINUTES_REFUSED)
      : request.stop.start;
    if (time >= until || !isBooked(scene, stop, time) || !isInFrame(place)) return;
    const mark = isRefused ? "refused" : stop.kind === "passenger" ? "ride" : "parcel";
    paths[mark] += MARKS[mark].shape(projection.toPixels(place), radius * MARKS[mark].share);
  });
  return (Object.keys(MARKS) as Mark[]).map((mark) =>
    tag("g", { "data-booked": mark }, MARKS[mark].paint(paths[mark])),
  );
}
