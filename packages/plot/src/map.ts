import type { Point } from "@sarp/model";
import { tickStep } from "d3-array";
import { type MapFrame, type Projection, project } from "./camera.js";
import { describeFocus, type Focus, type Leg, type Scene, sameRequest, type Track, type Trip } from "./scene.js";
import { arrowhead, circle, cross, diamond, line, square } from "./shapes.js";
import { type Child, colourOf, fill, label, type Markup, stroke, svg, tag } from "./svg.js";

export interface MapOptions extends MapFrame {
  /** Drawn in full, with the rest faded. */
  readonly focus?: Focus;
  /** Shows where each vehicle is at this minute, and the leg it is on. */
  readonly time?: number;
}

/** Past this many legs, faded routes are a haze that hides the vehicles and slows playback. */
const MOST_LEGS_BEHIND_PLAYBACK = 600;

export const DASHES = { parcel: undefined, empty: "1 3.5", leftOut: "5 3" };

/** Where things go, and how bold they are: 1 for a small instance, less as the map fills. */
interface Pen {
  readonly toPixels: Projection["toPixels"];
  readonly weight: number;
  readonly opacity: number;
}

export const drawMap = (scene: Scene, options: MapOptions): string => map(scene, options).text;

export function map(scene: Scene, options: MapOptions): Markup {
  const { instance, tracks, unserved, idleStarts } = scene;
  const { focus, time, width, height, camera } = options;
  if (instance.locations.length === 0)
    return svg(options, "No map", label(width / 2, height / 2, "This instance has no coordinates.", "middle"));
  const { toPixels, pixelsPerKm } = project(scene, options);
  const legCount = tracks.reduce((sum, { legs }) => sum + legs.length, unserved.length);
  const room = (Math.min(width, height) / 600) * (camera?.zoom ?? 1);
  const km = [...tracks.flatMap(({ legs }) => legs), ...unserved].reduce(
    (sum, { from, to }) => sum + Math.hypot(to.x - from.x, to.y - from.y),
    0,
  );
  // Lines fade as their total length covers the map.
  const opacity = Math.max(0.15, Math.min(1, (50_000 * room ** 2) / (km * pixelsPerKm) || 1));
  const pen = { toPixels, weight: Math.max(0.2, Math.min(1, 6 * (room ** 2 / legCount) ** 0.42)), opacity };
  const bold = { toPixels, weight: Math.max(pen.weight, 0.9), opacity: 1 };

  const focused = tracks.find(({ route }) => route.vehicle === focus?.vehicle);
  const focusedTrips = unserved.filter(({ stop }) => sameRequest(stop, focus?.stop));
  const isFaded = focused !== undefined || focusedTrips.length > 0 || time !== undefined;
  const isPlanned = tracks.length > 0;
  const background = (time === undefined || legCount <= MOST_LEGS_BEHIND_PLAYBACK) && [
    stroke(idleStarts.map((start) => diamond(toPixels(start), 2 + 4 * pen.weight)).join(""), "currentColor", 1, {
      opacity: isPlanned ? 0.3 : 0.7,
    }),
    trips(unserved, pen, isPlanned),
    tracks.map((track) =>
      tag(
        "g",
        { "data-vehicle": track.route.vehicle },
        tag("title", {}, describeFocus(scene, track.route)),
        legsIn(track, track.legs, pen),
      ),
    ),
  ];
  const halo = (from: Point, to: Point): Child =>
    stroke(line(toPixels(from), toPixels(to)), "currentColor", 18, { opacity: 0.22 });
  return svg(
    options,
    `Map of ${instance.name}`,
    tag(
      "g",
      { "stroke-linecap": "round", "stroke-linejoin": "round" },
      tag("g", { opacity: isFaded ? 0.16 + 0.1 * pen.weight : 1 }, background),
      time !== undefined &&
        tracks.map((track) => vehicleAt(track, time, { ...bold, weight: Math.max(pen.weight, 0.6) })),
      focused?.legs.map(({ kind, from, to, stop }) => {
        if (!sameRequest(stop, focus?.stop)) return false;
        return stop.kind === "passenger" ? kind === "ride" && halo(from, to) : halo(to, to);
      }),
      focused && tag("g", { "data-focus": focused.route.vehicle }, legsIn(focused, focused.legs, bold)),
      focusedTrips.map(({ from, to }) => halo(from, to)),
      trips(focusedTrips, bold, isPlanned),
    ),
    scaleBar(pixelsPerKm, height),
  );
}

