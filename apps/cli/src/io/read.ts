import { createHash } from "node:crypto";
import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import { assertSize, type InputFile, MANIFEST, openInParts, type TableFile } from "@sarp/formats";
import { InputError } from "@sarp/model";
import { attempt } from "./attempt.js";
import { statsOf } from "./stats.js";

export const INSTANCE_EXTENSION = /\.(txt|json|csv|xlsx?|ods|parquet|csv\.gz)$/i;

const CHUNK_BYTES = 2 ** 16;
const PART_BYTES = 2 ** 23;

/** `-` is standard input. */
export function readInput(path: string): InputFile {
  if (path === "-") return { name: "stdin", content: attempt("stdin", () => readWithinLimit(0, "stdin")) };
  return { name: path, content: withOpen(path, (descriptor) => readWithinLimit(descriptor, path)) };
}

export const readIfGiven = (path: string | undefined): InputFile | undefined =>
  path === undefined ? undefined : readInput(path);

/** As `readInput`, for what may be a log too long to hold. */
export async function readTable(path: string): Promise<TableFile> {
  const size = sizeOfFile(path);
  if (size === undefined || size <= PART_BYTES) return readInput(path);
  return openInParts(path, { size, read: async (start, end) => readPart(path, start, end) });
}

/** Undefined for a pipe, which can be read only once. */
function sizeOfFile(path: string): number | undefined {
  const stats = path === "-" ? undefined : attempt(path, () => statsOf(path));
  return stats?.isFile() ? Number(stats.size) : undefined;
}

function readPart(path: string, start: number, end: number): Uint8Array {
  return withOpen(path, (descriptor) => {
    const bytes = Buffer.allocUnsafe(end - start);
    for (let done = 0; done < bytes.length; ) {
      const length = readSync(descriptor, bytes, done, bytes.length - done, start + done);
      if (length === 0) throw new InputError("the file ends too soon; was it changed while it was read?", path);
      done += length;
    }
    return bytes;
  });
}

function withOpen<Value>(path: string, read: (descriptor: number) => Value): Value {
  return attempt(path, () => {
    const descriptor = openSync(path, "r");
    try {
      return read(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

/** A pipe does not tell its size, and may never end. */
function readWithinLimit(descriptor: number, name: string): Uint8Array {
  const stats = statsOf(descriptor);
  assertSize(Number(stats?.size), name);
  if (stats?.isFile()) return readFileSync(descriptor);
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const chunks: Buffer[] = [];
  for (let total = 0; ; ) {
    const length = readSync(descriptor, chunk);
    if (length === 0) return Buffer.concat(chunks);
    total += length;
    assertSize(total, name);
    chunks.push(Buffer.from(chunk.subarray(0, length)));
  }
}

/** A folder stands for the instance files in it and below it. */
export function expandFolders(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    if (!existsSync(path) || !statsOf(path)?.isDirectory()) return [path];
    const names = attempt(path, () => readdirSync(path, { recursive: true, encoding: "utf8" }));
    const files = names.filter(
      (name) => INSTANCE_EXTENSION.test(name) && !name.endsWith(MANIFEST) && !/(^|[\\/])\./.test(name),
    );
    if (files.length === 0) throw new InputError("the folder holds no instance files", path);
    return files.sort().map((name) => join(path, name));
  });
}

export const sha256 = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

/** The SHA-256 of a file of any size. */
export function checksumOf(path: string): string {
  const size = sizeOfFile(path);
  if (size === undefined) return sha256(readInput(path).content);
  const hash = createHash("sha256");
  for (let at = 0; at < size; at += PART_BYTES) hash.update(readPart(path, at, Math.min(size, at + PART_BYTES)));
  return hash.digest("hex");
}
