import { type ChildProcessWithoutNullStreams, type SpawnSyncReturns, spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./folders.js";

const BIN = join(ROOT, "apps/cli/bin/sarp.js");

const argumentsOf = (line: string): string[] => [BIN, ...line.split(" ").map((word) => word.replace(/^~\//, ROOT))];

/** Runs the built command in a folder. Arguments are parted by spaces, and `~/` is the repository. */
export function sarp(folder: string, line: string): SpawnSyncReturns<string> {
  return spawnSync(process.execPath, argumentsOf(line), { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 });
}

export function startSarp(folder: string, line: string): ChildProcessWithoutNullStreams {
  return spawn(process.execPath, argumentsOf(line), { cwd: folder });
}
