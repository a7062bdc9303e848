import type { Cell } from "../sheets/sheet.js";
import { roughly } from "./numbers.js";

/** The name of a place. A data frame turns 43 into 43.0, or 4.3e+01. */
export function labelOf(cell: Cell): string {
  const text = String(cell);
  return /^\d+[.,](0+|\d+e\+\d\d?)$/i.test(text) && Number.isSafeInteger(roughly(text)) ? String(roughly(text)) : text;
}
