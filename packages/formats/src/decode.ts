import { InputError } from "@sarp/model";

/** A file's bytes, or text that is already decoded. */
export type Content = Uint8Array | string;

export interface InputFile {
  /** Named in errors and notes. */
  readonly name: string;
  readonly content: Content;
}

/** Turns a file into text with `\n` line ends, whichever way an editor or a spreadsheet saved it. */
export function decodeText(content: Content, source?: string): string {
  const decoded = typeof content === "string" ? content : decodeBytes(content);
  // DOS tools end a file with Ctrl-Z.
  const text = (decoded.endsWith("\x1a") ? decoded.slice(0, -1) : decoded)
    .replace(/^\uFEFF+/, "")
    .replace(/\r+\n?/g, lineBreaks);
  if (text.trim() === "") throw new InputError("the file is empty", source);
  if (text.includes("\0")) throw new InputError("this is not a text file; save a spreadsheet as xlsx or CSV", source);
  return text;
}

const lineBreaks = (run: string): string => (run.endsWith("\n") ? "\n" : "\n".repeat(run.length));

function decodeBytes(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a byte-order mark, UTF-16 shows itself by the zero half of its first character.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Streaming avoids a shortcut in some Node versions that reads Windows-1252 as Latin-1.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

/** An xlsx workbook is a zip file. */
export const isZip = (content: Content): boolean =>
  typeof content !== "string" && String.fromCharCode(...content.subarray(0, 4)) === "PK\x03\x04";
