import { flatten, type Instance, isGeographic, type Point } from "@sarp/model";
import { mean } from "d3-array";

/** How a scene's kilometres stand to degrees. */
export interface Globe {
  /** The longitude where x is 0. */
  readonly meridian: number;
  readonly kmPerLongitude: number;
  readonly kmPerLatitude: number;
}

export interface Degrees {
  readonly latitude: number;
  /** Runs on past ±180, so that a region on the date line stays in one piece. */
  readonly longitude: number;
}

/** Asks `flatten` for its scales, so that the two cannot differ. */
export function globeOf({ locations, travel }: Instance): Globe | undefined {
  if (!isGeographic(travel) || locations.length === 0) return undefined;
  const latitude = mean(locations, ({ x }) => x) ?? 0;
  const [southWest, northEast] = flatten(
    [
      { x: latitude - 0.5, y: 0 },
      { x: latitude + 0.5, y: 1 },
    ],
    travel,
  );
  return {
    meridian: locations[0].y,
    kmPerLongitude: northEast.x - southWest.x,
    kmPerLatitude: northEast.y - southWest.y,
  };
}

export const toDegrees = (globe: Globe, { x, y }: Point): Degrees => ({
  latitude: y / globe.kmPerLatitude,
  longitude: globe.meridian + x / globe.kmPerLongitude,
});

export const fromDegrees = (globe: Globe, { latitude, longitude }: Degrees): Point => ({
  x: (longitude - globe.meridian) * globe.kmPerLongitude,
  y: latitude * globe.kmPerLatitude,
});
