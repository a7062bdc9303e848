import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { type FamilyLog, type FamilySpec, loadRides } from "@sarp/formats";
import type { Instance } from "@sarp/model";
import { checksumOf, readIfGiven, readTable } from "../io/read.js";
import { warn } from "../io/terminal.js";
import { withShortNames } from "./notes.js";

const FILE_KEYS = ["file", "places", "matrix"] as const;

/** The files that a family's log is made of. */
export const filesOf = (log: FamilyLog | undefined): (readonly [key: (typeof FILE_KEYS)[number], path: string])[] =>
  FILE_KEYS.flatMap((key) => (log?.[key] === undefined ? [] : [[key, log[key]] as const]));

function withPaths(log: FamilyLog, change: (path: string) => string): FamilyLog {
  const changed = (path: string): string => (isAbsolute(path) ? path : change(path));
  return { ...log, ...Object.fromEntries(filesOf(log).map(([key, path]) => [key, changed(path)])) };
}

/** Paths in a spec or a manifest count from the folder of that file. */
export const logBeside = (file: string, log: FamilyLog): FamilyLog =>
  withPaths(log, (path) => join(dirname(file), path));

export const logSeenFrom = (folder: string, log: FamilyLog): FamilyLog =>
  withPaths(log, (path) => relative(folder, path).replaceAll(sep, "/"));

export async function loadFamilyLog(
  { file, places, matrix, ...options }: FamilyLog,
  { rules }: FamilySpec,
): Promise<Instance> {
  const maps = { places: readIfGiven(places), matrix: readIfGiven(matrix) };
  const { instance, notes } = await loadRides(await readTable(file), { ...options, ...maps, speed: rules?.speed });
  for (const note of withShortNames(notes, [file, places, matrix])) warn(note);
  return instance;
}

export function withChecksums(log: FamilyLog): FamilyLog {
  return { ...log, sha256: Object.fromEntries(filesOf(log).map(([key, path]) => [key, checksumOf(path)])) };
}

/** What is wrong with the files for which a log has checksums. */
export function faultsOfFiles(log: FamilyLog): string[] {
  return filesOf(log).flatMap(([key, path]) => {
    const expected = log.sha256?.[key];
    if (expected === undefined) return [];
    if (!existsSync(path)) return [`${path}: is missing, and the family is drawn from it`];
    return checksumOf(path) === expected ? [] : [`${path}: differs from the file that the family is drawn from`];
  });
}
