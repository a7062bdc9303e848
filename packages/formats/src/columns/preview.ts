import type { Opened } from "../bytes/open-file.js";
import { streamSheets } from "../sheets/read-sheets.js";
import type { Field, Kind } from "./fields.js";
import { type ColumnOptions, findTable, headersOf } from "./find-tables.js";
import type { TableFile } from "./table-file.js";

const ROWS_SHOWN = 10;

export interface PreviewColumn {
  /** From 1. As text, it is what the option `columns` takes. */
  readonly number: number;
  /** Empty without a header. */
  readonly header: string;
  /** What it is taken for, if anything. */
  readonly field?: Field;
}

export interface TablePreview {
  /** The sheet's name, in a workbook. */
  readonly title?: string;
  /** Of every row, as far as the first ones show. Absent if a column gives each its own, or no column is known. */
  readonly kind?: Kind;
  readonly columns: readonly PreviewColumn[];
  readonly rows: readonly (readonly (string | number)[])[];
}

export async function previewSheets(file: Opened<TableFile>, options: ColumnOptions): Promise<TablePreview[]> {
  const streams = (await streamSheets(file)).filter(({ top }) => top.rows.length > 0);
  const headers = headersOf(streams, options.columns ?? {});
  const isAloneInFile = headers.filter((header) => header !== undefined).length === 1;
  const setting = { given: file.kind, isAloneInFile, isOnlyTable: isAloneInFile };
  return streams.map((stream, sheet) => {
    const header = headers[sheet];
    const found = header && findTable(stream, header, setting, options);
    const rows = (found?.top.rows ?? stream.top.rows).slice(0, ROWS_SHOWN).map(({ cells }) => cells);
    const length = Math.max(header?.names.length ?? 0, ...rows.map((cells) => cells.length));
    const columns = Array.from({ length }, (_, index) => ({
      number: index + 1,
      header: header?.names[index] ?? "",
      field: found?.top.fieldAt(index),
    }));
    return { title: stream.top.title, kind: found?.kind, columns, rows };
  });
}
