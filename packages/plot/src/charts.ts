import { type Instance, type Point, tripKm } from "@sarp/model";
import { bin, extent, mean, nice, ticks } from "d3-array";
import { legend } from "./legend.js";
import { box, circle } from "./shapes.js";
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
  stroke,
  svg,
  tag,
} from "./svg.js";
import { withCommas } from "./words.js";

export interface Series {
  readonly name: string;
  readonly points: readonly Point[];
  /** For each point, how far its value ranges. It is drawn as a band. */
  readonly ranges?: readonly { readonly least: number; readonly most: number }[];
}

export interface Axis {
  readonly name: string;
  /** Logarithmic for values above this, and straight through 0 below it. */
  readonly logAbove?: number;
  /** Reaches to 0, so that small differences look small. */
  readonly showsZero?: boolean;
}

export interface ChartOptions extends Size {
  readonly x: Axis;
  readonly y: Axis;
  /** Holds each value until the next, in place of dots and sloping lines. */
  readonly steps?: boolean;
  /** A white ground, for a picture in a file of its own. */
  readonly opaque?: boolean;
}

interface Scale {
  readonly ticks: readonly number[];
  toPixel(value: number): number;
}

const [LEAST_LEFT, RIGHT, BOTTOM] = [62, 16, 34];
const ROOM_FOR_A_NAME = 26;

const tickText = (value: number): string => withCommas(String(Number(value.toPrecision(8))));

/** Where the plot begins, after the upright axis's name and its longest number. */
const leftOf = ({ ticks }: Scale): number =>
  Math.max(LEAST_LEFT, ...ticks.map((tick) => ROOM_FOR_A_NAME + PIXELS_PER_CHARACTER * tickText(tick).length));

function scaleOver(values: readonly number[], { logAbove, showsZero }: Axis, from: number, to: number): Scale {
  const [least = 0, most = 1] = extent(showsZero ? [0, ...values] : values);
  const count = Math.max(2, Math.abs(to - from) / 60);
  const pad = most - least <= 1e-6 * Math.abs(most) ? Math.abs(most) / 100 || 1 : 0;
  const warp = (value: number): number => (logAbove ? Math.asinh(value / logAbove) : value);
  const [low, high] = logAbove ? [least - pad, most + pad] : nice(least - pad, most + pad, count);
  const inset = logAbove ? 0.04 * (to - from) : 0;
  const toPixel = (value: number): number =>
    from + inset + ((warp(value) - warp(low)) / (warp(high) - warp(low))) * (to - from - 2 * inset);
  if (!logAbove) return { ticks: ticks(low, high, count), toPixel };
  const marks = Array.from({ length: 16 }, (_, step) =>
    Number((logAbove * (step % 2 ? 3 : 1) * 10 ** (step >> 1)).toPrecision(1)),
  );
  return { ticks: [...marks.map((mark) => -mark), 0, ...marks].filter((mark) => mark >= low && mark <= high), toPixel };
}

function axes({ x, y, width, height }: ChartOptions, across: Scale, up: Scale, top: number): Child {
  const [left, floor] = [round(leftOf(up)), height - BOTTOM];
  return [
    stroke(up.ticks.map((tick) => `M${left} ${round(up.toPixel(tick))}H${width - RIGHT}`).join(""), "currentColor", 1, {
      opacity: 0.12,
    }),
    stroke(
      `M${left} ${floor}H${width - RIGHT}${across.ticks.map((tick) => `M${round(across.toPixel(tick))} ${floor}v4`).join("")}`,
      "currentColor",
      1,
      { opacity: 0.6 },
    ),
    across.ticks.map((tick) => label(across.toPixel(tick), floor + 15, tickText(tick), "middle")),
    up.ticks.map((tick) => label(left - 6, up.toPixel(tick) + 4, tickText(tick), "end")),
    label((left + width - RIGHT) / 2, height - 4, x.name, "middle"),
    label(0, 0, y.name, "middle", { transform: `translate(10 ${round((top + floor) / 2)}) rotate(-90)` }),
  ];
}

export function drawLines(series: readonly Series[], options: ChartOptions): string {
  return render(composeLines(series, options));
}

