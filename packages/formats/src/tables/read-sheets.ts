import { decodeText, type InputFile } from "../decode.js";
import { isWorkbook } from "../file-type.js";
import { assertSize } from "../limits.js";
import { readCsv } from "./csv.js";
import type { Sheet } from "./sheet.js";

/** The workbook library is loaded when needed, so that other files open without its cost. */
export async function readSheets({ name, content }: InputFile): Promise<Sheet[]> {
  assertSize(content.length, name);
  if (isWorkbook(content)) return (await import("./workbook.js")).readWorkbook(content, name);
  return [readCsv(decodeText(content, name), name)];
}
