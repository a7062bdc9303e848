import type { MetricName, Point, Travel } from "./instance.js";
import { arcsine, cosDegrees, sinDegrees } from "./trigonometry.js";

export type Metric = (a: Point, b: Point) => number;

const EARTH_RADIUS_KM = 6371.0088;
const KM_PER_DEGREE = 111;

const squared = (value: number): number => value * value;

const euclidean: Metric = (a, b) => Math.sqrt(squared(a.x - b.x) + squared(a.y - b.y));

const euclideanFloor1: Metric = (a, b) => Math.floor(euclidean(a, b) * 10) / 10;

const manhattanKm: Metric = (a, b) => {
  const kmPerLongitude = KM_PER_DEGREE * cosDegrees((a.x + b.x) / 2);
  return Math.round((Math.abs(a.x - b.x) * KM_PER_DEGREE + Math.abs(a.y - b.y) * kmPerLongitude) * 1000) / 1000;
};

const haversine: Metric = (a, b) => {
  const north = squared(sinDegrees((b.x - a.x) / 2));
  const east = cosDegrees(a.x) * cosDegrees(b.x) * squared(sinDegrees((b.y - a.y) / 2));
  return 2 * EARTH_RADIUS_KM * arcsine(Math.sqrt(Math.min(1, north + east)));
};

export const METRICS: Readonly<Record<MetricName, Metric>> = {
  euclidean,
  "euclidean-floor1": euclideanFloor1,
  grubhub: (a, b) => euclideanFloor1(a, b) / 50,
  "manhattan-km": manhattanKm,
  haversine,
};

export const METRIC_NAMES = Object.keys(METRICS) as readonly MetricName[];

/** Whether x is latitude and y is longitude. */
export function isGeographic(travel: Travel): boolean {
  if (travel.metric === "matrix") return travel.geographic === true;
  return travel.metric === "manhattan-km" || travel.metric === "haversine";
}

/** Lays points on a plane in km, where straight lines are close to the metric's distances within a region. */
export function flatten(points: readonly Point[], travel: Travel): readonly Point[] {
  if (travel.metric === "grubhub") return points.map(({ x, y }) => ({ x: x / 50, y: y / 50 }));
  if (!isGeographic(travel) || points.length === 0) return points;
  const latitude = points.reduce((sum, { x }) => sum + x, 0) / points.length;
  const kmPerLongitude = KM_PER_DEGREE * cosDegrees(latitude);
  // Measured from the first point, so that a region on the date line stays in one piece.
  const degreesEast = (longitude: number): number => ((longitude - points[0].y + 540) % 360) - 180;
  return points.map(({ x, y }) => ({ x: degreesEast(y) * kmPerLongitude, y: x * KM_PER_DEGREE }));
}

/** A latitude and longitude as km from the Earth's centre, along three axes. */
export function toSphere({ x, y }: Point): [number, number, number] {
  const fromAxis = EARTH_RADIUS_KM * cosDegrees(x);
  return [fromAxis * cosDegrees(y), fromAxis * sinDegrees(y), EARTH_RADIUS_KM * sinDegrees(x)];
}

/** The great circle between two such places that lie `chord` km apart. */
export function arcOver(chord: number): number {
  return 2 * EARTH_RADIUS_KM * arcsine(Math.min(1, chord / (2 * EARTH_RADIUS_KM)));
}
