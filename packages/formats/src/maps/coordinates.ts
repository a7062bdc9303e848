import { distance, InputError, type Instance, type Point } from "@sarp/model";
import { median } from "../basics/median.js";

/** No car's typical trip is this long. */
const KM_PAST_BELIEF = 500;

/** Finely given points that lie close together, far from the origin and within the ranges of degrees. */
export function looksLikeDegrees(locations: readonly Point[]): boolean {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of locations) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  const extent = Math.max(right - left, top - bottom);
  const [nearer, farther] = [Math.abs(left), Math.abs(bottom)].sort((a, b) => a - b);
  const isFine = ({ x, y }: Point): boolean => /\.\d{3}/.test(`${x} ${y}`);
  return (
    extent > 0 && extent < 2 && nearer <= 90 && farther <= 180 && farther > 2 + 10 * extent && locations.some(isFine)
  );
}

export function assertNotDegrees({ locations }: Instance): void {
  if (!looksLikeDegrees(locations)) return;
  const { x, y } = locations[0];
  throw new InputError(
    `the coordinates (such as ${x}, ${y}) look like degrees, and would be read as kilometres. ` +
      "Give --metric haversine or --metric manhattan-km if x is latitude, or --metric euclidean if they are km",
  );
}

/** A note if the trips are too long for x and y to be km, as with UTM's metres. */
export function doubtAboutScale(instance: Instance): string | undefined {
  const { travel, passengers, parcels, locations } = instance;
  if (travel.metric !== "euclidean") return undefined;
  const typical = median([...passengers, ...parcels].map(({ from, to }) => distance(instance, from, to)));
  const isProjected = locations.length > 0 && Math.abs(locations[0].x) + Math.abs(locations[0].y) > 100_000;
  if (!(typical > KM_PAST_BELIEF / (isProjected ? 10 : 1))) return undefined;
  return (
    `the coordinates (such as ${locations[0].x}, ${locations[0].y}) look like metres, but are read as kilometres, ` +
    `so a typical trip has ${Math.round(typical)} km. Head a table's columns as in "from_x (m)", or give --detour 0.001`
  );
}
