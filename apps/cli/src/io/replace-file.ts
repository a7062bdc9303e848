import { randomUUID } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";

/** Why a file that may be written may yet not be replaced: its folder, its owner or group, or its being a mount. */
const NOT_REPLACEABLE = ["EACCES", "EPERM", "EINVAL", "ENOTSUP", "ENOSYS", "EROFS", "EBUSY"];

/** A failure leaves the old file as it was. The new one has its owner, group, rights and other names. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const old = statSync(path, { throwIfNoEntry: false });
  // Renaming asks only for the folder's rights.
  if (old) accessSync(path, constants.W_OK);
  if (!old) writeAndRename(behindLinks(path), bytes, undefined);
  else if (old.nlink > 1 || !tryToReplace(behindLinks(path), bytes, old)) overwrite(path, bytes);
}

function tryToReplace(target: string, bytes: Uint8Array, old: Stats): boolean {
  try {
    writeAndRename(target, bytes, old);
    return true;
  } catch (error) {
    if (NOT_REPLACEABLE.includes((error as NodeJS.ErrnoException).code ?? "")) return false;
    throw error;
  }
}

/** Follows a link even to a file that is not there yet. */
export function behindLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return behindLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

function writeAndRename(target: string, bytes: Uint8Array, old: Stats | undefined): void {
  mkdirSync(dirname(target), { recursive: true });
  const draft = join(dirname(target), `.sarp-${randomUUID()}.tmp`);
  const descriptor = openSync(draft, "wx");
  try {
    try {
      if (old) copyRights(descriptor, old);
      writeAt(descriptor, bytes, 0);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Only what differs, as some file systems know no rights. */
function copyRights(descriptor: number, { mode, uid, gid }: Stats): void {
  const own = fstatSync(descriptor);
  if (own.uid !== uid || own.gid !== gid) fchownSync(descriptor, uid, gid);
  if (own.mode !== mode) fchmodSync(descriptor, mode);
}

/** In place. The end comes first, so that a lack of room shows before any of the old content is lost. */
function overwrite(path: string, bytes: Uint8Array): void {
  const descriptor = openSync(path, constants.O_WRONLY);
  try {
    const { size } = fstatSync(descriptor);
    const end = Math.min(size, Math.max(0, bytes.length - 1));
    try {
      writeAt(descriptor, bytes, end);
    } catch (error) {
      ftruncateSync(descriptor, size);
      throw error;
    }
    writeAt(descriptor, bytes.subarray(0, end), 0);
    ftruncateSync(descriptor, bytes.length);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** The bytes from `start` on, each at its own position. A short write is all the warning that a full disk gives at first. */
function writeAt(descriptor: number, bytes: Uint8Array, start: number): void {
  for (let at = start; at < bytes.length; ) at += writeSync(descriptor, bytes, at, bytes.length - at, at);
}
