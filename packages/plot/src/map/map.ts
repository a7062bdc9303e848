import type { Point } from "@sarp/model";
import { describeRoute } from "../describe.js";
import { hasPlan, isLarge, type Scene, sameRequest, trackOf } from "../scene.js";
import { diamond, line } from "../shapes.js";
import { type Child, haloOf, label, render, type Shape, stroke, svg, tag } from "../svg.js";
import { counted } from "../words.js";
import { bookingsAt } from "./bookings.js";
import { type MapOptions, project } from "./camera.js";
import { demandOf, showsDemand } from "./demand.js";
import { type Detail, detailOf, knownAt } from "./detail.js";
import { gridOf, scaleBar } from "./grid.js";
import { labelsOf } from "./labels.js";
import { legsIn, type Pen, penFor, tripsIn } from "./lines.js";
import { fleetAt, vehiclesAt } from "./playback.js";

export const drawMap = (scene: Scene, options: MapOptions): string => render(composeMap(scene, options));

/** Every leg, if they are few enough to follow; else where requests start. As shapes, for a canvas to paint. */
export function composeMap(scene: Scene, options: MapOptions): Shape {
  const { instance, globe } = scene;
  const { focus, time, period, paper, width, height } = options;
  if (instance.locations.length === 0)
    return svg(options, "No map", label(width / 2, height / 2, "This instance has no coordinates.", "middle"));
  const projection = project(scene, options);
  const detail = detailOf(scene, projection, options);
  const demand = !detail && showsDemand(options) ? demandOf(scene, projection, period) : undefined;
  const pen = penFor(detail ? [...detail.routes.flatMap(({ legs }) => legs), ...detail.trips] : [], projection);

  const track = trackOf(scene, focus);
  const chosen: Detail = {
    routes: track ? [{ track, legs: track.legs }] : [],
    trips: track || !focus?.stop ? [] : scene.unserved.filter(({ stop }) => sameRequest(stop, focus.stop)),
  };
  const focused = knownAt(scene, chosen, time);
  const hasFocus = focused.routes.length + focused.trips.length > 0;
  const isFaded = hasFocus || time !== undefined;
  const labelled = hasFocus ? focused : time === undefined && detail;
  const moving = { projection, weight: Math.max(pen.weight, 0.6), opacity: 1 };
  const strays = demand && !options.camera ? demand.outside : 0;
  const [gridLines, gridLabels] = globe ? gridOf(globe, projection, paper) : [];
  return svg(
    options,
    `Map of ${instance.name}`,
    gridLines,
    tag(
      "g",
      { "stroke-linecap": "round", "stroke-linejoin": "round" },
      tag("g", { opacity: isFaded ? 0.22 : 1 }, detail ? everyLine(scene, detail, pen) : demand?.marks),
      time !== undefined && scene.isReplay && bookingsAt(scene, time, projection, isLarge(scene) ? 3.5 : 6),
      time !== undefined &&
        (isLarge(scene)
          ? [fleetAt(scene, time, projection), track && vehiclesAt([track], time, moving)]
          : vehiclesAt(scene.tracks, time, moving)),
      inFocus(scene, focused, options, { projection, weight: Math.max(pen.weight, 0.9), opacity: 1 }),
    ),
    labelled && labelsOf(labelled, projection, paper),
    gridLabels,
    strays > 0 && label(width - 6, height - 6, `${counted(strays, "pickup")} off the map`, "end", haloOf(paper)),
    scaleBar(projection, paper),
  );
}

function everyLine(scene: Scene, { routes, trips }: Detail, pen: Pen): Child {
  const isPlanned = hasPlan(scene);
  const starts = isLarge(scene) ? [] : scene.idleStarts;
  const idle = new Set(starts.map((start) => diamond(pen.projection.toPixels(start), 2 + 4 * pen.weight)));
  return [
    stroke([...idle].join(""), "currentColor", 1, { opacity: isPlanned ? 0.3 : 0.7 }),
    tripsIn(trips, pen, isPlanned),
    routes.map(({ track, legs }) =>
      tag(
        "g",
        { "data-vehicle": track.route.vehicle },
        tag("title", {}, describeRoute(scene.instance, track.route)),
        legsIn(track, legs, pen),
      ),
    ),
  ];
}

function inFocus(scene: Scene, { routes, trips }: Detail, { focus }: MapOptions, pen: Pen): Child {
  const { toPixels } = pen.projection;
  const halo = (from: Point, to: Point): Child =>
    stroke(line(toPixels(from), toPixels(to)), "currentColor", 18, { opacity: 0.22 });
  return [
    routes.map(({ track, legs }) => [
      legs.map(({ kind, from, to, stop, isToEnd }) => {
        if (isToEnd || !sameRequest(stop, focus?.stop)) return false;
        return stop.kind === "passenger" ? kind === "ride" && halo(from, to) : halo(to, to);
      }),
      tag("g", { "data-focus": track.route.vehicle }, legsIn(track, legs, pen)),
    ]),
    trips.map(({ from, to }) => halo(from, to)),
    tripsIn(trips, pen, hasPlan(scene)),
  ];
}
