import type { Point } from "@sarp/model";
import { median } from "../basics/median.js";
import { columnFlag } from "../columns/columns.js";
import type { Field } from "../columns/fields.js";
import type { Table } from "../columns/table.js";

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

/** What to say of x and y that look like degrees. `table` is where they are, if in one; `byMetric` if `--metric` may be given. */
export function doubtAboutDegrees(
  locations: readonly Point[],
  table: Table | undefined,
  byMetric: boolean,
): string | undefined {
  if (!looksLikeDegrees(locations)) return undefined;
  const { x, y } = locations[0];
  const { names = [] } = table?.header ?? {};
  const axes = table?.columns.filter(({ field }) => /_[xy]$/.test(field)) ?? [];
  const flags = axes.map(({ field, index }) =>
    columnFlag(field.replace(/x$/, "lon").replace(/y$/, "lat") as Field, { names, index }),
  );
  const instead = axes.some(({ isGiven }) => isGiven) ? " in place of those for x and y" : "";
  const advice = [
    byMetric &&
      "Give --metric haversine or --metric manhattan-km if x is latitude, or --metric euclidean if they are km",
    flags.length > 0 && `If x is longitude, give ${flags.join(" ")}${instead}`,
    !byMetric && "If x is latitude, name the columns the other way round; if they are km, give --xy-unit km",
  ];
  return [`the coordinates (such as ${x}, ${y}) look like degrees, and would be read as kilometres`, ...advice]
    .filter(Boolean)
    .join(". ");
}

/** What to say if trips of these km are too long for x and y to be km, as with UTM's metres. */
export function doubtAboutScale(trips: readonly number[], { x, y }: Point, isTable: boolean): string | undefined {
  const typical = median(trips);
  const isProjected = Math.abs(x) + Math.abs(y) > 100_000;
  if (!(typical > KM_PAST_BELIEF / (isProjected ? 10 : 1))) return undefined;
  const advice = isTable ? 'give --xy-unit m, or head the columns as in "from_x (m)"' : "give --detour 0.001";
  return `the coordinates (such as ${x}, ${y}) look like metres, as a typical trip would have ${Math.round(typical)} km; if so, ${advice}`;
}
