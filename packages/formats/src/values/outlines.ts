import type { Point } from "@sarp/model";

/** GeoJSON's coordinates: a position, longitude first, or lists of them at any depth. */
export type Coordinates = readonly number[] | readonly Coordinates[];
type Ring = readonly (readonly number[])[];

const OUTLINE = /^(?:SRID=\d+;)?(?:MULTI)?POLYGON ?Z? ?(\(.*\))$/is;

export const isOutline = (text: string): boolean => OUTLINE.test(text);

/** The centre of a WKT polygon, or of several; undefined if the text is none. */
export function centreOfWkt(text: string): Point | undefined {
  const nested = OUTLINE.exec(text)?.[1]
    .replace(/[-\d.][^,()]*/g, (position) => `[${position.trim().split(/\s+/).map(Number).join()}]`)
    .replaceAll("(", "[")
    .replaceAll(")", "]");
  try {
    return nested === undefined ? undefined : centreOf(JSON.parse(nested));
  } catch {
    return undefined;
  }
}

/** A point itself, or the centre of area of polygons, without their holes. */
export function centreOf(coordinates: Coordinates): Point | undefined {
  const depth = (value: unknown): number => (Array.isArray(value) ? 1 + depth(value[0]) : 0);
  if (depth(coordinates) === 1) return { x: Number(coordinates[1]), y: Number(coordinates[0]) };
  const polygons = (depth(coordinates) === 3 ? [coordinates] : coordinates) as readonly (readonly Ring[])[];
  if (depth(polygons) !== 4 || !polygons.flat(2).every(Array.isArray)) return undefined;
  // Measured from one corner, so that the products keep their digits.
  const [east, north] = polygons[0][0][0].map(Number);
  let [area, eastward, northward] = [0, 0, 0];
  for (const rings of polygons) {
    for (const [index, ring] of rings.entries()) {
      let [own, x, y] = [0, 0, 0];
      for (const [at, corner] of ring.entries()) {
        const next = ring[(at + 1) % ring.length];
        const [ax, ay, bx, by] = [corner[0] - east, corner[1] - north, next[0] - east, next[1] - north];
        const cross = ax * by - bx * ay;
        [own, x, y] = [own + cross, x + (ax + bx) * cross, y + (ay + by) * cross];
      }
      const sign = Math.sign(own) * (index === 0 ? 1 : -1);
      [area, eastward, northward] = [area + sign * own, eastward + sign * x, northward + sign * y];
    }
  }
  const rounded = (degrees: number): number => Math.round(degrees * 1e6) / 1e6;
  if (!(area > 0)) return undefined;
  return { x: rounded(north + northward / (3 * area)), y: rounded(east + eastward / (3 * area)) };
}
