import { randomUUID } from "node:crypto";
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";

/**
 * Writes beside the file and then renames, so that a failure leaves the old one as it was.
 * `writeFileSync` goes on after a short write, which is all the warning that a full disk gives at first.
 */
export function replaceFile(path: string, content: string | Uint8Array): void {
  const old = statSync(path, { throwIfNoEntry: false });
  // Renaming onto a device or a pipe would replace it.
  if (old && !old.isFile()) {
    writeFileSync(path, content);
    return;
  }
  const target = behindLinks(path);
  mkdirSync(dirname(target), { recursive: true });
  const draft = join(dirname(target), `.sarp-${randomUUID()}.tmp`);
  const descriptor = openSync(draft, "wx");
  try {
    try {
      if (old) copyRights(descriptor, old);
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Follows a link even to a file that is not there yet. */
function behindLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return behindLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

function copyRights(descriptor: number, { mode, uid, gid }: Stats): void {
  try {
    fchmodSync(descriptor, mode);
    fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away, and some file systems know no rights.
  }
}
