import { InputError } from "@sarp/model";

const AS_TABLE = "export its table as CSV or xlsx";
const UNPACK = "unpack it first";

/** How files begin, with their bytes as Latin-1. */
const FOREIGN: readonly (readonly [start: RegExp, name: string, advice: string])[] = [
  [/^(ARROW1|FEA1)[^ -~]/, "an Arrow or Feather file", AS_TABLE],
  [/^SQLite format 3/, "an SQLite database or a GeoPackage", AS_TABLE],
  [/^\0\0'\n/, "a shapefile", AS_TABLE],
  [/^\x89HDF/, "an HDF5 file", AS_TABLE],
  [/^%PDF-/, "a PDF document", AS_TABLE],
  [/^\{\\rtf/, "an RTF document", "save it as plain text"],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "a picture", "give the table itself, as CSV or xlsx"],
  [/^BZh\d1AY/, "a bzip2 archive", UNPACK],
  [/^\xfd7zXZ/, "an xz archive", UNPACK],
  [/^\(\xb5\/\xfd/, "a Zstandard archive", UNPACK],
  [/^7z\xbc\xaf/, "a 7z archive", UNPACK],
  [/^Rar![^ -~]/, "a RAR archive", UNPACK],
  [/^.{257}ustar/s, "a tar archive", UNPACK],
  [/^(\xef\xbb\xbf)?\s*<(!doctype html|html|table|head|meta)\b/i, "a web page", AS_TABLE],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|kml|gpx)\b/i, "an XML file", AS_TABLE],
];

const startOf = (content: Uint8Array | string): string =>
  typeof content === "string" ? content.slice(0, 300) : String.fromCharCode(...content.subarray(0, 300));

export const isZip = (content: Uint8Array | string): boolean =>
  typeof content !== "string" && startOf(content).startsWith("PK\x03\x04");

/** xlsx and ods are zip files, and xls is a compound file. */
export const isWorkbook = (content: Uint8Array | string): content is Uint8Array =>
  isZip(content) || (typeof content !== "string" && startOf(content).startsWith("\xd0\xcf\x11\xe0"));

export const isGzip = (content: Uint8Array | string): boolean => content[0] === 0x1f && content[1] === 0x8b;

export const isParquet = (content: Uint8Array | string): boolean =>
  typeof content !== "string" && /^PAR1[^ -~]/.test(startOf(content));

export const foreignFormat = (name: string, advice: string, source?: string): InputError =>
  new InputError(`this is ${name}, which sarp does not read; ${advice}`, source);

/** Names a format that is none of ours, before its bytes are blamed on an encoding. */
export function assertNotForeign(content: Uint8Array | string, source?: string): void {
  const start = startOf(content);
  const found = FOREIGN.find(([pattern]) => pattern.test(start));
  if (found) throw foreignFormat(found[1], found[2], source);
}

/** Whether text opens as a JSON object or a list of values; also after a comment or a code fence, to be refused as JSON. */
export const isJson = (text: string): boolean => /^\s*((```|\/[/*]).*\n\s*)?(\{|\[\s*[-[{"\d\]])/.test(text);
