import type { Point, TimeWindow } from "@sarp/model";
import { horizonOf, isBooked, isLarge, type Leg, type Scene, type Track, type Trip } from "../scene.js";
import type { MapOptions, Projection } from "./camera.js";

/** Legs that leave the frame cross all of it, so a part of a large day takes fewer than a whole small one. */
const MOST_LINES_OF_A_PART = 160;

/** What a map draws line by line. */
export interface Detail {
  readonly routes: readonly { readonly track: Track; readonly legs: readonly Leg[] }[];
  readonly trips: readonly Trip[];
}

const overlaps = (period: TimeWindow | undefined, from: number, to: number): boolean =>
  !period || (from < period.latest && to >= period.earliest);

export function framing({ width, height, toKm }: Projection): (point: Point) => boolean {
  const [low, high] = [toKm({ x: 0, y: height }), toKm({ x: width, y: 0 })];
  return ({ x, y }) => x >= low.x && x <= high.x && y >= low.y && y <= high.y;
}

/** All of a small scene. Of a large one, the lines with an end in the frame; or undefined, if they are too many. */
export function detailOf(
  scene: Scene,
  projection: Projection,
  { period, time }: Pick<MapOptions, "period" | "time">,
): Detail | undefined {
  const isPart = isLarge(scene);
  const isInFrame = framing(projection);
  const isShown = ({ from, to }: Leg | Trip): boolean => !isPart || isInFrame(from) || isInFrame(to);
  const trips: Trip[] = [];
  const routes: Detail["routes"][number][] = [];
  let room = isPart ? MOST_LINES_OF_A_PART : Infinity;
  for (const trip of scene.unserved) {
    if (!overlaps(period, trip.window.earliest, trip.window.latest) || !isShown(trip)) continue;
    trips.push(trip);
    if (--room < 0) return undefined;
  }
  for (const track of scene.tracks) {
    const legs = track.legs.filter((leg) => overlaps(period, leg.departs, leg.arrives) && isShown(leg));
    if (legs.length > 0) routes.push({ track, legs });
    room -= legs.length;
    if (room < 0) return undefined;
  }
  return knownAt(scene, { routes, trips }, time);
}

/** Of a replay, the legs that are begun and the requests that are booked by this minute. */
export function knownAt(scene: Scene, detail: Detail, time: number | undefined): Detail {
  const horizon = horizonOf(scene, time);
  if (horizon === Infinity) return detail;
  const routes = detail.routes.map(({ track, legs }) => ({
    track,
    legs: legs.filter(({ departs }) => departs <= horizon),
  }));
  return {
    routes: routes.filter(({ legs }) => legs.length > 0),
    trips: detail.trips.filter(({ stop }) => isBooked(scene, stop, horizon)),
  };
}

/** Visits where each request of the period starts, served or not. */
export function eachPickup(
  { tracks, unserved }: Scene,
  period: TimeWindow | undefined,
  visit: (place: Point, request: Leg | Trip, track?: Track) => void,
): void {
  for (const track of tracks) {
    for (const leg of track.legs) {
      const { kind, stop } = leg;
      if (kind === "ride" || leg.isToEnd || stop.kind === "delivery") continue;
      if (!period || overlaps(period, stop.start, stop.start)) visit(leg.to, leg, track);
    }
  }
  for (const trip of unserved) if (overlaps(period, trip.window.earliest, trip.window.latest)) visit(trip.from, trip);
}
