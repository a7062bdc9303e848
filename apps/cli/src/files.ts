import { createHash } from "node:crypto";
import {
  accessSync,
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
import { assertSize, type InputFile, MANIFEST } from "@sarp/formats";
import { InputError } from "@sarp/model";
import { attempt, CAUSES } from "./attempt.js";
import { replaceFile } from "./replace-file.js";
import { writeStandardOutput } from "./terminal.js";

const CHUNK_BYTES = 2 ** 16;

/** `-` is standard input. */
export function readInput(path: string): InputFile {
  if (path === "-") return { name: "stdin", content: attempt("stdin", () => readWithinLimit(0, "stdin")) };
  return attempt(path, () => {
    const descriptor = openSync(path, "r");
    try {
      return { name: path, content: readWithinLimit(descriptor, path) };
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

/** Writes all or nothing, making folders as needed. Without a path, to standard output. */
export function writeOutput(path: string | undefined, text: string | Uint8Array): void {
  if (path !== undefined && path !== "-" && path !== "/dev/stdout") attempt(path, () => replaceFile(path, text));
  else writeStandardOutput(text);
}

/** Fails now, not after an hour's search; and never lets an output replace an input. */
export function assertWritable(path: string, inputs: readonly (string | undefined)[]): void {
  attempt(path, () => {
    makeFolder(dirname(path));
    accessSync(dirname(path), constants.W_OK);
    if (!existsSync(path)) return;
    if (statSync(path).isDirectory()) throw new InputError(CAUSES.EISDIR, path);
    const isSame = (input: string | undefined): boolean =>
      !!input && existsSync(input) && realpathSync(input) === realpathSync(path);
    if (inputs.some(isSame)) throw new InputError("this file is also an input; write to another", path);
  });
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
      (name) => /\.(txt|json|csv|xlsx?|ods)$/i.test(name) && !name.endsWith(MANIFEST) && !/(^|[\\/])\./.test(name),
    );
    if (files.length === 0) throw new InputError("the folder holds no instance files", path);
    return files.sort().map((name) => join(path, name));
  });
}

export const sha256 = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");
