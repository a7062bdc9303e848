import { type BigIntStats, fstatSync, statSync } from "node:fs";

/**
 * For a path or a descriptor that may be a pipe. After the plain stats of a pipe, Node's next import follows no links:
 * a linked package is then loaded twice, and its `InputError` is not ours. Stats in bigints leave no such trace.
 */
export const statsOf = (file: string | number): BigIntStats | undefined =>
  typeof file === "number"
    ? fstatSync(file, { bigint: true })
    : statSync(file, { bigint: true, throwIfNoEntry: false });
