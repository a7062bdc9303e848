import type { Table } from "../columns/table.js";
import { isPoint } from "../values/points.js";
import type { Matrix } from "./matrices/matrix.js";

/** How the tables say where: by latitude and longitude, by x and y, or by a matrix's own numbers or labels. */
export type Geometry = "degrees" | "plane" | "matrix";
export type Side = "from" | "to";
export const SIDES: readonly Side[] = ["from", "to"];

export const AXES = {
  degrees: { from: ["from_lat", "from_lon"], to: ["to_lat", "to_lon"] },
  plane: { from: ["from_x", "from_y"], to: ["to_x", "to_y"] },
  matrix: { from: ["from"], to: ["to"] },
} as const;

export function holdsPoints(table: Table, side: Side): boolean {
  return table.has(side) && table.rows.some((row) => isPoint(table.cell(row, side) ?? ""));
}

export function geometryOf(tables: readonly Table[], matrix: Matrix | undefined): Geometry {
  const count = (geometry: Geometry): number =>
    tables.flatMap((table) => [...AXES[geometry].from, ...AXES[geometry].to].filter((field) => table.has(field)))
      .length;
  if (tables.some((table) => table.has("path"))) return "degrees";
  if (count("degrees") + count("plane") > 0 || count("matrix") === 0)
    return count("plane") > count("degrees") ? "plane" : "degrees";
  if (tables.some((table) => holdsPoints(table, "from")) && !matrix?.labels?.some(isPoint)) return "degrees";
  return "matrix";
}
