import { ACTIVITIES, ACTIVITY_KINDS } from "./hours.js";
import { type LegendItem, legend, swatch } from "./legend.js";
import { bookingItems } from "./map/bookings.js";
import { type MapOptions, project } from "./map/camera.js";
import { DEMAND_COLOUR, demandOf, ring, showsDemand } from "./map/demand.js";
import { detailOf } from "./map/detail.js";
import { LABEL_STYLES, labelsOf } from "./map/labels.js";
import { DASHES } from "./map/lines.js";
import { hasPlan, isLarge, type Scene, unservedWord } from "./scene.js";
import { arrowhead, box, circle, cross, diamond, square } from "./shapes.js";
import { type Child, colourOf, fill, label, render, stroke } from "./svg.js";
import { LOAD_OPACITY, SERVICE_OPACITY, UNDER_A_RIDE } from "./timeline.js";

const INK = "currentColor";
const [LEFT, MIDDLE, RIGHT] = [3, 13, 24].map((x) => ({ x, y: 0 }));

const when = (holds: unknown, ...items: LegendItem[]): LegendItem[] => (holds ? items : []);
const hasEnds = ({ tracks }: Scene): boolean => tracks.some(({ route }) => route.kmToEnd !== undefined);

const trip = (colour: string, width: number, mark: string): Child => [
  stroke("M3 0H20", colour, width),
  fill(mark + arrowhead(LEFT, RIGHT, 9), colour),
];
const heading = fill(arrowhead(LEFT, MIDDLE, 6), INK);
const leftOut = (width: number): Child => [
  stroke("M8 0H26", INK, width, { "stroke-dasharray": DASHES.leftOut, opacity: 0.6 }),
  stroke(cross(LEFT, 3), INK, 1.5, { opacity: 0.6 }),
];
const start = (opacity: number): Child => stroke(diamond(MIDDLE, 5.5), INK, 1.4, { opacity });

function lineItems(scene: Scene): LegendItem[] {
  const hasIdle = scene.idleStarts.length > 0 && !isLarge(scene);
  if (!hasPlan(scene))
    return [
      [trip(colourOf(0), 2.6, circle(LEFT, 3.5)), "passenger"],
      [trip(colourOf(1), 1.3, square(LEFT, 3.5)), "parcel"],
      ...when(hasIdle, [start(0.7), "vehicle start"]),
    ];
  // Rides come first.
  const [first, last] = [scene.unserved[0], scene.unserved.at(-1)].map((some) => some?.stop.kind);
  return [
    [trip(INK, 3, circle(LEFT, 3.5)), "ride"],
    [[stroke("M0 0H26", INK, 1.3), heading], "with parcels"],
    [[stroke("M1 0H26", INK, 1.6, { "stroke-dasharray": DASHES.empty, "stroke-linecap": "round" }), heading], "empty"],
    [fill(square(MIDDLE, 4), INK), "pickup"],
    [stroke(square(MIDDLE, 3.6), INK, 1.4), "delivery"],
    [start(1), "vehicle start"],
    ...when(hasEnds(scene), [stroke(circle(MIDDLE, 6.5), INK, 1.4), "vehicle end"]),
    ...when(hasIdle, [start(0.3), "unused vehicle"]),
    ...when(first === "passenger", [leftOut(2.6), `ride ${unservedWord(scene)}`]),
    ...when(last === "pickup", [leftOut(1.2), `parcel ${unservedWord(scene)}`]),
    [[0, 1, 2].map((index) => fill(box(2 + 8 * index, -4, 8, 8), colourOf(index))), "colour by vehicle"],
  ];
}

const LABELS = Object.entries(LABEL_STYLES).map(
  ([name, style]): LegendItem => [label(26, 3.5, "7", "end", style), `${name} id`],
);

/** The numbers depend on the frame. */
function demandItems(scene: Scene, options: MapOptions | undefined): readonly LegendItem[] {
  if (options) return demandOf(scene, project(scene, options), options.period).key;
  return [
    [swatch(DEMAND_COLOUR, 0.5), "pickups, stronger where more"],
    ...when(hasPlan(scene) && scene.unserved.length > 0, [
      ring(circle({ x: 20, y: 0 }, 5)),
      `${unservedWord(scene)}, larger where more`,
    ]),
  ];
}

/** The marks on the map that these options draw; without them, on a map of the whole scene. */
export function mapItems(scene: Scene, options?: MapOptions): LegendItem[] {
  if (scene.instance.locations.length === 0) return [];
  const { focus, time, period } = options ?? {};
  const projection = project(scene, options ?? { width: 720, height: 520 });
  const detail = detailOf(scene, projection, { period, time });
  const isLabelled = focus || (detail && time === undefined && labelsOf(detail, projection, undefined).length > 0);
  const dot = (colour: string): Child => fill(circle({ x: 20, y: 0 }, 4.5), colour);
  const vehicles: LegendItem[] = isLarge(scene)
    ? ACTIVITY_KINDS.map((kind) => [dot(ACTIVITIES[kind].colour), `vehicle ${ACTIVITIES[kind].name}`])
    : [[[dot(colourOf(0)), stroke(circle({ x: 20, y: 0 }, 4.5), INK, 1.2)], "vehicle now"]];
  return [
    ...when(time !== undefined, ...vehicles, ...when(scene.isReplay, ...bookingItems())),
    ...(!detail && showsDemand({ focus, time }) ? demandItems(scene, options) : []),
    ...when(detail || focus, ...lineItems(scene)),
    ...when(isLabelled, ...LABELS),
  ];
}

export function timelineItems(scene: Scene): LegendItem[] {
  const driving = (d: string): Child => stroke(d, colourOf(0), 2.2);
  const end = box(14, -5, 10, 10);
  return [
    [fill(box(2, -5, 22, 10), colourOf(0)), "ride"],
    [[fill(end, UNDER_A_RIDE), fill(end, colourOf(0), { opacity: SERVICE_OPACITY })], "getting in or out"],
    [[driving("M4 0H22"), fill(box(11, -7, 4, 8), INK)], "pickup"],
    [[driving("M4 0H22"), fill(box(11, -1, 4, 8), INK)], "delivery"],
    [driving("M2 0H24"), "driving"],
    [stroke("M2 0H24", INK, 1, { "stroke-dasharray": "1 3" }), "waiting"],
    [fill(box(2, -3, 22, 4) + box(10, 1, 9, 4), INK, { opacity: LOAD_OPACITY }), "parcel load"],
    ...when(hasEnds(scene), [
      [driving("M2 0H17"), stroke(circle({ x: 20, y: 0 }, 3.5), colourOf(0), 1.5)],
      "vehicle end",
    ]),
  ];
}

export const drawLegend = (scene: Scene, picture: "map" | "timeline", width: number): string =>
  render(legend(picture === "map" ? mapItems(scene) : timelineItems(scene), width).picture);

/** For the map that `drawMap` draws with the same options, and as wide. */
export const drawMapLegend = (scene: Scene, options: MapOptions): string =>
  render(legend(mapItems(scene, options), options.width).picture);
