import { InputError } from "@sarp/model";
import type { Opened } from "../large/open-file.js";
import { LIMITS, MOST_ROWS } from "../limits.js";
import { DaySieve } from "../logs/day-sieve.js";
import { adviceOnDays } from "../logs/days.js";
import type { DayCount } from "../logs/report.js";
import { speaksOfCancelling } from "../logs/status.js";
import { TableError } from "../logs/table-error.js";
import { isColumnNumber } from "./columns.js";
import type { Kind } from "./fields.js";
import { findHeader, type Header } from "./header.js";
import { kindOf, type Setting, settleKind } from "./kinds.js";
import { noHeader } from "./no-header.js";
import { OpenQuestion } from "./numbers.js";
import type { TableFile, TableOptions } from "./options.js";
import { streamSheets } from "./read-sheets.js";
import { refineHeader } from "./refine-header.js";
import { Remarks } from "./remarks.js";
import { nameOfSheet, type Row, type RowFilter, type RowStream, TOP_ROWS } from "./sheet.js";
import { assertMapping, Table } from "./table.js";

/** A table of which only the first rows have been read. */
export interface FoundTable {
  readonly stream: RowStream;
  readonly top: Table;
  readonly setting: Setting;
  /** As far as the first rows show. */
  readonly kind: Kind | undefined;
}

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

/** Columns' numbers fit any table, so they count only for the first. */
function withoutNumbers(options: TableOptions): TableOptions {
  const named = Object.entries(options.columns ?? {}).filter(([, wanted]) => !isColumnNumber(wanted));
  return { ...options, columns: Object.fromEntries(named) };
}

/** Of each sheet of a file. */
export function headersOf(streams: readonly RowStream[], options: TableOptions): (Header | undefined)[] {
  const first = streams.find(({ top }) => top.rows.length > 0);
  return streams.map((stream) => findHeader(stream.top, stream === first ? options : withoutNumbers(options)));
}

export function findTable(stream: RowStream, header: Header, setting: Setting, options: TableOptions): FoundTable {
  const guess = new Table(stream.top, header, options);
  const kind = settleKind(guess, setting, new Remarks());
  return { stream, top: new Table(stream.top, refineHeader(guess, kind), options), setting, kind };
}

async function tablesIn(
  file: Opened<TableFile>,
  files: readonly Opened<TableFile>[],
  given: TableOptions,
  remarks: Remarks,
): Promise<FoundTable[]> {
  const isFirst = file === files[0];
  const options = isFirst ? given : withoutNumbers(given);
  const streams = await streamSheets(file);
  const headers = headersOf(streams, options);
  const headed = streams.flatMap((stream, sheet) => {
    const { top } = stream;
    const header = headers[sheet];
    if (!header && top.rows.length > 0)
      remarks.add(`${nameOfSheet(top)}: not used, as it has no header that sarp knows`);
    if (top.rows.length === 0 && kindOf(top.title ?? "")) remarks.add(`${nameOfSheet(top)}: is empty`);
    return header ? [{ stream, header }] : [];
  });
  if (headed.length === 0) throw noHeader(streams.find(({ top }) => top.rows.length > 0)?.top, file.name, isFirst);
  const isAloneInFile = headed.length === 1;
  const setting = { given: file.kind, isAloneInFile, isOnlyTable: isAloneInFile && files.length === 1 };
  return headed.map(({ stream, header }) => findTable(stream, header, setting, options));
}

/** Reads every row once, and holds those on the chosen day. */
export async function siftTables(
  files: readonly Opened<TableFile>[],
  options: TableOptions,
  remarks: Remarks,
): Promise<Sifted> {
  const source = files[0].name;
  const sieve = new DaySieve(options);
  const found: FoundTable[] = [];
  for (const file of files) found.push(...(await tablesIn(file, files, options, remarks)));
  assertMapping(
    options,
    found.map(({ top }) => top),
  );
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

async function sift(table: FoundTable, sieve: DaySieve, options: TableOptions): Promise<SiftedTable> {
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
export function idleColumns({ header, columns, rows }: Table, { onBadRow }: TableOptions): number[] {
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
