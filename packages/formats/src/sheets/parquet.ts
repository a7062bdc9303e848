import { formatClock, InputError } from "@sarp/model";
import {
  type AsyncBuffer,
  type FileMetaData,
  parquetMetadataAsync,
  parquetSchema,
  type SchemaElement,
} from "hyparquet";
import type { ByteSource } from "../bytes/byte-source.js";
import { type ParquetFile, type Selection, valuesAt } from "./parquet-column.js";
import { type Cell, clean, type Row, type RowFilter, type RowStream, TOP_ROWS } from "./sheet.js";
import { isoWriter } from "./time-text.js";

const ROWS_AT_ONCE = 10_000;
const PER_MINUTE: Readonly<Record<string, number>> = { MILLIS: 6e4, MICROS: 6e7, NANOS: 6e10 };

const REGIONS = "Africa|America|Antarctica|Asia|Atlantic|Australia|Brazil|Canada|Etc|Europe|Indian|Mexico|Pacific|US";
const ZONE = String.raw`(?:${REGIONS})/[\w/+-]+|[-+]\d\d:\d\d|[CEW]ET|Japan|Singapore|Israel`;

type Format = (value: unknown) => Cell;

/** The columns' names are row 0, and the records count from 1. */
export async function streamParquet(bytes: ByteSource, source: string): Promise<RowStream> {
  const refuse = (error: unknown): never => {
    if (error instanceof InputError) throw error;
    throw new InputError(`this Parquet file is cut off or damaged (${(error as Error).message})`, source);
  };
  const parquet = await openParquet(bytes).catch(refuse);
  const columns = parquet.schema.children;
  const formats = columns.map(({ element }) => formatOf(element));
  const flaws = await flawsOf(parquet);
  if (flaws.size === columns.length && flaws.size > 0) refuse([...flaws.values()][0]);
  const read = async (column: number, rows: Selection): Promise<unknown[]> =>
    flaws.has(column) ? [] : valuesAt(parquet, columns[column], rows).catch(refuse);

  /** Reads the filter's columns first, and of the others only the rows that it keeps. */
  async function* rowsOf(filter?: RowFilter, most = Infinity): AsyncGenerator<Row[]> {
    yield [{ number: 0, cells: columns.map(({ element }) => clean(element.name)) }];
    for (const all of groupsOf(parquet, most)) {
      const values: unknown[][] = [];
      const cellAt = (index: number) => (column: number) => formats[column](values[column]?.[index]);
      for (const column of filter?.columns ?? []) values[column] = await read(column, all);
      const positions = all.positions.filter(
        (position) => filter?.keeps(cellAt(position), all.first + position + 1) ?? true,
      );
      if (positions.length === 0) continue;
      for (const column of columns.keys())
        if (!filter?.idle?.includes(column)) values[column] = await read(column, { ...all, positions });
      for (let start = 0; start < positions.length; start += ROWS_AT_ONCE) {
        yield positions.slice(start, start + ROWS_AT_ONCE).map((position, index) => ({
          number: all.first + position + 1,
          cells: [...columns.keys()].map(cellAt(start + index)),
        }));
      }
    }
  }

  const top: Row[] = [];
  for await (const rows of rowsOf(undefined, TOP_ROWS)) top.push(...rows);
  const columnFlaws = new Map([...flaws].map(([column, { message }]) => [column, `cannot be decoded (${message})`]));
  const timeZone = zoneNamedIn(parquet.metadata);
  const sheet = { source, rows: top, ...(flaws.size > 0 && { columnFlaws }), ...(timeZone && { timeZone }) };
  return { top: sheet, count: Number(parquet.metadata.num_rows), rows: rowsOf };
}

/** The columns whose first value cannot be decoded, mostly for a type or an encoding that the library lacks. */
async function flawsOf(parquet: ParquetFile): Promise<Map<number, Error>> {
  const flaws = new Map<number, Error>();
  for (const first of groupsOf(parquet, 1)) {
    for (const [index, column] of parquet.schema.children.entries()) {
      await valuesAt(parquet, column, first).catch((error: Error) => {
        if (error instanceof InputError) throw error;
        flaws.set(index, error);
      });
    }
  }
  return flaws;
}

