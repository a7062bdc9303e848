import { clockTime, type Point, type ScheduledStop } from "@sarp/model";
import { clockTicks } from "./clock-ticks.js";
import { describeStop } from "./describe.js";
import { waitsOf } from "./hours.js";
import { type Focus, horizonOf, type Scene, sameRequest, type Track } from "./scene.js";
import { box, circle, line } from "./shapes.js";
import {
  type Child,
  colourOf,
  fill,
  label,
  PIXELS_PER_CHARACTER,
  render,
  round,
  type Shape,
  type Size,
  shortened,
  stroke,
  svg,
  tag,
} from "./svg.js";

/** A part of a timeline. To show fewer hours or vehicles, give a scene with another `day` or other `tracks`. */
export interface TimelineOptions extends Size {
  readonly rowHeight: number;
  /** Pixels of rows that are above the top. */
  readonly scroll?: number;
  readonly focus?: Focus;
  /** A replay's rows end at this minute. */
  readonly time?: number;
  /** The colour of the ground, which covers the rows that pass under the hours. */
  readonly paper?: string;
}

export const LOAD_OPACITY = 0.5;
export const SERVICE_OPACITY = 0.5;
/** So that its ends are pale on a dark page too, and its id can be read. */
export const UNDER_A_RIDE = "#fff";

const [TOP, RIGHT, BOTTOM] = [20, 18, 4];
const PIXELS_IN_REACH = 3;

const longestId = (width: number): number => (width < 500 ? 11 : 14);

/** The x of a minute on a timeline of this width. */
export function timelineScale({ tracks, day }: Scene, width: number): (minute: number) => number {
  const longest = tracks.reduce((most, { route }) => Math.max(most, route.vehicleId.length), 2);
  const left = 12 + PIXELS_PER_CHARACTER * Math.min(longest, longestId(width));
  return (minute) => left + ((minute - day.earliest) / (day.latest - day.earliest)) * (width - left - RIGHT);
}

/** The height of each row, so that they fit a height if they can; and the height that they then take. */
export function fitTimeline(rows: number, room: number, leastRowHeight = 13): { rowHeight: number; height: number } {
  const rowHeight = Math.max(leastRowHeight, Math.min(54, Math.floor((room - TOP - BOTTOM) / rows)));
  return { rowHeight, height: TOP + rowHeight * rows + BOTTOM };
}

/** One row a vehicle, by departure. Rows carry `data-vehicle`, and stops `data-kind` and `data-request`. */
export const drawTimeline = (scene: Scene, width: number, mostRows?: number): string => {
  const rows = Math.min(scene.tracks.length, mostRows ?? Infinity);
  return render(composeTimeline(scene, { width, ...fitTimeline(rows, 504) }));
};

/** Only the rows that are in the frame. As shapes, for a canvas to paint. */
export function composeTimeline(scene: Scene, options: TimelineOptions): Shape {
  const { day, instance, tracks } = scene;
  const { width, height, rowHeight, scroll = 0, focus, paper } = options;
  const scale = timelineScale(scene, width);
  const x = (minute: number): number => scale(Math.max(day.earliest, Math.min(day.latest, minute)));
  const horizon = horizonOf(scene, options.time);
  const soFar = {
    x: (minute: number) => x(Math.min(minute, horizon)),
    day: { ...day, latest: Math.min(day.latest, horizon) },
  };
  const ticks = clockTicks(day, scale(1) - scale(0));
  const first = Math.floor(scroll / rowHeight);
  const shown = tracks.slice(first, Math.ceil((scroll + height - TOP - BOTTOM) / rowHeight));
  let fullest = 0;
  for (const { route } of shown) for (const { load } of route.stops) fullest = Math.max(fullest, load);
  return svg(
    options,
    `Timeline of ${instance.name}`,
    stroke(ticks.map((minute) => `M${round(x(minute))} ${TOP - 3}V${height}`).join(""), "currentColor", 1, {
      opacity: 0.12,
    }),
    shown.map((track, index) => {
      const { vehicle, vehicleId } = track.route;
      const own = vehicle === focus?.vehicle ? focus : undefined;
      return tag(
        "g",
        { "data-vehicle": vehicle, transform: `translate(0 ${round(TOP + (first + index) * rowHeight - scroll)})` },
        tag("rect", { class: "row", width, height: rowHeight, fill: "currentColor", "fill-opacity": own ? 0.1 : 0 }),
        label(x(day.earliest) - 8, rowHeight * 0.36 + 4, shortened(vehicleId, longestId(width)), "end", {
          "font-size": rowHeight < 16 ? 9 : 11,
        }),
        row(track, { ...soFar, height: rowHeight, fullest, focus: own, instance }),
      );
    }),
    paper && tag("rect", { width, height: TOP - 3, fill: paper }),
    ticks.map((minute) => label(x(minute), 12, clockTime(instance, minute), "middle", { opacity: 0.8 })),
  );
}

