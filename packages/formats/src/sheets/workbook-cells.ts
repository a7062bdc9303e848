import { type CellObject, SSF } from "@e965/xlsx";
import { formatClock } from "@sarp/model";
import { type Cell, clean } from "./sheet.js";
import { SECONDS_PER_DAY } from "./time-text.js";

/** Day 0 in each of Excel's two date systems, in seconds from 1970. */
const DAY_ZERO = Date.UTC(1899, 11, 30) / 1000;
const DAY_ZERO_OF_1904 = Date.UTC(1904, 0, 1) / 1000;
/** A cell that holds only a time, or a duration, counts from day 0. */
const LAST_CLOCK_TIME = Date.UTC(1905, 0, 1) / 1000;

const ERRORS: Readonly<Record<number, string>> = {
  0: "#NULL!",
  7: "#DIV/0!",
  15: "#VALUE!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};

const errorIn = ({ v: code }: CellObject): string => ERRORS[code as number] ?? "#ERROR!";

const lacksValue = ({ t: type, f: formula, F: range }: CellObject): boolean =>
  type === "z" && (formula ?? range) !== undefined;

/** What the cell shows. Dates and times become text, the same in every time zone. */
export function valueIn(cell: CellObject, from1904: boolean, iso: (seconds: number) => string): Cell {
  const { t: type, v: value, z: format } = cell;
  if (type === "e") return errorIn(cell);
  if (type === "z") return lacksValue(cell) ? `=${cell.f ?? ""}` : "";
  if (value instanceof Date) return iso(value.getTime() / 1000);
  if (typeof value !== "number") return clean(String(value ?? ""));
  if (!Number.isFinite(value)) return String(value);
  if (typeof format !== "string" || format === "General" || Math.abs(value) > 3e6 || !SSF.is_date(format)) return value;
  const seconds = Math.round(value * SECONDS_PER_DAY);
  const time = seconds + (from1904 ? DAY_ZERO_OF_1904 : DAY_ZERO);
  if (time < LAST_CLOCK_TIME) return formatClock(seconds / 60, true);
  const isDateAlone = seconds % SECONDS_PER_DAY === 0 && !/h/i.test(format.replace(/"[^"]*"|\[\$[^\]]*\]/g, ""));
  return isDateAlone ? iso(time).slice(0, 10) : iso(time);
}

/** Why the cell has no value, if it should have one. */
export function flawOf(cell: CellObject): string | undefined {
  if (cell.t === "e") return `holds the error ${errorIn(cell)}`;
  return lacksValue(cell) ? "holds a formula that was never computed; open the workbook and save it" : undefined;
}
