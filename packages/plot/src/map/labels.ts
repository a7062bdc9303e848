import type { Point } from "@sarp/model";
import { type Attributes, type Child, haloOf, label, PIXELS_PER_CHARACTER, shortened } from "../svg.js";
import type { Projection } from "./camera.js";
import { type Detail, framing } from "./detail.js";

/** Square pixels of map that a label needs, for the map not to drown in them. */
const ROOM_FOR_A_LABEL = 2400;
const [HEIGHT, MARK, LONGEST] = [10, 5, 14];
/** From a mark, in the order of preference. */
const SIDES = [
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
  [1, 0],
  [-1, 0],
  [0, -1.5],
  [0, 1.5],
];

export const LABEL_STYLES = {
  ride: { "font-size": 10, "font-weight": 700 },
  parcel: { "font-size": 10 },
  vehicle: { "font-size": 10, "font-style": "italic", opacity: 0.75 },
} satisfies Record<string, Attributes>;

type Name = readonly [place: Point, id: string, style: keyof typeof LABEL_STYLES];

/** A middle, and half the width and height. */
interface Box extends Point {
  readonly across: number;
  readonly up: number;
}

function namesIn({ routes, trips }: Detail): Name[] {
  const stops = routes.flatMap(({ legs }) =>
    legs.flatMap(({ kind, from, to, stop, isToEnd }): Name[] => {
      if (kind === "ride") return [[from, stop.id, "ride"]];
      return isToEnd || stop.kind === "passenger" ? [] : [[to, stop.id, "parcel"]];
    }),
  );
  return [
    ...stops,
    ...trips.map(({ from, id, stop }): Name => [from, id, stop.kind === "passenger" ? "ride" : "parcel"]),
    ...routes
      .filter(({ track, legs }) => legs[0] === track.legs[0])
      .map(({ track, legs }): Name => [legs[0].from, track.route.vehicleId, "vehicle"]),
  ];
}

/** Each id beside its mark, where it covers no other label or mark. None if they are too many. */
export function labelsOf(detail: Detail, projection: Projection, paper: string | undefined): Child[] {
  const { width, height, toPixels } = projection;
  const isInFrame = framing(projection);
  const names = namesIn(detail).filter(([place]) => isInFrame(place));
  if (names.length * ROOM_FOR_A_LABEL > width * height) return [];
  const taken: Box[] = names.map(([place]) => ({ ...toPixels(place), across: MARK, up: MARK }));
  const isFree = ({ x, y, across, up }: Box): boolean =>
    Math.min(x, width - x) > across &&
    Math.min(y, height - y) > up &&
    taken.every((box) => Math.abs(box.x - x) >= box.across + across || Math.abs(box.y - y) >= box.up + up);
  return names.flatMap(([place, id, style]) => {
    const [{ x, y }, text] = [toPixels(place), shortened(id, LONGEST)];
    const [across, up] = [(PIXELS_PER_CHARACTER * text.length) / 2, HEIGHT / 2];
    const gap = style === "vehicle" ? 2 * MARK : MARK + 1;
    const boxes = SIDES.map(([right, down]) => ({ x: x + right * (across + gap), y: y + down * 8, across, up }));
    const box = boxes.find(isFree);
    if (!box) return [];
    taken.push(box);
    return label(box.x, box.y + 3.5, text, "middle", { ...LABEL_STYLES[style], ...haloOf(paper) });
  });
}
