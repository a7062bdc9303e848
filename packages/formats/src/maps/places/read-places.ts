import { type Fault, InputError, type Point } from "@sarp/model";
import { KM_IN_UNIT } from "../../basics/lengths.js";
import type { TableOptions } from "../../basics/options.js";
import { someOf } from "../../basics/remarks.js";
import { holdsJson, type InputFile } from "../../bytes/decode.js";
import { wordsOf } from "../../columns/header-words.js";
import { lengthUnitOf } from "../../columns/units.js";
import { parseJson } from "../../json/parse.js";
import { readSheets } from "../../sheets/read-sheets.js";
import { type Cell, filledLength, ROWS_ABOVE_HEADER, type Sheet } from "../../sheets/sheet.js";
import { BadCell } from "../../values/bad-cell.js";
import { decimalMark, readDegrees, readNumber } from "../../values/numbers.js";
import { type Coordinates, centreOf, centreOfWkt, isOutline } from "../../values/outlines.js";
import { isPoint, readPoint } from "../../values/points.js";
import { looksLikeDegrees } from "../coordinates.js";

const BLANK = /^(|-|n\/?a|nan|null|none)$/i;

/** Zones, stations or shops. Which of its columns holds the names that a log uses is settled later. */
export interface PlaceList {
  readonly source: string;
  readonly geometry: "degrees" | "plane";
  readonly headers: readonly string[];
  /** Those that have a position. `at` tells where in the file it is. */
  readonly places: readonly { readonly at: string; readonly cells: readonly Cell[]; readonly point: Point }[];
  readonly notes: readonly string[];
}

type PlaceOptions = Pick<TableOptions, "decimal" | "xyUnit">;

export async function readPlaces(file: InputFile, options: PlaceOptions): Promise<PlaceList> {
  const sheets = holdsJson(file) ? undefined : await readSheets(file);
  const lists = sheets ? sheets.map((sheet) => fromSheet(sheet, options)) : [fromGeoJson(file, options)];
  const list = lists.find((some) => some !== undefined);
  if (!list) {
    const [top] = sheets?.find(({ rows }) => rows.length > 0)?.rows ?? [];
    const cause =
      'found no header row such as "id, lat, lon"; places need coordinates, or a column of WKT points or polygons';
    throw new InputError(top ? `${cause}; its columns are ${someOf(top.cells.map(String), 20)}` : cause, file.name);
  }
  if (list.places.length === 0) throw new InputError("none of its places has coordinates", file.name);
  const points = list.places.map(({ point }) => point);
  if (list.geometry === "plane" && !options.xyUnit && looksLikeDegrees(points))
    throw new InputError(
      `x and y (such as ${points[0].x}, ${points[0].y}) look like degrees; head them lat and lon`,
      file.name,
    );
  const outside = list.places.find(({ point }) => !isOnGlobe(point));
  if (outside && list.geometry === "degrees") {
    const cause = `${outside.point.x}, ${outside.point.y} is no latitude and longitude; head projected coordinates as in "x (m)" or "x (ft)"`;
    throw new InputError([{ place: outside.at, cause }], file.name);
  }
  return list;
}

const isOnGlobe = ({ x, y }: Point): boolean => Math.abs(x) <= 90 && Math.abs(y) <= 180;

/** Shapes have no header to name a unit. Where they are not in degrees they lie on a plane, in the unit of the option. */
function unprojected(list: PlaceList, { xyUnit }: PlaceOptions, system = ""): PlaceList {
  const outside = list.places.filter(({ point }) => !isOnGlobe(point));
  if (2 * outside.length <= list.places.length) return list;
  // Web Mercator's metres are true only at the equator.
  const isStretched = /\b(3857|900913|102100)$/.test(system);
  if (!xyUnit || isStretched) {
    const [{ at, point }] = outside;
    const byUnit = isStretched ? "" : "give their unit with --xy-unit m or --xy-unit ft, or ";
    const cause = `${point.y}, ${point.x} is no longitude and latitude, so the shapes are projected${system && ` (${system})`}; ${byUnit}export them in WGS 84 (EPSG:4326)`;
    throw new InputError([{ place: at, cause }], list.source);
  }
  const km = KM_IN_UNIT[xyUnit];
  const places = list.places.map((place) => ({ ...place, point: { x: place.point.y * km, y: place.point.x * km } }));
  return { ...list, geometry: "plane", places };
}

interface Layout {
  readonly geometry: PlaceList["geometry"];
  /** Two of coordinates, or one of whole points or outlines. */
  readonly columns: readonly number[];
}

