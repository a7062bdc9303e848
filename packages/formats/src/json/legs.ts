import type { InstanceFault, Path } from "@sarp/model";
import type { JsonFile } from "./parse.js";
import { located } from "./read.js";

/**
 * Rows of numbers, in which `null` becomes `Infinity`: a leg without a road. They are checked and changed in place,
 * because a schema would copy millions of values.
 */
export function readLegs(value: unknown, path: Path, file: JsonFile): number[][] {
  if (!Array.isArray(value))
    throw located([{ path, cause: value === undefined ? "is missing" : "expected a list of rows" }], file);
  const faults: InstanceFault[] = [];
  for (const [from, row] of value.entries()) {
    if (!Array.isArray(row)) faults.push({ path: [...path, from], cause: "expected a list of numbers" });
    else {
      const to = row.findIndex((leg) => leg !== null && typeof leg !== "number");
      if (to >= 0) faults.push({ path: [...path, from, to], cause: "expected a number, or null for no road" });
      else if (row.includes(null)) value[from] = row.map((leg) => leg ?? Infinity);
    }
  }
  if (faults.length > 0) throw located(faults, file);
  return value;
}
