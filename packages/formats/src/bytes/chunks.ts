import { InputError } from "@sarp/model";
import { assertSize } from "../basics/limits.js";
import type { ByteSource } from "./byte-source.js";
import type { InputFile } from "./decode.js";
import { isGzip } from "./file-type.js";

const CHUNK_BYTES = 2 ** 20;
const START_BYTES = 2 ** 12;

export interface LargeFile extends InputFile {
  /** The whole file, where `content` is only its start. `openInParts` makes such a file. */
  readonly whole?: ByteSource;
}

/** A file that need not fit in memory. A browser's `File` is a `Blob`. */
export async function openInParts(name: string, source: ByteSource | Blob): Promise<LargeFile> {
  const whole = "read" in source ? source : fromBlob(source);
  return { name, content: await whole.read(0, Math.min(START_BYTES, whole.size)), whole };
}

const fromBlob = (blob: Blob): ByteSource => ({
  size: blob.size,
  read: async (start, end) => new Uint8Array(await blob.slice(start, end).arrayBuffer()),
});

export function bytesOf({ content, whole }: LargeFile): ByteSource {
  if (whole) return whole;
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return { size: bytes.length, read: async (start, end) => bytes.subarray(start, end) };
}

/** Unpacked, if the file is gzip. */
export function chunksOf(file: LargeFile): AsyncGenerator<Uint8Array> {
  return isGzip(file.content) ? gunzip(bytesOf(file), file.name) : inChunks(bytesOf(file), CHUNK_BYTES);
}

async function* inChunks(source: ByteSource, length: number): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < source.size; at += length) yield await source.read(at, Math.min(at + length, source.size));
}

/** The engine's own way is the faster, but in browsers and newer Nodes it fails where a second member begins. */
async function* gunzip(source: ByteSource, name: string): AsyncGenerator<Uint8Array> {
  let done = 0;
  try {
    for await (const chunk of gunzipNatively(source)) {
      done += chunk.length;
      yield chunk;
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    yield* (await import("./gzip-members.js")).gunzipMembers(source, name, done);
  }
}

async function* gunzipNatively(source: ByteSource): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const feed = async (): Promise<void> => {
    for await (const chunk of inChunks(source, CHUNK_BYTES)) await writer.write(chunk as Uint8Array<ArrayBuffer>);
    await writer.close();
  };
  // Whatever stops the feeding reaches the reader too.
  const ignore = (): void => {};
  feed().catch((error: unknown) => writer.abort(error).catch(ignore));
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(ignore);
  }
}

/** Joins chunks until they end, or hold more than `enough` bytes. */
export async function gather(chunks: AsyncIterable<Uint8Array>, name: string, enough = Infinity): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    parts.push(chunk);
    length += chunk.length;
    assertSize(length, name);
    if (length > enough) break;
  }
  return join(parts);
}

export function join(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** The same file, held whole and unpacked. */
export async function holdWhole<File extends LargeFile>(file: File): Promise<File> {
  const isPacked = isGzip(file.content);
  if (!file.whole && !isPacked) return file;
  assertSize(bytesOf(file).size, file.name);
  const content = await gather(chunksOf(file), isPacked ? `${file.name}, unpacked` : file.name);
  return { ...file, content, whole: undefined };
}
