import type { Cell, Row } from "../sheets/sheet.js";
import { isPlainNumber } from "../values/plain-times.js";
import { isPath } from "../values/points.js";
import { dateIn, glanceAt, isClockTime } from "../values/times.js";
import type { Column } from "./columns.js";
import { type Field, isMoment, plain } from "./fields.js";
import { wordsOf } from "./header-words.js";
import { fills, type Table } from "./table.js";
import { timeUnitOf, unitOf } from "./units.js";
import { isDayNumber, mostOf, type UnusedColumn, unusedColumns } from "./unused-columns.js";

// A guess from a header must agree with the column's cells. These put right the guesses that do not.

const TRIP_TIME = /^(total )?(travel|journey|trip|ride|rental) time( [a-z]+)?$/;
const DAY_COUNT = /^(pickup|trip|ride|start|service|departure)?(day(ofmonth|ofyear|no|num|number|index)?|dom)$/;
const OPENS =
  /\b(start|starts|begin|begins|from|on|in|open|opens|login|logon|online|ready|\w*beginn|von|inicio|d[eé]but)\b/;
const CLOSES = /\b(end|ends|finish|stop|until|till|to|off|out|close|closes|logout|logoff|offline|\w*ende|bis|fin)\b/;
const OF_WORK = /(work|shift|duty|time)(?!.*(km|odo|loc|node|zone|id$))/i;
const NO_SHIFT = /break|lunch|pause|rest|meal|charg|contract|licen[cs]e/i;
/** Few rides last longer, and few days' rides are all earlier. */
export const LONGEST_RIDE = 180;

const taking = ({ index, header }: Pick<Column, "index" | "header">, field: Field): Column => ({
  index,
  header,
  field,
  unit: unitOf(field, header),
  isLoose: true,
  isByCells: true,
});

/** For a table of any kind. */
export function columnsByCells(top: Table): Column[] {
  const cellsOf = (column: Column): Cell[] => top.cellsIn([column]);
  const unused = unusedColumns(top);
  const hasDestination = top.columns.some(({ field }) => /^to(_|$)/.test(field));
  const isMeasured = top.has("dropoff_time") || top.has("duration");
  const hasRival =
    top.columnsOf("time").length > 1 ||
    unused.some(({ header, cells }) => endNamedBy(header) !== "latest" && mostOf(cells, isClockTime));
  const columns = top.columns.flatMap((column): Column[] => {
    const { field, isGiven } = column;
    if (isGiven) return [column];
    if ((field === "from" || field === "to") && mostOf(cellsOf(column), isClockTime)) return [];
    if (field === "from" && !hasDestination && mostOf(cellsOf(column), isPath)) return [taking(column, "path")];
    const local =
      /utc/i.test(column.header) &&
      unused.find(({ header }) => header.toLowerCase() === column.header.toLowerCase().replace("utc", "local"));
    if (local) return [taking(local, field)];
    if (field === "path")
      return !hasDestination && (/polyline/i.test(column.header) || cellsOf(column).some(isPath)) ? [column] : [];
    if (field !== "time" || !isTripsLength(column.header, cellsOf(column), hasRival)) return [column];
    return isMeasured ? [] : [taking(column, "duration")];
  });
  const has = (field: Field): boolean => columns.some((column) => column.field === field);
  const add = (field: Field, fits: (column: UnusedColumn) => boolean): void => {
    const found = has(field) ? undefined : unused.find(fits);
    if (found) columns.push(taking(found, field));
  };
  if (!hasDestination) add("path", ({ cells }) => mostOf(cells, isPath));
  if (!isMeasured) add("duration", ({ header, cells }) => isTripsLength(header, cells, true));
  const times = top.cellsIn(columns.filter(({ field }) => isMoment(field)));
  if (!times.some((cell) => dateIn(cell, false)))
    add("date", ({ header, cells }) => DAY_COUNT.test(plain(header)) && mostOf(cells, isDayNumber));
  return columns;
}

/** "Trip time" may say when or how long. `hasRival` tells whether another column may say when. */
function isTripsLength(header: string, cells: readonly Cell[], hasRival: boolean): boolean {
  const words = wordsOf(header.replace(/[([].*[)\]]/, "")).join(" ");
  const [whole, , trip, unit] = TRIP_TIME.exec(words) ?? [];
  if (!whole || (unit && !timeUnitOf(unit))) return false;
  if (
    cells.length === 0 ||
    mostOf(cells, (cell) => dateIn(cell, false) !== undefined || /[ap]\.?m/i.test(String(cell)))
  )
    return false;
  if (trip === "travel" || trip === "journey") return true;
  if (mostOf(cells, isPlainNumber) && (hasRival || trip !== "ride")) return true;
  return mostOf(cells, (cell) => (glanceAt(cell, timeUnitOf(header))?.minutes ?? 0) < LONGEST_RIDE);
}

/** Whether a header speaks of the start or of the end of some span of time. */
export function endNamedBy(header: string): "earliest" | "latest" | undefined {
  const words = wordsOf(header).join(" ");
  const [opens, closes] = [OPENS.test(words), CLOSES.test(words)];
  return opens === closes || NO_SHIFT.test(header) ? undefined : opens ? "earliest" : "latest";
}

/** The columns that hold the vehicles' shifts under other names, such as `work_start` or `off duty`. */
export function shiftColumns(top: Table, isVehicle: (row: Row) => boolean): Column[] {
  const [cars, others] = [top.rows.filter(isVehicle), top.rows.filter((row) => !isVehicle(row))];
  const isTimed = ({ header, cells }: UnusedColumn): boolean =>
    mostOf(cells, isClockTime) || (OF_WORK.test(header) && mostOf(cells, isPlainNumber));
  const timed = unusedColumns(top).filter(
    (column) => isTimed(column) && !others.some((row) => fills(row, { index: column.index })),
  );
  const isGiven = (field: Field): boolean => cars.some((row) => top.filled(row, field));
  return (["earliest", "latest"] as const).flatMap((field) => {
    if (isGiven(field) || (field === "earliest" && isGiven("time"))) return [];
    const found = timed.filter(({ header }) => endNamedBy(header) === field);
    return found.length === 1 ? [taking(found[0], field)] : [];
  });
}