function layoutOf(headers: readonly string[], below: readonly Cell[]): Layout | undefined {
  const words = headers.map((header) => wordsOf(header).join(" "));
  const pair = (geometry: Layout["geometry"], ...axes: RegExp[]): Layout | undefined => {
    const columns = axes.map((axis) => words.findIndex((header) => axis.test(header)));
    return Math.min(...columns) >= 0 && columns[0] !== columns[1] ? { geometry, columns } : undefined;
  };
  const whole = below.findIndex(
    (cell, at) => /^\p{L}/u.test(headers[at] ?? "") && (isPoint(cell) || isOutline(String(cell))),
  );
  return (
    pair("degrees", /\b(lat|latitude)\b/, /\b(lon|lng|long|longitude)\b/) ??
    (whole >= 0 && filledLength(headers) > 1 ? { geometry: "degrees", columns: [whole] } : undefined) ??
    pair("plane", /\b(x|easting)\b/, /\b(y|northing)\b/)
  );
}

function fromSheet({ source, rows, delimiter }: Sheet, options: PlaceOptions): PlaceList | undefined {
  const layouts = rows
    .slice(0, ROWS_ABOVE_HEADER)
    .map((row, at) => layoutOf(row.cells.map(String), rows[at + 1]?.cells ?? []));
  const top = layouts.findIndex((layout) => layout !== undefined);
  if (top < 0) return undefined;
  const { geometry, columns } = layouts[top] as Layout;
  const headers = rows[top].cells.map(String);
  const positionIn = (cells: readonly Cell[]): Cell[] => columns.map((column) => cells[column] ?? "");
  const body = rows
    .slice(top + 1)
    .filter(
      ({ cells }) => cells.join() !== headers.join() && !positionIn(cells).some((cell) => BLANK.test(String(cell))),
    );
  const decimal =
    options.decimal ??
    decimalMark(
      body.flatMap(({ cells }) => positionIn(cells)),
      delimiter,
    );
  const pointOf = (position: readonly Cell[]): Point => {
    if (position.length === 1) return centreOfWkt(String(position[0])) ?? readPoint(position[0], headers[columns[0]]);
    const [x, y] = position.map((cell, axis) =>
      geometry === "degrees"
        ? readDegrees(cell)
        : readNumber(cell, { decimal }) * (lengthUnitOf(headers[columns[axis]]) ?? KM_IN_UNIT[options.xyUnit ?? "km"]),
    );
    return { x, y };
  };
  const faults: Fault[] = [];
  const places = body.flatMap(({ number, cells }) => {
    try {
      if (delimiter && filledLength(cells) > headers.length)
        throw new BadCell(`has ${filledLength(cells)} values under ${headers.length} headers`);
      const names = cells.map((cell, column) => (columns.includes(column) ? "" : cell));
      return [{ at: `row ${number}`, cells: names, point: pointOf(positionIn(cells)) }];
    } catch (error) {
      if (!(error instanceof BadCell)) throw error;
      faults.push({ place: `row ${number}`, cause: error.message.slice(0, 200) });
      return [];
    }
  });
  if (faults.length > 0) throw new InputError(faults, source);
  const [first] = positionIn(body[0]?.cells ?? []).map(String);
  const how = isOutline(first)
    ? "the centres of "
    : columns.length === 1 && !/^\p{L}/u.test(first)
      ? `"${first}" and the like in `
      : "";
  const notes = [`positions are ${how}${columns.map((column) => headers[column]).join(" and ")}`];
  const list = { source, geometry, headers, places, notes };
  return columns.length === 1 ? unprojected(list, options) : list;
}

interface Feature {
  readonly id?: Cell;
  readonly properties?: Readonly<Record<string, unknown>>;
  readonly geometry?: { readonly coordinates?: Coordinates };
}

function fromGeoJson({ name: source, content }: InputFile, options: PlaceOptions): PlaceList {
  const { features, crs } = Object(parseJson(content, source).data) as {
    features?: readonly (Feature | null)[];
    crs?: { properties?: { name?: unknown } };
  };
  if (!Array.isArray(features))
    throw new InputError("places in JSON must be a GeoJSON FeatureCollection; or give a table of them", source);
  const keys = [...new Set(features.flatMap((feature) => Object.keys(feature?.properties ?? {})))];
  const places = features.flatMap((feature: Feature | null, index) => {
    if (!feature?.geometry) return [];
    const at = `features[${index}]`;
    const point = centreOf(feature.geometry.coordinates ?? []);
    if (!point) throw new InputError([{ place: at, cause: "is neither a point nor a polygon" }], source);
    return [{ at, cells: [feature.id ?? "", ...keys.map((key) => String(feature.properties?.[key] ?? ""))], point }];
  });
  const notes = ["positions are its points, or the centres of its polygons"];
  const system = /EPSG:+\d+/.exec(String(crs?.properties?.name))?.[0].replace("::", ":");
  return unprojected({ source, geometry: "degrees", headers: ["feature id", ...keys], places, notes }, options, system);
}