/** One path for each kind of mark, which keeps a city's plan to a few elements a vehicle. */
function legsIn({ colour, legs: all }: Track, legs: readonly Leg[], { toPixels, weight, opacity }: Pen): Child {
  const d = { ride: "", parcel: "", empty: "", solid: "", hollow: "" };
  for (const leg of legs) {
    const [from, to] = [toPixels(leg.from), toPixels(leg.to)];
    d[leg.kind] += line(from, to);
    if (leg.kind === "ride") d.solid += circle(from, 0.4 + 3.8 * weight) + arrowhead(from, to, 1.5 + 11.5 * weight);
    else if (weight > 0.5) d.solid += arrowhead(from, to, 7 * weight, 0.55);
    if (leg.stop.kind === "pickup") d.solid += square(to, 0.2 + 3.8 * weight);
    if (leg.stop.kind === "delivery") d.hollow += square(to, 0.2 + 3.8 * weight);
    if (leg === all[0]) d.hollow += diamond(from, 1 + 7 * weight);
  }
  return [
    stroke(d.empty, colour, 0.4 + 1.2 * weight, { "stroke-dasharray": DASHES.empty, "stroke-opacity": opacity }),
    stroke(d.parcel, colour, 0.4 + weight, { "stroke-opacity": opacity }),
    stroke(d.ride, colour, 0.5 + 2.9 * weight, { "stroke-opacity": opacity }),
    fill(d.solid, colour),
    stroke(d.hollow, colour, 0.4 + 1.3 * weight),
  ];
}

/** Beside a plan they are what it leaves out; without one they are the instance. */
function trips(list: readonly Trip[], { toPixels, weight, opacity }: Pen, isLeftOut: boolean): Child {
  return list.map(({ stop, text, ...ends }) => {
    const [from, to] = [toPixels(ends.from), toPixels(ends.to)];
    const isRide = stop.kind === "passenger";
    const colour = isLeftOut ? "currentColor" : colourOf(isRide ? 0 : 1);
    const mark = isLeftOut ? "" : (isRide ? circle : square)(from, 1 + 3 * weight);
    return tag(
      "g",
      { opacity: isLeftOut ? 0.55 : opacity },
      tag("title", {}, text),
      stroke(line(from, to), colour, (isRide ? 2.6 : 1.3) * weight, {
        "stroke-dasharray": isLeftOut ? DASHES.leftOut : undefined,
      }),
      isLeftOut && stroke(cross(from, 1.5 + 2.5 * weight), colour, 0.5 + 1.3 * weight),
      fill(mark + arrowhead(from, to, 3 + 7 * weight), colour),
    );
  });
}

function vehicleAt(track: Track, time: number, pen: Pen): Child {
  const { route, legs, colour } = track;
  const leg = legs.findLast(({ departs }) => departs <= time);
  if (!leg || time > route.end) return false;
  const done = Math.min(1, (time - leg.departs) / (leg.arrives - leg.departs) || 0);
  const place = pen.toPixels({
    x: leg.from.x + done * (leg.to.x - leg.from.x),
    y: leg.from.y + done * (leg.to.y - leg.from.y),
  });
  const marker = { "data-car": route.vehicle, stroke: "currentColor", "stroke-width": 1.5 * pen.weight };
  return [done < 1 && legsIn(track, [leg], pen), fill(circle(place, 7 * pen.weight), colour, marker)];
}

function scaleBar(pixelsPerKm: number, height: number): Child {
  const km = tickStep(0, 80 / pixelsPerKm, 1);
  const [y, length] = [height - 7, km * pixelsPerKm];
  return [
    stroke(`M10 ${y - 4}v4h${length.toFixed(1)}v-4`, "currentColor", 1),
    label(15 + length, y + 1, `${Number(km.toPrecision(1))} km`),
  ];
}
