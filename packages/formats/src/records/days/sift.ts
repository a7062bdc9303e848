import { InputError } from "@sarp/model";
import { LIMITS, MOST_ROWS } from "../../basics/limits.js";
import type { TableOptions } from "../../basics/options.js";
import type { DayCount } from "../../basics/report.js";
import { TableError } from "../../basics/table-error.js";
import type { FoundTable } from "../../columns/find-tables.js";
import type { Table } from "../../columns/table.js";
import { type Row, type RowFilter, TOP_ROWS } from "../../sheets/sheet.js";
import { OpenQuestion } from "../../values/bad-cell.js";
import { speaksOfCancelling } from "../status.js";
import { DaySieve, type SieveOptions } from "./day-sieve.js";
import { adviceOnDays } from "./days.js";

export type SiftOptions = SieveOptions & Pick<TableOptions, "skipBadRows" | "onBadRow">;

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
export async function siftTables(found: readonly FoundTable[], options: SiftOptions): Promise<Sifted> {
  const source = found[0].top.sheet.source;
  const sieve = new DaySieve(options);
  const sifted: SiftedTable[] = [];
  for (const table of found) sifted.push(await sift(table, sieve, options));
  const days = settleDays(sieve, source);
  if (sieve.chosen !== undefined && !days.some(({ day }) => day === options.day)) {
    const advice = "if its times are a spreadsheet's day numbers, give --time-unit days";
    if (days.length === 0) throw new InputError(`--day ${options.day}: no row has a date; ${advice}`, source);
    throw new TableError(`no row is on ${options.day}; ${adviceOnDays(days)}`, source, { needs: ["day"], days });
  }
  const tables = sifted.map((table) => ({
    ...table,
    rows: table.rows && sieve.onChosenDay(table.top.header, table.rows),
  }));
  return { tables, days, sieve };
}

async function sift(table: FoundTable, sieve: DaySieve, options: SiftOptions): Promise<SiftedTable> {
  const { header } = table.top;
  // Rows past the limit are worth holding only if some may turn out to be bad, or vehicles.
  const most = options.skipBadRows || !table.kind ? MOST_ROWS : LIMITS.requests + TOP_ROWS;
  const byDay = sieve.counting(header, table.kind !== "vehicle");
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
export function idleColumns({ header, columns, rows }: Table, { onBadRow }: Pick<TableOptions, "onBadRow">): number[] {
  const isIdle = (index: number): boolean =>
    columns.every((column) => column.index !== index) &&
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
