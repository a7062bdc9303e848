import { createHash } from "node:crypto";
import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { type InputFile, LIMITS } from "@sarp/formats";
import { InputError } from "@sarp/model";
import { writeFileSync as writeAtomically } from "atomically";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "this is a folder, not a file",
  ENOTDIR: "a part of the path is a file, not a folder",
  EEXIST: "this is a file, not a folder",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
};

/** Turns the system's refusals into errors for the user. */
export function attempt<Value>(path: string, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === undefined ? error : new InputError(CAUSES[code] ?? message, path);
  }
}

/** `-` is standard input. */
export function readInput(path: string): InputFile {
  if (path === "-") return { name: "stdin", content: attempt("stdin", () => readFileSync(0)) };
  return attempt(path, () => {
    const mebibytes = Math.ceil(statSync(path).size / 2 ** 20);
    if (mebibytes > LIMITS.bytes / 2 ** 20)
      throw new InputError(`the file has ${mebibytes} MiB; the limit is ${LIMITS.bytes / 2 ** 20}`, path);
    return { name: path, content: readFileSync(path) };
  });
}

/** Writes all or nothing, making folders as needed. Without a path, to standard output. */
export function writeOutput(path: string | undefined, text: string | Uint8Array): void {
  if (path === undefined || path === "-") process.stdout.write(text);
  else {
    // Renaming onto a device or a pipe would replace it.
    const isPlain = (): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? true;
    attempt(path, () => (isPlain() ? writeAtomically(path, text) : writeFileSync(path, text)));
  }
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

export const MANIFEST = "manifest.json";

/** A folder stands for the instance files in it and below it. */
export function expandFolders(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    if (!existsSync(path) || !statSync(path).isDirectory()) return [path];
    const names = attempt(path, () => readdirSync(path, { recursive: true, encoding: "utf8" }));
    const files = names.filter(
      (name) => /\.(txt|json|csv|xlsx)$/i.test(name) && !name.endsWith(MANIFEST) && !/(^|[\\/])\./.test(name),
    );
    if (files.length === 0) throw new InputError("the folder holds no instance files", path);
    return files.sort().map((name) => join(path, name));
  });
}

export const sha256 = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");
