import type { DecimalMark } from "../../basics/options.js";
import type { Cell } from "../../sheets/sheet.js";
import { BadCell } from "../../values/bad-cell.js";
import { readNumber } from "../../values/numbers.js";
import { isPlainNumber } from "../../values/plain-times.js";

const NO_ROAD = /^(null|inf|infinity|∞)$/i;

export const isLeg = (cell: Cell): boolean => cell !== "" && (isPlainNumber(cell) || NO_ROAD.test(String(cell)));

/** A distance or a duration; `Infinity` for no road. */
export function readLeg(cell: Cell, marks: { readonly decimal: DecimalMark }): number {
  // Millions of cells need no more than this. The second character rules out 0x1F, which `Number` would take.
  const plain = marks.decimal === "point" && cell !== "" ? Number(cell) : Number.NaN;
  if (plain >= 0 && plain < Infinity && (typeof cell === "number" || !(cell.charCodeAt(1) > 57))) return plain;
  if (typeof cell === "string" && NO_ROAD.test(cell)) return Infinity;
  if (cell === "") throw new BadCell("is empty; write null for a leg that cannot be driven");
  const length = readNumber(cell, marks);
  if (length < 0) throw new BadCell(`must be at least 0, not ${cell}`);
  return length;
}
