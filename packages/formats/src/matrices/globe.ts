import type { Point } from "@sarp/model";

/** Kilometres from the centre of the earth, or on a plane. */
export type Vector = readonly [x: number, y: number, z: number];

const EARTH_RADIUS_KM = 6371.0088;

export function onGlobe({ x, y }: Point): Vector {
  const [latitude, longitude] = [(x * Math.PI) / 180, (y * Math.PI) / 180];
  const across = EARTH_RADIUS_KM * Math.cos(latitude);
  return [across * Math.cos(longitude), across * Math.sin(longitude), EARTH_RADIUS_KM * Math.sin(latitude)];
}

/** The chord, which is never longer than the way over the surface, and cheap enough for millions of pairs. */
export const kmBetween = (a: Vector, b: Vector): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
