import type { Point } from "@sarp/model";
import type { Matrix } from "../matrices/matrix.js";
import { BadCell, readDegrees } from "./numbers.js";
import type { Cell } from "./sheet.js";
import type { Table } from "./table.js";

/** How the tables say where: by latitude and longitude, by x and y, or by a matrix's own numbers or labels. */
export type Geometry = "degrees" | "plane" | "matrix";
export type Side = "from" | "to";
export const SIDES: readonly Side[] = ["from", "to"];

export const AXES = {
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
export const isPoint = (cell: Cell): boolean =>
  isWkt(cell) || (PAIR.test(String(cell)) && /\d[.,]\d.*\d[.,]\d/.test(String(cell)));

export function holdsPoints(table: Table, side: Side): boolean {
  return table.has(side) && table.rows.some((row) => isPoint(table.cell(row, side) ?? ""));
}

export function geometryOf(tables: readonly Table[], matrix: Matrix | undefined): Geometry {
  const count = (geometry: Geometry): number =>
    tables.flatMap((table) => [...AXES[geometry].from, ...AXES[geometry].to].filter((field) => table.has(field)))
      .length;
  if (count("degrees") + count("plane") > 0 || count("matrix") === 0)
    return count("plane") > count("degrees") ? "plane" : "degrees";
  if (tables.some((table) => holdsPoints(table, "from")) && !matrix?.labels?.some(isPoint)) return "degrees";
  return "matrix";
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
