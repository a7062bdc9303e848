import { isUtf8 } from "node:buffer";
import type { InputFile } from "@sarp/formats";
import { warn } from "./terminal.js";

/** For files that `--encoding` does not reach. UTF-16 and workbooks show themselves by their zero bytes. */
export function warnOfCodePage({ name, content }: InputFile): void {
  if (typeof content === "string" || isUtf8(content) || content.includes(0)) return;
  warn(`${name}: is not UTF-8, so names in it may be misread; if they look wrong, save it as UTF-8`);
}
