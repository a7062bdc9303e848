import { flatten, InputError, type Point } from "@sarp/model";
import type { Remarks } from "../../basics/remarks.js";
import type { Cell } from "../../sheets/sheet.js";
import type { PlaceList } from "./read-places.js";

/** Rows of one name that lie this close are the parts of one zone. */
const MOST_KM_APART = 10;
/** A column that matches nearly as many names as the best may be the better one by its header. */
const NEARLY = 0.9;
const ROW_COUNTER = /^(object|feature|f|row|g)[ _]?id|^index$|^unnamed|^$/i;

/** Finds the position of a place that a table names. */
export type Gazetteer = (name: Cell) => Point | undefined;

/** A spreadsheet turns 007 into 7, and a data frame 43 into 43.0. */
function keyOf(name: Cell): string {
  const text = String(name).toLowerCase().replace(/\s+/g, " ");
  return /^\d{1,15}([.,]\d+)?$/.test(text) ? String(Number(text.replace(",", "."))) : text;
}

/** Looks names up in the column that holds most of them. */
export function gazetteerOf(list: PlaceList, names: readonly Cell[], remarks: Remarks): Gazetteer {
  const { source, headers, places } = list;
  const wanted = new Set([...new Set(names)].map(keyOf));
  const matches = headers.map(
    (_, column) => new Set(places.map(({ cells }) => keyOf(cells[column] ?? "")).filter((key) => wanted.has(key))).size,
  );
  const most = Math.max(...matches);
  if (most === 0) {
    const cause = `no column holds the places that the rides name, such as "${names[0]}"; choose other columns of the rides with --column from=HEADER --column to=HEADER`;
    throw new InputError(cause, source);
  }
  const merit = (column: number): number =>
    matches[column] + (matches[column] >= NEARLY * most && !ROW_COUNTER.test(headers[column]) ? most : 0);
  const column = [...headers.keys()].reduce((best, other) => (merit(other) > merit(best) ? other : best));
  for (const note of list.notes)
    remarks.mention(source, `${note}, and names are ${headers[column] || `column ${column + 1}`}`);

  const byKey = new Map<string, PlaceList["places"][number][]>();
  for (const place of places) {
    const key = keyOf(place.cells[column] ?? "");
    if (wanted.has(key)) byKey.set(key, [...(byKey.get(key) ?? []), place]);
  }
  const points = new Map(
    [...byKey].map(([key, rows]) => [key, middleOf(rows, String(rows[0].cells[column]), list, remarks)]),
  );
  const known = new Map<Cell, Point | undefined>();
  return (name) => {
    if (!known.has(name)) known.set(name, points.get(keyOf(name)));
    return known.get(name);
  };
}

function middleOf(rows: PlaceList["places"], name: string, { source, geometry }: PlaceList, remarks: Remarks): Point {
  const points = rows.map(({ point }) => point);
  const flat = flatten(points, { metric: geometry === "degrees" ? "haversine" : "euclidean", speed: 1 });
  const apart = flat.map(({ x, y }) => Math.sqrt((x - flat[0].x) ** 2 + (y - flat[0].y) ** 2));
  const farthest = apart.reduce((best, km, index) => (km > apart[best] ? index : best), 0);
  if (farthest === 0) return points[0];
  const cause = `"${name}" is also in ${rows[0].at}, ${apart[farthest].toFixed(1)} km away`;
  const place = rows[farthest].at;
  if (apart[farthest] > MOST_KM_APART) throw new InputError([{ place, cause }], source);
  remarks.addOnRow(`${source} twice`, () => ({ source, place, cause: `${cause}; the middle is taken` }));
  const mean = (axis: "x" | "y"): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { x: mean("x"), y: mean("y") };
}
