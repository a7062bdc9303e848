import { InputError } from "@sarp/model";
import { KM_IN_UNIT } from "../basics/lengths.js";
import type { ColumnChoices, TableOptions } from "../basics/options.js";
import { Remarks } from "../basics/remarks.js";
import type { Opened } from "../bytes/open-file.js";
import { streamSheets } from "../sheets/read-sheets.js";
import { nameOfSheet, type RowStream } from "../sheets/sheet.js";
import { bookingColumns } from "./booking-columns.js";
import { columnsByCells } from "./by-cells.js";
import { type Column, isColumnNumber } from "./columns.js";
import type { Kind } from "./fields.js";
import { findHeader, type Header } from "./header.js";
import { kindOf, type Setting, settleKind } from "./kinds.js";
import { noHeader } from "./no-header.js";
import { refineColumns } from "./refine-columns.js";
import { assertMapping, Table } from "./table.js";
import type { TableFile } from "./table-file.js";
import { lengthUnitOf } from "./units.js";

export type ColumnOptions = Pick<TableOptions, "columns" | "decimal" | "xyUnit">;

/** A table of which only the first rows have been read. */
export interface FoundTable {
  readonly stream: RowStream;
  readonly top: Table;
  readonly setting: Setting;
  /** As far as the first rows show. */
  readonly kind: Kind | undefined;
}

/** Columns' numbers fit any table, so they count only for the first. */
const withoutNumbers = (choices: ColumnChoices): ColumnChoices =>
  Object.fromEntries(Object.entries(choices).filter(([, wanted]) => !isColumnNumber(wanted)));

/** Of each sheet of a file. */
export function headersOf(streams: readonly RowStream[], choices: ColumnChoices): (Header | undefined)[] {
  const first = streams.find(({ top }) => top.rows.length > 0);
  return streams.map((stream) => findHeader(stream.top, stream === first ? choices : withoutNumbers(choices)));
}

export function findTable(stream: RowStream, header: Header, setting: Setting, options: ColumnOptions): FoundTable {
  const { columns: choices = {}, decimal, xyUnit } = options;
  const isWanted = ({ field }: Column): boolean => choices[field] !== "";
  const inUnit = (column: Column): Column =>
    xyUnit && /_[xy]$/.test(column.field)
      ? { ...column, unit: lengthUnitOf(column.header) ?? KM_IN_UNIT[xyUnit] }
      : column;
  const headed = new Table(stream.top, header, decimal);
  const guess = headed.withColumns(columnsByCells(headed).filter(isWanted));
  const kind = settleKind(guess, setting, new Remarks());
  const refined = guess.withColumns(refineColumns(guess, kind).filter(isWanted).map(inUnit));
  const bookings = kind === "vehicle" || choices.booked === "" ? [] : bookingColumns(refined).filter(isWanted);
  const top = refined.withColumns([...refined.columns, ...bookings]);
  for (const column of top.columns) {
    const flaw = stream.top.columnFlaws?.get(column.index);
    if (flaw)
      throw new InputError([top.fault(undefined, column, `${flaw}; to do without it, give --column ${column.field}=`)]);
  }
  return { stream, top, setting, kind };
}

async function tablesIn(
  file: Opened<TableFile>,
  files: readonly Opened<TableFile>[],
  options: ColumnOptions,
  remarks: Remarks,
): Promise<FoundTable[]> {
  const { columns = {} } = options;
  const isFirst = file === files[0];
  const streams = await streamSheets(file);
  const headers = headersOf(streams, isFirst ? columns : withoutNumbers(columns));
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

/** The tables in some files, with their headers understood. */
export async function findTables(
  files: readonly Opened<TableFile>[],
  options: ColumnOptions,
  remarks: Remarks,
): Promise<FoundTable[]> {
  const found: FoundTable[] = [];
  for (const file of files) found.push(...(await tablesIn(file, files, options, remarks)));
  assertMapping(
    options.columns ?? {},
    found.map(({ top }) => top),
  );
  return found;
}
