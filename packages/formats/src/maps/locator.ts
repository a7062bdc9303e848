import { distance, type Instance, type Point } from "@sarp/model";
import type { Remarks } from "../basics/remarks.js";
import type { Field } from "../columns/fields.js";
import type { Table, TableFault } from "../columns/table.js";
import type { Cell } from "../sheets/sheet.js";
import { BadCell } from "../values/bad-cell.js";
import { labelOf } from "../values/labels.js";
import { isPoint, readPoint } from "../values/points.js";
import { AXES, type Geometry, geometryOf, holdsPoints, SIDES, type Side } from "./geometry.js";
import type { Matrix } from "./matrices/matrix.js";
import { type Gazetteer, gazetteerOf } from "./places/gazetteer.js";
import type { PlaceList } from "./places/read-places.js";

/** The files that say where named places are. */
export interface Maps {
  readonly matrix?: Matrix;
  readonly places?: PlaceList;
}

/** Knows in which columns the tables say where, and turns a place's name into a point or a matrix's row. */
export class Locator {
  readonly geometry: Geometry;
  /** Set if the tables name places and nothing says where those are. */
  readonly fault: TableFault | undefined;
  private readonly gazetteer: Gazetteer | undefined;
  private readonly positions: ReadonlyMap<string, number> | undefined;

  constructor(
    tables: readonly Table[],
    private readonly maps: Maps,
    startPlace: string | undefined,
    remarks: Remarks,
  ) {
    const { matrix, places } = maps;
    const own = geometryOf(tables, matrix);
    const named = tables.flatMap((table) =>
      SIDES.filter(
        (side) => table.has(side) && !table.has("path") && !hasAxes(table, side, own) && !holdsPoints(table, side),
      ).map((side) => ({ table, side })),
    );
    const isLabelled = own === "matrix" && matrix?.labels !== undefined;
    const isLookedUp = places && !isLabelled && (own === "matrix" || own === places.geometry);
    const names = named.flatMap(({ table, side }) => table.cellsIn(table.columnsOf(side)));
    if (startPlace !== undefined && !isPoint(startPlace)) names.push(startPlace);
    this.gazetteer = isLookedUp && names.length > 0 ? gazetteerOf(places, names, remarks) : undefined;
    this.geometry = places && this.gazetteer ? places.geometry : own;
    if (places && !this.gazetteer)
      remarks.add(
        `${places.source}: not used, as ${isLabelled ? "the matrix names the places" : "the tables have coordinates of their own"}`,
      );
    const labels =
      this.geometry === "matrix" ? (matrix?.labels ?? matrix?.distances.map((_, at) => String(at))) : undefined;
    this.positions = labels && new Map(labels.map((label, position) => [label, position]));
    const unplaced =
      this.geometry === "matrix" && !matrix ? named.find(({ table }) => table.rows.length > 0) : undefined;
    const cause =
      "the table names its places, and gives no coordinates; give a table of theirs (id, lat, lon) with --places FILE, " +
      "or give the distances between them with --matrix FILE";
    this.fault = unplaced && {
      ...unplaced.table.fault(unplaced.table.header.row, unplaced.side, cause),
      need: "places",
    };
  }

  /** Two fields for coordinates; one for a name, or for a whole point in one cell. */
  fieldsOf(table: Table, side: Side): readonly Field[] {
    const { geometry } = this;
    if (table.has("path")) return ["path"];
    const isOneCell = this.gazetteer ? table.has(side) : geometry === "degrees" && holdsPoints(table, side);
    return isOneCell && !hasAxes(table, side, geometry) ? [side] : AXES[geometry][side];
  }

  /** Whether a column's cells are looked up, rather than read as points. */
  isNamed(table: Table, side: Side): boolean {
    return this.gazetteer !== undefined && !holdsPoints(table, side);
  }

  /** Reads the one cell of a place. */
  read(cell: Cell, header: string): Point | string {
    const { matrix, places } = this.maps;
    if (this.geometry === "matrix") {
      if (!matrix || this.positions?.has(String(cell))) return String(cell);
      if (this.positions?.has(labelOf(cell))) return labelOf(cell);
      const hint = matrix.labels
        ? "a label of the matrix"
        : `a position in the matrix, from 0 to ${matrix.distances.length - 1}`;
      throw new BadCell(`"${cell}" is not ${hint}`, "unknown-place");
    }
    const point = this.gazetteer?.(cell);
    if (point) return point;
    if (this.gazetteer && !isPoint(cell))
      throw new BadCell(`"${cell}" has no position in ${places?.source}`, "unknown-place");
    return readPoint(cell, header);
  }

  /** Each place's row, where the tables name the places of a matrix. */
  positionsOf(places: readonly (Point | string)[]): number[] | undefined {
    const { positions } = this;
    return positions && places.map((place) => positions.get(place as string) as number);
  }

  get takesNames(): boolean {
    return this.geometry === "matrix" || this.gazetteer !== undefined;
  }

  get isByRoad(): boolean {
    return this.positions !== undefined;
  }

  /** The length of a row's trip, by the matrix or in a straight line; NaN if that is not known. */
  kmOf(from: Point | string | undefined, to: Point | string | undefined): number {
    if (from === undefined || to === undefined) return Number.NaN;
    if (typeof from === "string" || typeof to === "string") {
      const [start, end] = this.positionsOf([from, to]) ?? [];
      return this.maps.matrix?.distances[start][end] ?? Number.NaN;
    }
    const travel = { metric: this.geometry === "degrees" ? "haversine" : "euclidean", speed: 1 };
    return distance({ travel, locations: [from, to] } as Pick<Instance, "travel" | "locations"> as Instance, 0, 1);
  }
}

const hasAxes = (table: Table, side: Side, geometry: Geometry): boolean =>
  geometry !== "matrix" && AXES[geometry][side].some((field) => table.has(field));