/** The vehicle in the row at a pixel, and its stop if one is there. */
export function pickOnTimeline(scene: Scene, options: TimelineOptions, pixel: Point): Focus | undefined {
  const route = scene.tracks[Math.floor((pixel.y - TOP + (options.scroll ?? 0)) / options.rowHeight)]?.route;
  if (!route || pixel.y < TOP) return undefined;
  const x = timelineScale(scene, options.width);
  const horizon = horizonOf(scene, options.time);
  const stopWithin = (reach: number): ScheduledStop | undefined =>
    route.stops.find(({ start, end }) => start <= horizon && pixel.x >= x(start) - reach && pixel.x <= x(end) + reach);
  const isOnName = pixel.x < x(scene.day.earliest);
  return { vehicle: route.vehicle, stop: isOnName ? undefined : (stopWithin(0) ?? stopWithin(PIXELS_IN_REACH)) };
}

interface RowFrame extends Pick<Scene, "day" | "instance"> {
  /** Keeps within the day. */
  x(minute: number): number;
  readonly height: number;
  readonly fullest: number;
  readonly focus: Focus | undefined;
}

function row({ route, legs, colour }: Track, { x, height, fullest, focus, day, instance }: RowFrame): Child {
  const [top, bar] = [0.12 * height, Math.min(24, 0.48 * height)];
  const y = top + bar / 2;
  const span = (from: number, to: number): string =>
    x(to) - x(from) > 1e-6 ? line({ x: x(from), y }, { x: x(to), y }) : "";
  const driving = legs.map(({ kind, departs, arrives }) => (kind === "ride" ? "" : span(departs, arrives)));
  const loads = route.stops.map(({ load, end }, index) => {
    const width = x(route.stops[index + 1]?.end ?? end) - x(end);
    const depth = Math.max(1.5, (0.28 * height * load) / fullest);
    return load > 1e-9 && width > 0 ? box(x(end), top + bar + 0.06 * height, width, depth) : "";
  });
  const stops = legs.map(({ kind, departs, arrives, stop, isToEnd }): Child => {
    if (isToEnd || (stop.kind === "passenger" && kind !== "ride")) return false;
    if (stop.end < day.earliest || stop.start > day.latest) return false;
    const [left, width] = [x(stop.start), Math.max(1.5, x(stop.end) - x(stop.start) - 0.5)];
    const place = { x: left, width, "data-kind": stop.kind, "data-request": stop.request };
    const title = tag("title", {}, describeStop(instance, stop));
    const outline =
      sameRequest(stop, focus?.stop) && stroke(box(left - 1.5, top - 1.5, width + 3, bar + 3), "currentColor", 1.5);
    if (kind !== "ride") {
      const half = { y: top + (stop.kind === "pickup" ? 0 : 0.4 * bar), height: 0.6 * bar };
      return [tag("rect", { ...place, ...half, fill: "currentColor" }, title), outline];
    }
    const [moving, written] = [x(arrives) - x(departs), PIXELS_PER_CHARACTER * stop.id.length];
    // No ink is readable on both the darkest colour and its pale ends.
    const isDark = colour === colourOf(0);
    const hasRoom = bar > 10 && (isDark ? moving > written : width > written + 4);
    const writing = { fill: isDark ? "#fff" : "#000", "font-size": 10, "pointer-events": "none" };
    return [
      fill(box(left, top, width, bar), UNDER_A_RIDE),
      tag("rect", { ...place, y: top, height: bar, fill: colour, "fill-opacity": SERVICE_OPACITY }, title),
      fill(box(x(departs), top, moving, bar), colour, { "pointer-events": "none" }),
      hasRoom && label(left + width / 2, y + 3.5, stop.id, "middle", writing),
      outline,
    ];
  });
  const isEndShown = route.kmToEnd !== undefined && route.end >= day.earliest && route.end <= day.latest;
  return [
    stroke(
      waitsOf(route)
        .map(([from, to]) => span(from, to))
        .join(""),
      "currentColor",
      1,
      {
        "stroke-dasharray": "1 3",
        opacity: 0.6,
      },
    ),
    stroke(driving.join(""), colour, Math.max(1.5, bar / 6)),
    fill(loads.join(""), "currentColor", { opacity: LOAD_OPACITY }),
    stops,
    isEndShown && stroke(circle({ x: x(route.end), y }, Math.max(2, bar / 5)), colour, 1.5),
  ];
}
