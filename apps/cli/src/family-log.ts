import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { type FamilySpec, loadRides, type Manifest } from "@sarp/formats";
import type { Instance } from "@sarp/model";
import { checksumOf, readTable } from "./files.js";
import { readIfGiven } from "./table-flags.js";
import { warn } from "./terminal.js";

type Log = NonNullable<FamilySpec["log"]>;
type Sources = NonNullable<Manifest["sources"]>;

/** The files that a family's log is made of. */
export const pathsOf = (log: Log | undefined): string[] =>
  [log?.file, log?.places, log?.matrix].filter((path) => path !== undefined);

function withPaths(log: Log, change: (path: string) => string): Log {
  const changed = (path: string): string => (isAbsolute(path) ? path : change(path));
  const { file, places, matrix } = log;
  return {
    ...log,
    file: changed(file),
    ...(places && { places: changed(places) }),
    ...(matrix && { matrix: changed(matrix) }),
  };
}

/** Paths in a spec or a manifest count from the folder of that file. */
export const logBeside = (file: string, log: Log): Log => withPaths(log, (path) => join(dirname(file), path));

export const logSeenFrom = (folder: string, log: Log): Log =>
  withPaths(log, (path) => relative(folder, path).replaceAll(sep, "/"));

export async function loadFamilyLog(
  { file, places, matrix, ...options }: Log,
  { rules }: FamilySpec,
): Promise<Instance> {
  const maps = { places: readIfGiven(places), matrix: readIfGiven(matrix) };
  const { instance, notes } = await loadRides(await readTable(file), { ...options, ...maps, speed: rules?.speed });
  for (const note of notes) warn(note);
  return instance;
}

/** `listed` is the same log, with the paths that the manifest will have. */
export const sourcesOf = (log: Log, listed: Log): Sources =>
  pathsOf(log).map((path, index) => ({ file: pathsOf(listed)[index], sha256: checksumOf(path) }));

/** What is wrong with the files that a manifest's family was drawn from. */
export function faultsOfSources(log: Log, sources: Sources = []): string[] {
  return pathsOf(log).flatMap((path, index) => {
    if (!existsSync(path)) return [`${path}: is missing, and the family was drawn from it`];
    return checksumOf(path) === sources[index]?.sha256
      ? []
      : [`${path}: differs from the file that the family was drawn from`];
  });
}
