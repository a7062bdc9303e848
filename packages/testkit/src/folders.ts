import { existsSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../../", import.meta.url));

/** The public instances and their known values. They carry no licence, so they lie beside the repository, if anywhere. */
export const SHARED = join(ROOT, "../shared");
export const hasShared = existsSync(join(SHARED, "instances"));

export const scratchFolder = (): string => mkdtempSync(join(tmpdir(), "sarp-"));
