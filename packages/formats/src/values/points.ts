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
