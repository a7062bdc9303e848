import type { Row } from "../sheets/sheet.js";
import { dateIn } from "../values/times.js";
import { shiftColumns } from "./by-cells.js";
import type { Column } from "./columns.js";
import { type Field, isLogField, isServiceTime, type Kind } from "./fields.js";
import { kindOf } from "./kinds.js";
import { fills, type Table } from "./table.js";

const ID_OF_OTHERS = /vehicle|car|driver|passenger/i;
const ID_OF_A_CAR = /vehicle|car|driver/i;
const AS_IT_HAPPENED = /pick.?up|drop|begin/i;
const RIVALLED: readonly Field[] = ["time", "from_lat", "from_lon", "to_lat", "to_lon"];

/** The columns as a table's kind and first rows show them to be meant. */
export function refineColumns(top: Table, kind: Kind | undefined): Column[] {
  const misread =
    kind === "passenger"
      ? [...idsOfOthers(top), ...plannedBesideActual(top), ...weekdays(top), ...whatHappened(top)]
      : top.columns.filter(({ isOfRides }) => isOfRides);
  const columns = top.columns.filter((column) => column.isGiven || !misread.includes(column));
  const isVehicle = (row: Row): boolean => (kind ?? kindOf(String(top.cell(row, "kind")))) === "vehicle";
  const shifts = kind === "vehicle" || !kind ? shiftColumns(top.withColumns(columns), isVehicle) : [];
  return [...columns, ...shifts];
}

/** Whether a table records rides that were made, as opposed to planning some. */
export const isLog = (table: Table): boolean =>
  table.columns.some(({ field, isByCells }) => isLogField(field) && !isByCells);

/** A driver's or a rider's id is no ride's, unless it is the only one and tells the rows apart. */
function idsOfOthers(top: Table): Column[] {
  const ids = top.columnsOf("id");
  const others = ids.filter(({ header }) => ID_OF_OTHERS.test(header));
  if (others.length < ids.length || isLog(top)) return others;
  return others.filter((column) => {
    const cells = top.cellsIn([column]);
    return new Set(cells).size < cells.length || (ids.length > 1 && ID_OF_A_CAR.test(column.header));
  });
}

/** In a log these say which car came and how long it stood, which binds no plan. */
function whatHappened(top: Table): Column[] {
  return isLog(top) ? top.columns.filter(({ field }) => field === "fixed_vehicle" || isServiceTime(field)) : [];
}

/** An app's export has both the destination that was typed and the drop-off that was made. */
function plannedBesideActual(top: Table): Column[] {
  return (isLog(top) ? RIVALLED : []).flatMap((field) => {
    const [actual, ...others] = top.columnsOf(field).filter(({ header }) => AS_IT_HAPPENED.test(header));
    if (!actual || others.length > 0) return [];
    const isBeside = (column: Column): boolean => top.rows.some((row) => fills(row, column) && fills(row, actual));
    return top.columnsOf(field).filter((column) => column !== actual && isBeside(column));
  });
}

/** Beside times that have their dates, a column "day" is derived from them: Monday, or 15. */
function weekdays(top: Table): Column[] {
  const [time] = top.cellsIn([...top.columnsOf("time"), ...top.columnsOf("earliest")]);
  if (time === undefined || !dateIn(time, false)) return [];
  return top
    .columnsOf("date")
    .filter((column) => top.cellsIn([column]).every((cell) => /^(\p{L}+\.?|\d\d?)$/u.test(String(cell))));
}
