import { bytesOf, chunksOf, gather, holdWhole, type LargeFile } from "./chunks.js";
import { decodeFile } from "./decode.js";
import { assertNotForeign, isGzip, isJson, isParquet, isWorkbook } from "./file-type.js";
import { textsOf } from "./texts.js";

/** A table of text that is longer than this is never held whole. */
const MOST_HELD = 8 * 2 ** 20;

export type Opened<File> = File & {
  /** Of a long table, whose `content` is then only the first of them. */
  readonly texts?: () => AsyncIterable<string>;
};

/** Unpacks and decodes a file, or as much of it as must be held. A guess at a code page goes into `notes`. */
export async function openFile<File extends LargeFile>(
  file: File,
  encoding: string | undefined,
  notes: string[],
  isTable: (start: File) => boolean,
): Promise<Opened<File>> {
  const { name, content } = file;
  if (isParquet(content)) return file;
  if (typeof content === "string" || (!isGzip(content) && bytesOf(file).size <= MOST_HELD))
    return decodeFile(await holdWhole(file), encoding, notes);
  const start = await gather(chunksOf(file), name, MOST_HELD);
  if (start.length <= MOST_HELD) return decodeFile({ ...file, content: start, whole: undefined }, encoding, notes);
  const opensAsJson = isJson(new TextDecoder().decode(start.subarray(0, 1000)));
  if (!opensAsJson && !isParquet(start) && !isWorkbook(start)) {
    assertNotForeign(start, name);
    const first = { ...file, content: await firstOf(textsOf(chunksOf(file), name, encoding, [])) };
    if (isTable(first)) return { ...first, texts: () => textsOf(chunksOf(file), name, encoding, notes) };
  }
  return decodeFile(await holdWhole(file), encoding, notes);
}

async function firstOf(texts: AsyncIterable<string>): Promise<string> {
  for await (const text of texts) return text;
  return "";
}
