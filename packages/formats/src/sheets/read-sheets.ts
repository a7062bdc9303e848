import { assertRowCount, assertSize } from "../basics/limits.js";
import { bytesOf, holdWhole, type LargeFile } from "../bytes/chunks.js";
import { decodeText, type InputFile } from "../bytes/decode.js";
import { isParquet, isWorkbook } from "../bytes/file-type.js";
import type { Opened } from "../bytes/open-file.js";
import { readCsv, streamCsv } from "./csv.js";
import { cellsOf, type Row, type RowStream, type Sheet, TOP_ROWS } from "./sheet.js";

// The libraries for workbooks and Parquet are loaded when needed, so that other files open without their cost.

export async function readSheets({ name, content }: InputFile): Promise<Sheet[]> {
  assertSize(content.length, name);
  const file = await holdWhole({ name, content });
  if (isWorkbook(file.content)) return (await import("./workbook.js")).readWorkbook(file.content, name);
  if (!isParquet(file.content)) return [readCsv(decodeText(file.content, name), name)];
  const [stream] = await streamSheets(file);
  const rows: Row[] = [];
  for await (const some of stream.rows()) assertRowCount(rows.push(...some), name);
  return [{ ...stream.top, rows }];
}

/** The same, for tables that may be too long to hold. */
export async function streamSheets(file: Opened<LargeFile>): Promise<RowStream[]> {
  const { name, content, texts } = file;
  if (isParquet(content)) return [await (await import("./parquet.js")).streamParquet(bytesOf(file), name)];
  if (!isWorkbook(content)) return [streamCsv(decodeText(content, name), name, texts)];
  return (await readSheets(file)).map((sheet) => ({
    top: { ...sheet, rows: sheet.rows.slice(0, TOP_ROWS) },
    async *rows(filter) {
      yield sheet.rows.filter((row) => filter?.keeps(cellsOf(row), row.number) ?? true);
    },
  }));
}
