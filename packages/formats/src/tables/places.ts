import { InputError, type Point } from "@sarp/model";
import type { Matrix } from "../matrices/matrix.js";
import type { Field } from "./fields.js";
import { BadCell, readDegrees } from "./numbers.js";
import type { Cell } from "./sheet.js";
import type { Table } from "./table.js";

/** How the tables say where: by latitude and longitude, by x and y, or by a matrix's own numbers or labels. */
export type Geometry = "degrees" | "plane" | "matrix";
export type Side = "from" | "to";

const AXES = {
  degrees: { from: ["from_lat", "from_lon"], to: ["to_lat", "to_lon"] },
  plane: { from: ["from_x", "from_y"], to: ["to_x", "to_y"] },
  matrix: { from: ["from"], to: ["to"] },
} as const;

const DECIMAL = String.raw`[-+−]?\d+(?:\.\d+)?(?:°? ?[NSEW]|°)?`;
const WITH_COMMA = String.raw`[-+−]?\d+,\d+`;
const WKT = /^(?:SRID=4326;)?POINT ?Z? ?\( ?(\S+) +([^\s)]+)(?: +[^\s)]+)? ?\)$/i;
const PAIR = new RegExp(
  `^[([]?(?:(${DECIMAL})(?: ?[,;/] ?| +)(${DECIMAL})|(${WITH_COMMA})(?: ?[;/] ?|,? +)(${WITH_COMMA}))[)\\]]?$`,
  "i",
);

export const isWkt = (cell: Cell): boolean => WKT.test(String(cell));
const isPoint = (cell: Cell): boolean =>
  isWkt(cell) || (PAIR.test(String(cell)) && /\d[.,]\d.*\d[.,]\d/.test(String(cell)));

/** Two fields for coordinates; one for a name, or for a whole point in one cell. */
export function placeFields(table: Table, geometry: Geometry, side: Side): readonly Field[] {
  const fields = AXES[geometry][side];
  return geometry === "degrees" && !fields.some((field) => table.has(field)) && holdsPoints(table, side)
    ? [side]
    : fields;
}

function holdsPoints(table: Table, side: Side): boolean {
  return table.has(side) && table.rows.some((row) => isPoint(table.cell(row, side) ?? ""));
}

export function geometryOf(tables: readonly Table[], matrix: Matrix | undefined): Geometry {
  const count = (geometry: Geometry): number =>
    tables.flatMap((table) => [...AXES[geometry].from, ...AXES[geometry].to].filter((field) => table.has(field)))
      .length;
  if (count("degrees") + count("plane") > 0 || count("matrix") === 0)
    return count("plane") > count("degrees") ? "plane" : "degrees";
  if (tables.some((table) => holdsPoints(table, "from")) && !matrix?.labels?.some(isPoint)) return "degrees";
  if (matrix || tables.every(({ rows }) => rows.length === 0)) return "matrix";
  const table = tables.find((some) => some.has("from") || some.has("to")) as Table;
  const cause =
    "the table names its places, and gives no coordinates; give the distances between them with --matrix FILE, " +
    "or add columns from_lat, from_lon, to_lat and to_lon";
  throw new InputError([table.fault(table.header.row, table.has("from") ? "from" : "to", cause)]);
}

/** WKT puts longitude first. A bare pair has latitude first, unless its header or its letters say otherwise. */
export function readPoint(cell: Cell, header: string): Point {
  const [whole, ...groups] = WKT.exec(String(cell)) ?? PAIR.exec(String(cell)) ?? [];
  if (!whole) throw new BadCell(`"${cell}" is not a point such as "52.52, 13.41" or "POINT (13.41 52.52)"`);
  const [first, second] = groups.filter((group) => group !== undefined);
  const isLongitudeFirst = isWkt(cell) || /[EW]$/i.test(first) || /(lon|lng).*lat/i.test(header);
  const [x, y] = (isLongitudeFirst ? [second, first] : [first, second]).map(readDegrees);
  return { x, y };
}
