import type { Point } from "@sarp/model";
import type { Cell } from "../sheets/sheet.js";
import { BadCell } from "./bad-cell.js";
import { readDegrees } from "./numbers.js";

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

/** WKT puts longitude first. A bare pair has latitude first, unless its header or its letters say otherwise. */
export function readPoint(cell: Cell, header: string): Point {
  const [whole, ...groups] = WKT.exec(String(cell)) ?? PAIR.exec(String(cell)) ?? [];
  if (!whole) throw new BadCell(`"${cell}" is not a point such as "52.52, 13.41" or "POINT (13.41 52.52)"`);
  const [first, second] = groups.filter((group) => group !== undefined);
  const isLongitudeFirst = isWkt(cell) || /[EW]$/i.test(first) || /(lon|lng).*lat/i.test(header);
  const [x, y] = (isLongitudeFirst ? [second, first] : [first, second]).map(readDegrees);
  return { x, y };
}

const PATH = /^(?:SRID=4326;)?(?:MULTI)?LINESTRING\b|^[[(] ?[[(] ?-?\d|^\{.*"LineString"/is;

/** A line in WKT or GeoJSON, or a list of pairs. */
export const isPath = (cell: Cell): boolean => PATH.test(String(cell));

/** Where a path starts and ends. Longitude is first, as in WKT and GeoJSON, unless the header says otherwise. */
export function endsOfPath(cell: Cell, header: string): Record<"from" | "to", Point> {
  const text = String(cell);
  const isWktLine = /^[a-z]/i.test(text);
  const positions = isPath(cell) ? text.match(isWktLine ? /-?\d[^,()]*(?=[,)])/g : /-?\d[^[\]()]*(?=[\])])/g) : null;
  if (!positions) {
    const shown = text.length > 30 ? `${text.slice(0, 30)}…` : text;
    const advice = /^[?-~]{9,}$/.test(text) ? "; decode it, or give its ends in columns of their own" : "";
    throw new BadCell(`"${shown}" is not a list of points such as "[[13.41, 52.52], [13.33, 52.5]]"${advice}`);
  }
  const pointAt = (position: string): Point => {
    const [first, second = ""] = position.trim().split(/[, ]+/);
    const [x, y] = (/lat.*(lon|lng)/i.test(header) ? [first, second] : [second, first]).map(readDegrees);
    return { x, y };
  };
  return { from: pointAt(positions[0]), to: pointAt(positions[positions.length - 1]) };
}
