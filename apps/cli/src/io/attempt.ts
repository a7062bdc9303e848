import { InputError } from "@sarp/model";

export const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "this is a folder, not a file",
  ENOTDIR: "a part of the path is a file, not a folder",
  EEXIST: "this is a file, not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  ELOOP: "the links lead round in a circle",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than the system allows",
  EROFS: "the disk is read-only",
  ENAMETOOLONG: "the name is too long",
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
