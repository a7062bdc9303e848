import { createHash } from "node:crypto";
import {
  accessSync,
  appendFileSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { assertSize, type InputFile, MANIFEST, openInParts, type TableFile } from "@sarp/formats";
import { InputError } from "@sarp/model";
import { attempt, CAUSES } from "./attempt.js";
import { behindLinks, replaceFile } from "./replace-file.js";
import { writeStandardOutput } from "./terminal.js";

export const INSTANCE_EXTENSION = /\.(txt|json|csv|xlsx?|ods|parquet|csv\.gz)$/i;

const STANDARD_OUTPUT = /^(-|\/dev\/stdout|\/(dev|proc\/self)\/fd\/1)$/;
const STANDARD_ERROR = /^(\/dev\/stderr|\/(dev|proc\/self)\/fd\/2)$/;
const DESCRIPTOR = /^\/(dev|proc\/self)\/fd\/\d+$/;

const CHUNK_BYTES = 2 ** 16;
const PART_BYTES = 2 ** 23;

/** `-` is standard input. */
export function readInput(path: string): InputFile {
  if (path === "-") return { name: "stdin", content: attempt("stdin", () => readWithinLimit(0, "stdin")) };
  return { name: path, content: withOpen(path, (descriptor) => readWithinLimit(descriptor, path)) };
}

/** The same, for what may be a log too long to hold. */
export async function readTable(path: string): Promise<TableFile> {
  const size = sizeOfFile(path);
  if (size === undefined || size <= PART_BYTES) return readInput(path);
  return openInParts(path, { size, read: async (start, end) => readPart(path, start, end) });
}

/** Undefined for a pipe, which can be read only once. */
function sizeOfFile(path: string): number | undefined {
  const stats = path === "-" ? undefined : attempt(path, () => statSync(path));
  return stats?.isFile() ? stats.size : undefined;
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
  const stats = fstatSync(descriptor);
  assertSize(stats.size, name);
  if (stats.isFile()) return readFileSync(descriptor);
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

/** Writes a file whole or not at all, making folders as needed. Without a path, to standard output. */
export function writeOutput(path: string | undefined, text: string | Uint8Array): void {
  if (path === undefined || STANDARD_OUTPUT.test(path)) writeStandardOutput(text);
  else if (STANDARD_ERROR.test(path)) process.stderr.write(text);
  else attempt(path, () => (isStream(path) ? appendFileSync(path, text) : replaceFile(path, text)));
}

/** A device, a pipe, or what the shell has opened. It is written to, and never replaced. */
function isStream(path: string): boolean {
  if (isStandard(path) || DESCRIPTOR.test(path)) return true;
  const stats = attempt(path, () => statSync(path, { throwIfNoEntry: false }));
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

const isStandard = (path: string): boolean => STANDARD_OUTPUT.test(path) || STANDARD_ERROR.test(path);

/** Fails now, not after an hour's search; and never lets an output replace an input. */
export function assertWritable(path: string, inputs: readonly (string | undefined)[]): void {
  if (isStandard(path)) return;
  attempt(path, () => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) throw new InputError(CAUSES.EISDIR, path);
    if (stats?.isFile()) assertNotAnInput(path, inputs);
    const changed = stats ? path : dirname(behindLinks(path));
    if (!stats) makeFolder(changed);
    accessSync(changed, constants.W_OK);
  });
}

export function assertNotAnInput(path: string, inputs: readonly (string | undefined)[]): void {
  const isSame = (input: string | undefined): boolean =>
    !!input && existsSync(input) && identityOf(input) === identityOf(path);
  if (existsSync(path) && attempt(path, () => inputs.some(isSame)))
    throw new InputError("this file is also an input; write to another", path);
}

/** The same under each of a file's names, hard links too. Some file systems give no file a number. */
function identityOf(path: string): string {
  const { dev, ino } = statSync(path, { bigint: true });
  return ino === 0n ? realpathSync(path) : `${dev} ${ino}`;
}

export function makeFolder(path: string): void {
  attempt(path, () => mkdirSync(path, { recursive: true }));
}

/** A folder stands for the instance files in it and below it. */
export function expandFolders(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    if (!existsSync(path) || !statSync(path).isDirectory()) return [path];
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
