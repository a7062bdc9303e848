import { basename } from "node:path";

/** Notes name their files without the folder, unless that is all that tells two apart. */
export function withShortNames(notes: readonly string[], paths: readonly (string | undefined)[]): string[] {
  const given = [...new Set(paths)].filter((path) => path !== undefined);
  return notes.map((note) => {
    const path = given.find((some) => note.startsWith(`${some}: `));
    if (path === undefined || given.some((other) => other !== path && basename(other) === basename(path))) return note;
    return basename(path) + note.slice(path.length);
  });
}
