import { formatClock } from "@sarp/model";
import { describeStop, type Scene, type Track } from "./scene.js";
import { box, line } from "./shapes.js";
import { type Child, fill, label, type Markup, round, shortened, stroke, svg, tag } from "./svg.js";

const TOP = 20;
const RIGHT = 18;
const PIXELS_PER_CHARACTER = 6.2;
const TICK_MINUTES = [15, 30, 60, 120, 180, 240, 360, 720, 1440];

/** The x of a minute on a timeline of this width. */
export function timelineScale({ tracks, day }: Scene, width: number): (minute: number) => number {
  const longest = tracks.reduce((most, { route }) => Math.max(most, route.vehicleId.length), 2);
  const left = 12 + PIXELS_PER_CHARACTER * Math.min(longest, width < 500 ? 7 : 14);
  return (minute) => left + ((minute - day.earliest) / (day.latest - day.earliest)) * (width - left - RIGHT);
}

/** One row a vehicle, by departure. Rows carry `data-vehicle`, and stops `data-kind` and `data-request`. */
export const drawTimeline = (scene: Scene, width: number, mostRows?: number): string =>
  timeline(scene, width, mostRows).markup.text;

export function timeline(scene: Scene, width: number, mostRows = Infinity): { markup: Markup; height: number } {
  const { day, instance } = scene;
  const tracks = scene.tracks.slice(0, mostRows);
  const rowHeight = Math.max(13, Math.min(54, Math.floor(480 / tracks.length)));
  const height = TOP + rowHeight * tracks.length + 4;
  const x = timelineScale(scene, width);
  const pixelsPerMinute = x(1) - x(0);
  const step =
    TICK_MINUTES.find((minutes) => minutes * pixelsPerMinute >= 48) ?? 1440 * Math.ceil(60 / (1440 * pixelsPerMinute));
  const ticks: number[] = [];
  for (let minute = Math.ceil(day.earliest / step) * step; minute <= day.latest; minute += step) ticks.push(minute);
  const fullest = tracks.reduce(
    (most, { route }) => route.stops.reduce((inner, { load }) => Math.max(inner, load), most),
    0,
  );
  const markup = svg(
    { width, height },
    `Timeline of ${instance.name}`,
    stroke(ticks.map((minute) => `M${round(x(minute))} ${TOP - 3}V${height}`).join(""), "currentColor", 1, {
      opacity: 0.12,
    }),
    ticks.map((minute) => label(x(minute), 12, formatClock(minute), "middle", { opacity: 0.8 })),
    tracks.map((track, index) =>
      tag(
        "g",
        { "data-vehicle": track.route.vehicle, transform: `translate(0 ${TOP + index * rowHeight})` },
        tag("rect", { class: "row", width, height: rowHeight, fill: "currentColor", "fill-opacity": 0 }),
        label(
          x(day.earliest) - 8,
          rowHeight * 0.36 + 4,
          shortened(track.route.vehicleId, width < 500 ? 7 : 14),
          "end",
          { "font-size": rowHeight < 16 ? 9 : 11 },
        ),
        row(track, x, rowHeight, fullest),
      ),
    ),
  );
  return { markup, height };
}

function row({ route, legs, colour }: Track, x: (minute: number) => number, height: number, fullest: number): Child {
  const [top, bar] = [0.12 * height, Math.min(24, 0.48 * height)];
  const span = (from: number, to: number): string =>
    to - from > 1e-6 ? line({ x: x(from), y: top + bar / 2 }, { x: x(to), y: top + bar / 2 }) : "";
  const driving = legs.flatMap(({ kind, departs, arrives }) => (kind === "ride" ? [] : span(departs, arrives)));
  const loads = route.stops.map(({ load, end }, index) => {
    const until = route.stops[index + 1]?.end;
    return load > 1e-9 && until !== undefined
      ? box(x(end), top + bar + 0.06 * height, x(until) - x(end), (0.28 * height * load) / fullest)
      : "";
  });
  return [
    stroke(route.stops.map(({ arrival, start }) => span(arrival, start)).join(""), "currentColor", 1, {
      "stroke-dasharray": "1 3",
      opacity: 0.6,
    }),
    stroke(driving.join(""), colour, Math.max(1.5, bar / 6)),
    fill(loads.join(""), colour, { opacity: 0.35 }),
    route.stops.map((stop) => {
      const [left, width] = [x(stop.start), Math.max(1.5, x(stop.end) - x(stop.start) - 0.5)];
      const place = { x: left, width, "data-kind": stop.kind, "data-request": stop.request };
      const title = tag("title", {}, describeStop(stop));
      if (stop.kind !== "passenger") {
        return tag(
          "rect",
          { ...place, y: top + (stop.kind === "pickup" ? 0 : 0.4 * bar), height: 0.6 * bar, fill: "currentColor" },
          title,
        );
      }
      const hasRoom = bar > 12 && width > PIXELS_PER_CHARACTER * stop.id.length + 5;
      return [
        tag("rect", { ...place, y: top, height: bar, rx: Math.min(3, bar / 4), fill: colour }, title),
        hasRoom &&
          label(left + width / 2, top + bar / 2 + 3.5, stop.id, "middle", {
            fill: colour === "#0072b2" ? "#fff" : "#000",
            "font-size": 10,
            "pointer-events": "none",
          }),
      ];
    }),
  ];
}
