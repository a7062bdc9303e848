import { formatClock, InputError } from "@sarp/model";
import {
  type AsyncBuffer,
  type DecodedArray,
  type ParquetParsers,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaElement,
} from "hyparquet";
import type { ByteSource } from "../large/bytes.js";
import { type Cell, clean, type Row, type RowFilter, type RowStream, TOP_ROWS } from "./sheet.js";

const ROWS_AT_ONCE = 10_000;
const SECONDS_PER_DAY = 86_400;
const PER_MINUTE = { MILLIS: 6e4, MICROS: 6e7, NANOS: 6e10 };

/** Milliseconds from 1970, as millions of `Date`s take too much memory. */
const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (millis) => Number(millis),
  timestampFromMicroseconds: (micros) => Number(micros / 1000n),
  timestampFromNanoseconds: (nanos) => Number(nanos / 1_000_000n),
  dateFromDays: (days) => days * SECONDS_PER_DAY * 1000,
};

type Range = readonly [start: number, end: number];
/** Calls `take` for each row of a range, with its position in the file. */
type ColumnReader = (column: number, range: Range, take: (value: unknown, position: number) => void) => Promise<void>;

/** The columns' names are row 0, and the records count from 1. */
export async function streamParquet(bytes: ByteSource, source: string): Promise<RowStream> {
  const file: AsyncBuffer = {
    byteLength: bytes.size,
    slice: async (start, end = bytes.size) => new Uint8Array(await bytes.read(start, end)).buffer,
  };
  const refuse = (error: unknown): never => {
    if (error instanceof InputError) throw error;
    throw new InputError(`this Parquet file is cut off or damaged (${(error as Error).message})`, source);
  };
  const metadata = await parquetMetadataAsync(file).catch(refuse);
  const elements = parquetSchema(metadata).children.map(({ element }) => element);
  const codecs = metadata.row_groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data?.codec));
  const isBuiltIn = codecs.every((codec) => codec === "SNAPPY" || codec === "UNCOMPRESSED");
  const compressors = isBuiltIn ? undefined : (await import("hyparquet-compressors")).compressors;
  const read: ColumnReader = async (column, [rowStart, rowEnd], take) => {
    const chunks: { columnData: DecodedArray; rowStart: number }[] = [];
    const wanted = { columns: [elements[column].name], rowStart, rowEnd, parsers: PARSERS };
    await parquetRead({ file, metadata, compressors, ...wanted, onChunk: (chunk) => chunks.push(chunk) }).catch(refuse);
    for (const { columnData, rowStart: first } of chunks) {
      const end = Math.min(rowEnd, first + columnData.length);
      for (let position = Math.max(rowStart, first); position < end; position++)
        take(columnData[position - first], position);
    }
  };

  const header: Row = { number: 0, cells: elements.map(({ name }) => clean(name)) };
  const formats = elements.map(formatOf);
  const top = [header];
  for await (const rows of rowsIn([0, Math.min(TOP_ROWS, Number(metadata.num_rows))], read, formats)) top.push(...rows);
  return {
    top: { source, rows: top },
    async *rows(filter) {
      yield [header];
      let start = 0;
      for (const { num_rows: length } of metadata.row_groups) {
        yield* rowsIn([start, start + Number(length)], read, formats, filter);
        start += Number(length);
      }
    },
  };
}

type Format = (value: unknown) => Cell;

/** Reads the filter's columns first, and then one column at a time, of which it holds only the rows that are kept. */
async function* rowsIn(
  range: Range,
  read: ColumnReader,
  formats: readonly Format[],
  filter?: RowFilter,
): AsyncGenerator<Row[]> {
  const positions = await positionsKept(range, read, formats, filter);
  if (positions.length === 0) return;
  const columns: unknown[][] = [];
  for (const column of formats.keys()) {
    const values: unknown[] = [];
    columns.push(values);
    if (filter?.idle?.includes(column)) continue;
    await read(column, [positions[0], positions[positions.length - 1] + 1], (value, position) => {
      if (position === positions[values.length]) values.push(value);
    });
  }
  for (let first = 0; first < positions.length; first += ROWS_AT_ONCE) {
    yield positions.slice(first, first + ROWS_AT_ONCE).map((position, index) => ({
      number: position + 1,
      cells: columns.map((values, column) => formats[column](values[first + index])),
    }));
  }
}

async function positionsKept(
  [start, end]: Range,
  read: ColumnReader,
  formats: readonly Format[],
  filter?: RowFilter,
): Promise<number[]> {
  const columns: unknown[][] = [];
  for (const column of filter?.columns ?? []) {
    columns[column] = [];
    await read(column, [start, end], (value) => columns[column].push(value));
  }
  const positions: number[] = [];
  for (let position = start; position < end; position++) {
    const cellAt = (column: number): Cell => formats[column](columns[column][position - start]);
    if (!filter || filter.keeps(cellAt, position + 1)) positions.push(position);
  }
  return positions;
}

/** Dates and times become text, as a workbook's do. */
function formatOf({ type, converted_type: converted, logical_type: logical }: SchemaElement): Format {
  const ofNumbers = (write: (value: number) => string): Format => {
    return (value) => (value === null || value === undefined ? "" : write(Number(value)));
  };
  const iso = isoWriter();
  if (converted === "DATE") return ofNumbers((value) => iso(value).slice(0, 10));
  if (logical?.type === "TIMESTAMP" || converted?.startsWith("TIMESTAMP") || type === "INT96") {
    const zone = logical?.type === "TIMESTAMP" && logical.isAdjustedToUTC ? "Z" : "";
    return ofNumbers((value) => iso(value) + zone);
  }
  if (logical?.type === "TIME") return ofNumbers((value) => formatClock(value / PER_MINUTE[logical.unit], true));
  return asCell;
}

/** As `toJSON` without the milliseconds, and many times as fast, since a log has few days. */
function isoWriter(): (milliseconds: number) => string {
  const dates = new Map<number, string>();
  const clocks: string[] = Array(SECONDS_PER_DAY);
  return (milliseconds) => {
    const seconds = Math.floor(milliseconds / 1000);
    const day = Math.floor(seconds / SECONDS_PER_DAY);
    const second = seconds - day * SECONDS_PER_DAY;
    if (!dates.has(day)) dates.set(day, new Date(milliseconds).toJSON()?.slice(0, -13) ?? "?");
    clocks[second] ??= formatClock(second / 60, true);
    return dates.get(day) + clocks[second];
  };
}

function asCell(value: unknown): Cell {
  if (typeof value === "number") return Number.isFinite(value) ? value : Number.isNaN(value) ? "" : String(value);
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value === null || value === undefined) return "";
  if (typeof value !== "object") return clean(String(value));
  const { type, coordinates } = value as { type?: string; coordinates?: number[] };
  if (type === "Point" && coordinates) return `POINT (${coordinates.join(" ")})`;
  return JSON.stringify(value, (_, inner: unknown) => (typeof inner === "bigint" ? String(inner) : inner));
}
