import { InputError } from "@sarp/model";
import { LIMITS, MOST_ROWS } from "../../basics/limits.js";
import type { TableOptions } from "../../basics/options.js";
import { Remarks } from "../../basics/remarks.js";
import type { DayCount } from "../../basics/report.js";
import { TableError } from "../../basics/table-error.js";
import { columnFlag } from "../../columns/columns.js";
import type { FoundTable } from "../../columns/find-tables.js";
import type { Table } from "../../columns/table.js";
import { hasDate, mostOf, spareColumns } from "../../columns/unused-columns.js";
import { cellsOf, type Row, type RowFilter, TOP_ROWS } from "../../sheets/sheet.js";
import { OpenQuestion } from "../../values/bad-cell.js";
import { roughly } from "../../values/numbers.js";
import { isSpreadsheetDay } from "../../values/plain-times.js";
import { glanceAt } from "../../values/times.js";
import { speaksOfCancelling } from "../status.js";
import { DaySieve, type SieveOptions } from "./day-sieve.js";
import { adviceOnDays } from "./days.js";
import { type LocalCalendar, settleCalendar } from "./local-calendar.js";
import { adviceOnZone, IN_UTC } from "./zone-advice.js";

export type SiftOptions = SieveOptions & Pick<TableOptions, "timeZone" | "skipBadRows" | "onBadRow">;

export interface SiftedTable extends FoundTable {
  /** Those on the chosen day, with the header; absent if they are too many to hold. */
  readonly rows: readonly Row[] | undefined;
  /** How many those are, without the header. */
  readonly count: number;
}

export interface Sifted {
  readonly tables: readonly SiftedTable[];
  readonly days: readonly DayCount[];
  readonly sieve: DaySieve;
}

/** Reads every row once, and holds those on the chosen day. */
export async function siftTables(
  found: readonly FoundTable[],
  options: SiftOptions,
  remarks: Remarks,
): Promise<Sifted> {
  const source = found[0].top.sheet.source;
  const sieve = new DaySieve(options, settleCalendar(found, options, remarks));
  const sifted: SiftedTable[] = [];
  for (const table of found) sifted.push(await sift(table, sieve, options));
  const days = settleDays(sieve, source);
  if (sieve.chosen !== undefined && !sieve.hasLongParcel && !days.some(({ day }) => day === options.day))
    throw noRowOn(options.day as string, days, found, sieve.calendar);
  const tables = sifted.map((table) => ({ ...table, rows: table.rows && sieve.onChosenDay(table, table.rows) }));
  return { tables, days, sieve };
}

function noRowOn(
  day: string,
  days: readonly DayCount[],
  found: readonly FoundTable[],
  { zone }: LocalCalendar,
): InputError {
  const { source } = found[0].top.sheet;
  const listed = found.filter(({ kind }) => kind !== "vehicle").map(({ top }) => top);
  if (listed.every(({ rows }) => rows.length === 0))
    return new InputError("there are no rows under the header", source);
  const times = listed.flatMap((top) => top.cellsIn([...top.columnsOf("time"), ...top.columnsOf("earliest")]));
  if (days.length > 0) {
    const inUtc =
      !zone && times.length > 0 && glanceAt(times[0])?.offset === 0
        ? `; ${IN_UTC}, unless you ${adviceOnZone([])}`
        : "";
    return new TableError(`no row is on ${day}; ${adviceOnDays(days)}${inUtc}`, source, { needs: ["day"], days });
  }
  const dated = listed.flatMap((top) => spareColumns(top).filter(({ cells }) => mostOf(cells, hasDate)));
  let advice = "leave out --day";
  if (dated.length > 0) advice = `if a column has them, name it, as in ${columnFlag("date", dated[0])}`;
  else if (mostOf(times, (cell) => isSpreadsheetDay(roughly(cell))))
    advice = "if its times are a spreadsheet's day numbers, give --time-unit days";
  return new InputError(`--day ${day}: no row has a date; ${advice}`, source);
}

async function sift(table: FoundTable, sieve: DaySieve, options: SiftOptions): Promise<SiftedTable> {
  const { header } = table.top;
  // Rows past the limit are worth holding only if some may turn out to be bad, or vehicles.
  const most = options.skipBadRows || !table.kind ? MOST_ROWS : LIMITS.requests + TOP_ROWS;
  const byDay = sieve.counting(table);
  let count = 0;
  const filter: RowFilter = {
    columns: byDay.columns,
    idle: idleColumns(table.top, options),
    keeps: (cellAt, number) => number <= header.row.number || (byDay.keeps(cellAt, number) && ++count < most),
  };
  const batches: (readonly Row[])[] = [];
  for await (const rows of table.stream.rows(filter)) {
    if (count < most) batches.push(rows);
    else batches.length = 0;
  }
  return { ...table, rows: count < most ? batches.flat() : undefined, count };
}

/** Columns of numbers that mean nothing to sarp. There are none if bad rows are to be listed whole. */
export function idleColumns(table: Table, { onBadRow }: Pick<TableOptions, "onBadRow">): number[] {
  const { header, rows } = table;
  const isIdle = (index: number): boolean =>
    !table.fieldAt(index) &&
    !speaksOfCancelling(header.names[index]) &&
    rows.some(({ cells }) => typeof cells[index] === "number");
  return onBadRow ? [] : [...header.names.keys()].filter(isIdle);
}

function settleDays(sieve: DaySieve, source: string): DayCount[] {
  try {
    return sieve.settle();
  } catch (error) {
    throw error instanceof OpenQuestion ? new TableError(error.message, source, { needs: [error.need] }) : error;
  }
}

/** The days of each table's first rows, without reading on. */
export function firstDays(found: readonly FoundTable[], options: SiftOptions): DayCount[] {
  const sieve = new DaySieve({ ...options, day: undefined }, settleCalendar(found, options, new Remarks()));
  for (const table of found) {
    const { keeps } = sieve.counting(table);
    for (const row of table.top.rows) keeps(cellsOf(row), row.number);
  }
  return sieve.settle();
}
