import { formatClock, type TimeWindow } from "@sarp/model";
import { max, nice, ticks } from "d3-array";
import { clockTicks } from "./clock-ticks.js";
import { ACTIVITIES, ACTIVITY_KINDS, atWork, type Hour } from "./hours.js";
import { legend, swatch } from "./legend.js";
import { box } from "./shapes.js";
import { type Child, fill, label, render, round, type Shape, type Size, stroke, svg, tag } from "./svg.js";
import { counted, formatPeriod, grouped } from "./words.js";

export interface HoursOptions extends Size {
  /** Drawn in full, with the other hours faded. */
  readonly period?: TimeWindow;
}

const [LEFT, RIGHT, BOTTOM] = [42, 18, 20];

/** Vehicles by hour, stacked by what they do; or without a plan, rides by hour. Bars carry `data-hour`, their position. */
export const drawHours = (hours: readonly Hour[], options: HoursOptions): string => render(hoursChart(hours, options));

export function hoursChart(hours: readonly Hour[], { width, height, period }: HoursOptions): Shape {
  const isPlanned = hours.some((hour) => atWork(hour) > 0);
  const length = (hours[0].latest - hours[0].earliest) / 60;
  const title = `${isPlanned ? "Vehicles at work," : "Rides"} by ${length === 1 ? "hour" : `${length} hours`}`;
  const key = legend(
    isPlanned ? ACTIVITY_KINDS.map((kind) => [swatch(ACTIVITIES[kind].colour), ACTIVITIES[kind].name]) : [],
    width,
  );
  const [top, floor] = [26, height - BOTTOM - (isPlanned ? key.height : 0)];
  const day = { earliest: hours[0].earliest, latest: hours[hours.length - 1].latest };
  const pixelsPerMinute = (width - LEFT - RIGHT) / (day.latest - day.earliest);
  const x = (minute: number): number => LEFT + (minute - day.earliest) * pixelsPerMinute;
  const [, most] = nice(0, max(hours, (hour) => (isPlanned ? atWork(hour) : hour.rides)) || 1, 4);
  const y = (count: number): number => floor - (count / most) * (floor - top);
  const counts = ticks(0, most, 4).filter(Number.isInteger);

  const bars = hours.map((hour, index): Child => {
    const [left, room] = [x(hour.earliest), x(hour.latest) - x(hour.earliest)];
    let below = 0;
    const layer = (count: number, colour: string): Child => {
      below += count;
      return count > 0 && fill(box(left + 0.06 * room, y(below), 0.88 * room, floor - y(count)), colour);
    };
    return tag(
      "g",
      { "data-hour": index, opacity: period && period.earliest !== hour.earliest ? 0.35 : undefined },
      tag("title", {}, describeHour(hour)),
      tag("rect", { x: left, y: top, width: room, height: floor - top, fill: "currentColor", "fill-opacity": 0 }),
      isPlanned
        ? ACTIVITY_KINDS.map((kind) => layer(hour.vehicles[kind], ACTIVITIES[kind].colour))
        : layer(hour.rides, ACTIVITIES.ride.colour),
    );
  });
  return svg(
    { width, height },
    title,
    label(4, 13, title, "start", { "font-size": 12, "font-weight": 600 }),
    stroke(counts.map((count) => `M${LEFT} ${round(y(count))}H${width - RIGHT}`).join(""), "currentColor", 1, {
      opacity: 0.14,
    }),
    counts.map((count) => label(LEFT - 6, y(count) + 4, grouped(count), "end")),
    clockTicks(day, pixelsPerMinute, 60).map((minute) => label(x(minute), floor + 14, formatClock(minute), "middle")),
    bars,
    isPlanned && tag("g", { transform: `translate(0 ${height - key.height})` }, key.picture),
  );
}

export function describeHour(hour: Hour): string {
  const parts = ACTIVITY_KINDS.map((kind) => `${grouped(hour.vehicles[kind], 1)} ${ACTIVITIES[kind].name}`);
  const vehicles = atWork(hour) > 0 ? ` · vehicles on average: ${parts.join(", ")}` : "";
  return `${formatPeriod(hour)} · ${counted(hour.rides, "ride")}${vehicles}`;
}
