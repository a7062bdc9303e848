import { type Cell, TOP_ROWS } from "../sheets/sheet.js";
import { isNumbered } from "../values/calendar.js";
import { roughly } from "../values/numbers.js";
import { isPlainNumber } from "../values/plain-times.js";
import { dateIn } from "../values/times.js";
import type { Column } from "./columns.js";
import { isBookingField } from "./fields.js";
import { fills, type Table } from "./table.js";

export interface UnusedColumn {
  /** The whole header. */
  readonly names: readonly string[];
  readonly index: number;
  readonly header: string;
  /** Its filled ones among the first rows; there is at least one. */
  readonly cells: readonly Cell[];
}

/** The columns that no field has taken. */
export const unusedColumns = (table: Table): UnusedColumn[] => columnsBeside(table.columns, table);

/** Those, and the ones of bookings: either may be meant for a field that is missing. */
export const spareColumns = (table: Table): UnusedColumn[] =>
  columnsBeside(
    table.columns.filter(({ field }) => !isBookingField(field)),
    table,
  );

function columnsBeside(columns: readonly Column[], { header: { names }, rows }: Table): UnusedColumn[] {
  const top = rows.slice(0, TOP_ROWS);
  return names.flatMap((header, index) => {
    if (columns.some((column) => column.index === index)) return [];
    const cells = top.filter((row) => fills(row, { index })).map((row) => row.cells[index]);
    return cells.length > 0 ? [{ names, index, header, cells }] : [];
  });
}

/** Judged by a few cells, of which some may be bad. */
export function mostOf(cells: readonly Cell[], holds: (cell: Cell) => boolean): boolean {
  const some = cells.slice(0, 50);
  return 2 * some.filter(holds).length > some.length;
}

/** Digits alone may as well be an order's number. */
export const hasDate = (cell: Cell): boolean => !isPlainNumber(cell) && dateIn(cell, false) !== undefined;

export const isDayNumber = (cell: Cell): boolean => Number.isInteger(roughly(cell)) && isNumbered(roughly(cell));
