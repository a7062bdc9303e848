import { InputError } from "@sarp/model";
import { assertSize } from "../basics/limits.js";
import { assertNotForeign, isGzip, isJson, isParquet, isWorkbook } from "./file-type.js";

const [LF, CR] = [0x0a, 0x0d];
const CHUNK_BYTES = 2 ** 16;

/** A file's bytes, or text that is already decoded. */
export type Content = Uint8Array | string;

export interface InputFile {
  /** Named in errors and notes. */
  readonly name: string;
  readonly content: Content;
}

/** Turns a file into text with `\n` line ends, whichever way an editor or a spreadsheet saved it. */
export function decodeText(content: Content, source?: string): string {
  assertNotForeign(content, source);
  if (isWorkbook(content) || isGzip(content))
    throw new InputError("this is a workbook or an archive, where text is needed", source);
  if (isParquet(content)) throw new InputError("this is a Parquet file, where text is needed", source);
  const decoded = typeof content === "string" ? content : decodeBytes(content, source).text;
  // DOS tools end a file with Ctrl-Z.
  const text = withNewlines((decoded.endsWith("\x1a") ? decoded.slice(0, -1) : decoded).replace(/^\uFEFF+/, ""));
  if (text.trim() === "") throw new InputError("the file is empty", source);
  if (text.includes("\0")) throw notText(source);
  return text;
}

export const notText = (source?: string): InputError =>
  new InputError("this is not a text file or a workbook; save a table as CSV or xlsx", source);

export function withNewlines(text: string): string {
  if (!text.includes("\r")) return text;
  // Text that passed through Windows twice ends its lines in \r\r\n.
  return text.replace(/\r+\n?/g, (run) => (run.endsWith("\n") ? "\n" : "\n".repeat(run.length)));
}

/**
 * Decodes a file once for all readers, in `encoding` if one is given. A guess at a code page goes into `notes`.
 * Workbooks, Parquet and JSON in UTF-8 stay bytes.
 */
export function decodeFile<File extends InputFile>(file: File, encoding: string | undefined, notes: string[]): File {
  const { name, content } = file;
  assertSize(content.length, name);
  if (typeof content === "string" || isWorkbook(content) || isParquet(content)) return file;
  assertNotForeign(content, name);
  if (isUtf8Json(content)) return file;
  const { text, isGuess } = decodeBytes(content, name, { encoding });
  if (isGuess) notes.push(guessedCodePage(name));
  return { ...file, content: withNewlines(text) };
}

export const guessedCodePage = (name: string): string =>
  `${name}: is not UTF-8, and is read as Windows-1252; if ids look wrong, give --encoding`;

/** Whether these bytes are JSON in UTF-8, which can be parsed without ever holding all of it as text. */
export function isUtf8Json(content: Content): content is Uint8Array {
  if (typeof content === "string" || content[1] === 0) return false;
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for (let at = 0; at < content.length; at += CHUNK_BYTES) {
      const text = decoder.decode(content.subarray(at, at + CHUNK_BYTES), { stream: true });
      if (at === 0 && !isJson(text)) return false;
    }
    decoder.decode();
    return content.length > 0;
  } catch {
    return false;
  }
}

/** Whether a file holds JSON. It may throw as `decodeText` does. */
export const holdsJson = ({ name, content }: InputFile): boolean =>
  isUtf8Json(content) || (!isWorkbook(content) && !isParquet(content) && isJson(decodeText(content, name)));

/** Without a byte-order mark, UTF-16 shows itself by the zero half of its first character. */
export function utf16Of([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : undefined;
}

/** `choice` is given where the user can name an encoding. */
export function decodeBytes(
  given: Uint8Array,
  source?: string,
  choice?: { readonly encoding?: string; readonly firstLine?: number },
): { text: string; isGuess?: boolean } {
  const wide = utf16Of(given);
  if (wide) return { text: decodeAs(wide, given) };
  if (given.includes(0)) throw notText(source);
  const bytes = withoutReturns(given);
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  const broken = text.indexOf("\ufffd");
  // A replacement character that was in the file already takes three bytes, just as it does when encoded again.
  if (broken < 0 || new TextEncoder().encode(text).length === bytes.length) return { text };
  if (choice?.encoding !== undefined) return { text: decodeAs(choice.encoding, bytes) };
  if (!/[^\p{ASCII}\ufffd]/u.test(text)) return { text: decodeAs("windows-1252", bytes), isGuess: true };
  const place = `line ${text.slice(0, broken).split("\n").length + (choice?.firstLine ?? 1) - 1}`;
  const advice = choice ? "mend it, or give --encoding, such as windows-1251 or gbk" : "save it as UTF-8";
  const cause = `this is not UTF-8, though other parts are; ${advice}`;
  throw new InputError([{ place, cause }], source);
}

/** Drops the CR of each CRLF. Done on text, that takes forty bytes of memory for each line. */
function withoutReturns(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(CR)) return bytes;
  const kept = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== CR || bytes[at + 1] !== LF) kept[length++] = bytes[at];
  }
  return kept.subarray(0, length);
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { ignoreBOM: true });
  } catch {
    throw new InputError(`--encoding: ${encoding} is not known; try one such as windows-1250, gbk or shift_jis`);
  }
  // Streaming avoids a shortcut in some Node versions that reads Windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** A file's name without its folder and extension. */
export const nameOf = (source = "instance"): string => source.replace(/^.*[\\/]/, "").replace(/\.\w+(\.gz)?$/i, "");
