import {
  type AsyncBuffer,
  type ColumnMetaData,
  type Compressors,
  type DecodedArray,
  type FileMetaData,
  type ParquetParsers,
  parquetReadObjects,
  type RowGroup,
  type SchemaTree,
} from "hyparquet";
// The library's own way builds every value of a column, which takes three times as long as picking from its pages.
// These parts of it may change in any release, so its version is pinned.
import { parquetHeader, readPage } from "hyparquet/src/column.js";
import { convert, convertWithDictionary, DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { decompressPage, readDataPage, readDataPageV2 } from "hyparquet/src/datapage.js";

/** Milliseconds from 1970, as millions of `Date`s take too much memory. */
const parsers: ParquetParsers = {
  ...DEFAULT_PARSERS,
  timestampFromMilliseconds: (millis) => Number(millis),
  timestampFromMicroseconds: (micros) => Number(micros) / 1000,
  timestampFromNanoseconds: (nanos) => Number(nanos / 1_000_000n),
  dateFromDays: (days) => days * 86_400_000,
};

export interface ParquetFile {
  readonly file: AsyncBuffer;
  readonly metadata: FileMetaData;
  readonly schema: SchemaTree;
  readonly compressors: Compressors | undefined;
}

/** Some rows of one row group. */
export interface Selection {
  readonly group: RowGroup;
  /** The position in the file of the group's first row. */
  readonly first: number;
  /** In the group, in rising order. */
  readonly positions: readonly number[];
}

/** A column's values in the selected rows; null where there is none. */
export async function valuesAt(parquet: ParquetFile, column: SchemaTree, selection: Selection): Promise<unknown[]> {
  const { name, repetition_type: repetition } = column.element;
  const { group, first, positions } = selection;
  const chunk = group.columns.find(({ meta_data }) => meta_data?.path_in_schema[0] === name)?.meta_data;
  if (chunk && column.children.length === 0 && repetition !== "REPEATED")
    return flatValuesAt(parquet, column, chunk, positions);
  const range = { rowStart: first, rowEnd: first + positions[positions.length - 1] + 1 };
  const rows = await parquetReadObjects({ ...parquet, ...range, columns: [name] });
  return positions.map((position) => rows[position][name]);
}

async function flatValuesAt(
  { file, schema, compressors }: ParquetFile,
  column: SchemaTree,
  chunk: ColumnMetaData,
  positions: readonly number[],
): Promise<unknown[]> {
  const { type, codec, path_in_schema: pathInSchema } = chunk;
  const decoder = {
    type,
    codec,
    pathInSchema,
    element: column.element,
    schemaPath: [schema, column],
    parsers,
    compressors,
  };
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const buffer = await file.slice(start, start + Number(chunk.total_compressed_size));
  const reader = { view: new DataView(buffer), offset: 0 };
  const values: unknown[] = [];
  let dictionary: DecodedArray | undefined;
  for (let first = 0; values.length < positions.length; ) {
    const header = parquetHeader(reader);
    if (header.type === "DICTIONARY_PAGE") {
      dictionary = convert(readPage(reader, header, decoder, undefined, undefined, 0).data ?? [], decoder);
      continue;
    }
    const bytes = new Uint8Array(buffer, reader.offset, header.compressed_page_size);
    reader.offset += bytes.length;
    const { data_page_header: older, data_page_header_v2: newer } = header;
    const { num_values: length = 0, encoding = "PLAIN" } = older ?? newer ?? {};
    if (positions[values.length] < first + length) {
      const { definitionLevels: isPresent = [], dataPage } = older
        ? readDataPage(decompressPage(bytes, header.uncompressed_page_size, codec, compressors), older, decoder)
        : readDataPageV2(bytes, header, decoder);
      // A page holds only the values that are present, and no flags if all are.
      const [picked, slots]: [unknown[], number[]] = [[], []];
      for (let row = 0, stored = 0; row < length && values.length < positions.length; row++) {
        const isThere = isPresent.length === 0 || isPresent[row] > 0;
        if (first + row === positions[values.length]) {
          if (isThere) picked[slots.push(values.length) - 1] = dataPage[stored];
          values.push(null);
        }
        if (isThere) stored++;
      }
      const converted = convertWithDictionary(picked, dictionary, encoding, decoder);
      for (let index = 0; index < slots.length; index++) values[slots[index]] = converted[index];
    }
    first += length;
  }
  return values;
}
