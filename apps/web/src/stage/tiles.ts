import { type Degrees, fromDegrees, type Globe, type Projection, toDegrees } from "@sarp/plot";

/** A square of the Web Mercator grid. `x` runs on past the date line. */
export interface Tile {
  readonly z: number;
  readonly x: number;
  readonly y: number;
}

const PIXELS = 256;
/** OpenStreetMap has no deeper ones. */
const MOST_LEVEL = 19;
const MOST_LATITUDE = 85.05;
/** Only a view near a pole would take more. */
const MOST_TILES = 80;
const RADIANS = Math.PI / 180;

/** Those in the frame and no others, as tile services forbid fetching ahead. */
export function tilesIn(globe: Globe, { width, height, pixelsPerKm, toKm }: Projection): Tile[] {
  const around = 360 * globe.kmPerLongitude * pixelsPerKm;
  const z = Math.max(0, Math.min(MOST_LEVEL, Math.round(Math.log2(around / PIXELS))));
  const [first, last] = [toKm({ x: 0, y: 0 }), toKm({ x: width, y: height })].map((corner) => {
    const { latitude, longitude } = toDegrees(globe, corner);
    const north = Math.asinh(Math.tan(RADIANS * Math.max(-MOST_LATITUDE, Math.min(MOST_LATITUDE, latitude))));
    return { x: Math.floor(2 ** z * (longitude / 360 + 0.5)), y: Math.floor(2 ** z * (0.5 - north / (2 * Math.PI))) };
  });
  const [columns, rows] = [last.x - first.x + 1, last.y - first.y + 1];
  const length = columns * rows <= MOST_TILES ? columns * rows : 0;
  return Array.from({ length }, (_, at) => ({ z, x: first.x + (at % columns), y: first.y + Math.floor(at / columns) }));
}

const northWestOf = ({ z, x, y }: Tile): Degrees => ({
  latitude: Math.atan(Math.sinh(Math.PI * (1 - (2 * y) / 2 ** z))) / RADIANS,
  longitude: (360 * x) / 2 ** z - 180,
});

/** Each tile is stretched between its own corners, since the map is not Mercator's. */
export function boxOf(tile: Tile, globe: Globe, { toPixels }: Projection): Record<string, string> {
  const [from, to] = [tile, { z: tile.z, x: tile.x + 1, y: tile.y + 1 }].map((some) => {
    const { x, y } = toPixels(fromDegrees(globe, northWestOf(some)));
    return { x: Math.round(x), y: Math.round(y) };
  });
  return { left: `${from.x}px`, top: `${from.y}px`, width: `${to.x - from.x}px`, height: `${to.y - from.y}px` };
}

export function addressOf({ z, x, y }: Tile, template: string): string {
  const wrapped = ((x % 2 ** z) + 2 ** z) % 2 ** z;
  return template.replace("{z}", String(z)).replace("{x}", String(wrapped)).replace("{y}", String(y));
}

/** Undefined if it is not an address of tiles. */
export function hostOf(template: string): string | undefined {
  const isWhole = /^https?:\/\//.test(template) && ["{z}", "{x}", "{y}"].every((part) => template.includes(part));
  return isWhole && URL.canParse(template) ? new URL(template).host : undefined;
}
