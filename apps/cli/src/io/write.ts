import { accessSync, appendFileSync, constants, existsSync, mkdirSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "@sarp/model";
import { attempt, CAUSES } from "./attempt.js";
import { behindLinks, replaceFile } from "./replace-file.js";
import { statsOf } from "./stats.js";
import { writeStandardOutput } from "./terminal.js";

const STANDARD_OUTPUT = /^(-|\/dev\/stdout|\/(dev|proc\/self)\/fd\/1)$/;
const STANDARD_ERROR = /^(\/dev\/stderr|\/(dev|proc\/self)\/fd\/2)$/;
const DESCRIPTOR = /^\/(dev|proc\/self)\/fd\/\d+$/;

/** Writes a file whole or not at all, making folders as needed. Without a path, to standard output. */
export function writeOutput(path: string | undefined, text: string | Uint8Array): void {
  if (path === undefined || STANDARD_OUTPUT.test(path)) writeStandardOutput(text);
  else if (STANDARD_ERROR.test(path)) process.stderr.write(text);
  else attempt(path, () => (isStream(path) ? appendFileSync(path, text) : replaceFile(path, text)));
}

/** A device, a pipe, or what the shell has opened. It is written to, and never replaced. */
function isStream(path: string): boolean {
  if (isStandard(path) || DESCRIPTOR.test(path)) return true;
  const stats = attempt(path, () => statsOf(path));
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

const isStandard = (path: string): boolean => STANDARD_OUTPUT.test(path) || STANDARD_ERROR.test(path);

/** Fails now, not after an hour's search; and never lets an output replace an input. */
export function assertWritable(path: string, inputs: readonly (string | undefined)[]): void {
  if (isStandard(path)) return;
  attempt(path, () => {
    const stats = statsOf(path);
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
