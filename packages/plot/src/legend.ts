import { DASHES } from "./map.js";
import type { Scene } from "./scene.js";
import { arrowhead, box, circle, cross, diamond, square } from "./shapes.js";
import { type Child, colourOf, fill, label, type Markup, stroke, svg, tag } from "./svg.js";

/** A symbol about 26 pixels wide around y = 0, and its name. */
export type LegendItem = readonly [symbol: Child, name: string];

const INK = "currentColor";
const [LEFT, MIDDLE, RIGHT] = [3, 13, 24].map((x) => ({ x, y: 0 }));
const LINE_HEIGHT = 18;

const trip = (colour: string, width: number, mark: string): Child => [
  stroke("M3 0H20", colour, width),
  fill(mark + arrowhead(LEFT, RIGHT, 9), colour),
];
const START: LegendItem = [stroke(diamond(MIDDLE, 5.5), INK, 1.4), "vehicle start"];

function mapItems({ tracks, unserved }: Scene): LegendItem[] {
  if (tracks.length === 0)
    return [
      [trip(colourOf(0), 2.6, circle(LEFT, 3.5)), "passenger"],
      [trip(colourOf(1), 1.3, square(LEFT, 3.5)), "parcel"],
      START,
    ];
  const leftOut: LegendItem = [
    [
      stroke("M8 0H26", INK, 1.2, { "stroke-dasharray": DASHES.leftOut, opacity: 0.6 }),
      stroke(cross(LEFT, 3), INK, 1.5, { opacity: 0.6 }),
    ],
    "left out",
  ];
  return [
    [trip(INK, 3, circle(LEFT, 3.5)), "ride"],
    [stroke("M0 0H26", INK, 1.3), "with parcels"],
    [stroke("M1 0H26", INK, 1.6, { "stroke-dasharray": DASHES.empty, "stroke-linecap": "round" }), "empty"],
    [fill(square(MIDDLE, 4), INK), "pickup"],
    [stroke(square(MIDDLE, 3.6), INK, 1.4), "delivery"],
    START,
    ...(unserved.length > 0 ? [leftOut] : []),
  ];
}

const TIMELINE_ITEMS: readonly LegendItem[] = [
  [fill(box(2, -5, 22, 10), colourOf(0)), "ride"],
  [[stroke("M4 0H22", colourOf(0), 2), fill(box(11, -7, 4, 8), INK)], "pickup"],
  [[stroke("M4 0H22", colourOf(0), 2), fill(box(11, -1, 4, 8), INK)], "delivery"],
  [stroke("M2 0H24", colourOf(0), 2.5), "driving"],
  [stroke("M2 0H24", INK, 1, { "stroke-dasharray": "1 3" }), "waiting"],
  [fill(box(2, -3, 22, 4) + box(10, 1, 9, 4), colourOf(0), { opacity: 0.35 }), "parcel load"],
];

export const legendOf = (scene: Scene, picture: "map" | "timeline"): readonly LegendItem[] =>
  picture === "map" ? mapItems(scene) : TIMELINE_ITEMS;

export const drawLegend = (scene: Scene, picture: "map" | "timeline", width: number): string =>
  legend(legendOf(scene, picture), width).markup.text;

/** Flows onto as many lines as it needs. */
export function legend(items: readonly LegendItem[], width: number): { markup: Markup; height: number } {
  let [x, y] = [4, LINE_HEIGHT / 2];
  const placed = items.map(([symbol, name]) => {
    const length = 44 + 5.9 * name.length;
    if (x > 4 && x + length - 10 > width) [x, y] = [4, y + LINE_HEIGHT];
    const transform = `translate(${Math.round(x)} ${y})`;
    x += length;
    return tag("g", { transform }, symbol, label(31, 4, name));
  });
  const height = y + LINE_HEIGHT / 2;
  return { markup: svg({ width, height }, `Legend: ${items.map(([, name]) => name).join(", ")}`, placed), height };
}