/**
 * Parquet stores instants, and Arrow and pandas note their zone beside them. Arrow's schema is a FlatBuffer, in which
 * text stands between its length and a zero byte.
 */
function zoneNamedIn({ key_value_metadata: pairs = [] }: FileMetaData): string | undefined {
  const noteOf = (name: string): string => pairs.find(({ key }) => key === name)?.value ?? "";
  const digits = noteOf("ARROW:schema").replace(/[^a-z\d+/]/gi, "");
  const arrow = atob(digits.slice(0, digits.length - (digits.length % 4 === 1 ? 1 : 0)));
  return (new RegExp(`\\0(${ZONE})\\0`).exec(arrow) ??
    new RegExp(`"timezone": ?"(${ZONE})"`).exec(noteOf("pandas")))?.[1];
}

async function openParquet(bytes: ByteSource): Promise<ParquetFile> {
  const file: AsyncBuffer = {
    byteLength: bytes.size,
    slice: async (start, end = bytes.size) => new Uint8Array(await bytes.read(start, Math.min(end, bytes.size))).buffer,
  };
  const metadata = await parquetMetadataAsync(file);
  const codecs = metadata.row_groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data?.codec));
  const isBuiltIn = codecs.every((codec) => codec === "SNAPPY" || codec === "UNCOMPRESSED");
  const compressors = isBuiltIn ? undefined : (await import("hyparquet-compressors")).compressors;
  return { file, metadata, schema: parquetSchema(metadata), compressors };
}

/** Every row of each group that has some, up to `most` in all. */
function* groupsOf({ metadata }: ParquetFile, most: number): Generator<Selection> {
  let first = 0;
  for (const group of metadata.row_groups) {
    const length = Math.min(Number(group.num_rows), most - first);
    if (length > 0) yield { group, first, positions: Array.from({ length }, (_, position) => position) };
    first += Number(group.num_rows);
  }
}

/** Dates and times become text, as a workbook's do. */
function formatOf({ type, converted_type: converted, logical_type: logical }: SchemaElement): Format {
  const ofNumbers = (write: (value: number) => string): Format => {
    return (value) => (value === null || value === undefined ? "" : write(Number(value)));
  };
  const iso = isoWriter();
  if (converted === "DATE") return ofNumbers((value) => iso(value / 1000).slice(0, 10));
  if (logical?.type === "TIMESTAMP" || converted?.startsWith("TIMESTAMP") || type === "INT96") {
    const zone = logical?.type === "TIMESTAMP" && logical.isAdjustedToUTC ? "Z" : "";
    return ofNumbers((value) => iso(value / 1000) + zone);
  }
  const unit = logical?.type === "TIME" ? logical.unit : /^TIME_(.*)/.exec(converted ?? "")?.[1];
  if (unit) return ofNumbers((value) => formatClock(value / PER_MINUTE[unit], true));
  return asCell;
}

function asCell(value: unknown): Cell {
  if (typeof value === "number") return Number.isFinite(value) ? value : Number.isNaN(value) ? "" : String(value);
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value === null || value === undefined) return "";
  if (typeof value !== "object") return clean(String(value));
  const { type, coordinates } = value as { type?: string; coordinates?: unknown };
  if (typeof type === "string" && Array.isArray(coordinates))
    return `${type.toUpperCase()} ${type === "Point" ? `(${wktOf(coordinates)})` : wktOf(coordinates)}`;
  return JSON.stringify(value, (_, inner: unknown) => (typeof inner === "bigint" ? String(inner) : inner));
}

const wktOf = (coordinates: readonly unknown[]): string =>
  Array.isArray(coordinates[0]) ? `(${(coordinates as unknown[][]).map(wktOf).join(", ")})` : coordinates.join(" ");
