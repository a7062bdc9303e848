import type { DecimalMark } from "../../basics/options.js";
import type { Cell } from "../../sheets/sheet.js";
import { BadCell } from "../../values/bad-cell.js";
import { readNumber } from "../../values/numbers.js";
import { isPlainNumber } from "../../values/plain-times.js";

const NO_ROAD = /^(null|inf|infinity|∞)$/i;

export const isLeg = (cell: Cell): boolean => cell !== "" && (isPlainNumber(cell) || NO_ROAD.test(String(cell)));

/** A distance or a duration; `Infinity` for no road. */
export function readLeg(cell: Cell, marks: { readonly decimal: DecimalMark }): number {
  if (typeof cell === "string" && NO_ROAD.test(cell)) return Infinity;
  if (cell === "") throw new BadCell("is empty; write null for a leg that cannot be driven");
  const length = readNumber(cell, marks);
  if (length < 0) throw new BadCell(`must be at least 0, not ${cell}`);
  return length;
}

/**
 * A line of plain numbers at one go, by the engine's JSON parser: millions of cells must not each become a string.
 * Undefined for any other line, which `readLeg` then reads or refuses cell by cell.
 */
export function readPlainLegs(line: string, delimiter: string, decimal: DecimalMark): number[] | undefined {
  let text = line;
  if (decimal !== "point") {
    if (text.includes(".") || (decimal === undefined && delimiter !== "," && text.includes(","))) return undefined;
    if (delimiter !== ",") text = text.replaceAll(",", ".");
  } else if (delimiter !== "," && text.includes(",")) return undefined;
  if (delimiter !== ",") text = text.replaceAll(delimiter, ",");
  if (/[^\d.,]/.test(text)) {
    if (/e\+?\d{3}/i.test(text)) return undefined;
    text = text.replace(/\b(null|inf)\b/gi, "1e999");
    if (/[^\d.,e+ -]|(?<!e)-/i.test(text)) return undefined;
  }
  try {
    return text.trim() === "" ? undefined : JSON.parse(`[${text}]`);
  } catch {
    return undefined;
  }
}