export function composeLines(series: readonly Series[], options: ChartOptions): Shape {
  const { width, height, steps, opaque } = options;
  const dashes = (index: number): Record<string, string | undefined> => ({
    "stroke-dasharray": [undefined, "7 3", "2 3"][index % 3],
  });
  const key = legend(
    series.map(({ name }, index) => [stroke("M0 0H26", colourOf(index), 2.2, dashes(index)), name]),
    width - LEAST_LEFT,
  );
  const top = key.height + 10;
  const all = series.flatMap(({ points }) => points);
  const [xs, ys] = [all.map(({ x }) => x), all.map(({ y }) => y)];
  const ends = series.flatMap(({ ranges = [] }) => ranges.flatMap(({ least, most }) => [least, most]));
  const up = scaleOver([...ys, ...ends], options.y, height - BOTTOM, top);
  const across = scaleOver(xs, options.x, leftOf(up), width - RIGHT);
  const lines = series.map(({ points, ranges = [] }, index) => {
    const edge = (side: "least" | "most"): string[] =>
      ranges.map((range, at) => `${round(across.toPixel(points[at].x))} ${round(up.toPixel(range[side]))}`);
    const outline = [...edge("most"), ...edge("least").reverse()].join("L");
    const band = fill(outline && `M${outline}Z`, colourOf(index), { opacity: 0.2 });
    const pixels = points.map(({ x, y }) => ({ x: round(across.toPixel(x)), y: round(up.toPixel(y)) }));
    const d = pixels.map(({ x, y }, at) => (at === 0 ? `M${x} ${y}` : steps ? `H${x}V${y}` : `L${x} ${y}`)).join("");
    const dots = (steps ? pixels.slice(-1) : pixels).map((pixel) => circle(pixel, 3.2)).join("");
    return [band, stroke(d, colourOf(index), 2.2, dashes(index)), fill(dots, colourOf(index))];
  });
  const ground = opaque && tag("rect", { width, height, fill: "#fff" });
  const placedKey = tag("g", { transform: `translate(${LEAST_LEFT} 2)` }, key.picture);
  const description = `${options.y.name} against ${options.x.name}`;
  return svg(options, description, ground, placedKey, axes(options, across, up, top), lines);
}

export interface Milestone {
  readonly seconds: number;
  readonly profit: number | null;
  readonly bound: number | null;
}

export function drawConvergence(history: readonly Milestone[], size: Size): string {
  const pointsOf = (field: "profit" | "bound"): Point[] =>
    history.flatMap((step) => (step[field] === null ? [] : [{ x: step.seconds, y: step[field] }]));
  const series = [
    { name: "best plan", points: pointsOf("profit") },
    { name: "bound", points: pointsOf("bound") },
  ];
  return drawLines(
    series.filter(({ points }) => points.length > 0),
    { ...size, x: { name: "seconds" }, y: { name: "profit" }, steps: true },
  );
}

/** Of the lengths of all trips, passengers' and parcels' together. A trip without a road has none. */
export function drawHistogram(instance: Instance, size: Size): string {
  const lengths = [...instance.passengers, ...instance.parcels]
    .map((trip) => tripKm(instance, trip))
    .filter(Number.isFinite);
  const count = Math.min(20, Math.max(6, Math.round(2 * Math.sqrt(lengths.length))));
  const bins = bin()
    .domain(nice(0, extent(lengths)[1] || 1, count))
    .thresholds(count)(lengths);
  const options = {
    ...size,
    x: { name: `trip length, km (mean ${(mean(lengths) ?? 0).toFixed(1)})` },
    y: { name: "trips" },
  };
  const up = scaleOver([0, 2, ...bins.map(({ length }) => length)], options.y, size.height - BOTTOM, 10);
  const whole = { ...up, ticks: up.ticks.filter(Number.isInteger) };
  const across = scaleOver([0, bins.at(-1)?.x1 ?? 1], options.x, leftOf(whole), size.width - RIGHT);
  const bars = bins.map(({ x0 = 0, x1 = 0, length }) =>
    box(
      across.toPixel(x0) + 0.5,
      up.toPixel(length),
      Math.max(1, across.toPixel(x1) - across.toPixel(x0) - 1),
      up.toPixel(0) - up.toPixel(length),
    ),
  );
  return render(
    svg(size, "Histogram of trip lengths", axes(options, across, whole, 10), fill(bars.join(""), colourOf(0))),
  );
}
