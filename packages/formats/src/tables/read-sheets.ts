import { decodeText, type InputFile, isZip } from "../decode.js";
import { assertSize } from "../limits.js";
import type { Sheet } from "./sheet.js";

/** The parsers are loaded when needed, so that other files open without their cost. */
export async function readSheets({ name, content }: InputFile): Promise<Sheet[]> {
  assertSize(content.length, name);
  if (isZip(content)) return (await import("./xlsx.js")).readXlsx(content as Uint8Array, name);
  return [(await import("./csv.js")).readCsv(decodeText(content, name), name)];
}
