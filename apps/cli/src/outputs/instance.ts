import { extname } from "node:path";
import { type InstanceFormat, plainestFormat, writeInstance } from "@sarp/formats";
import { InputError, type Instance } from "@sarp/model";
import { warn } from "../io/terminal.js";

export const LOSSY_HELP = "write md even though it cannot hold everything";

/** The format that a name or an instance calls for: md, unless it would lose something. */
export function formatFor(instance: Instance, path: string | undefined): InstanceFormat {
  if (path !== undefined && path !== "-") return extname(path).toLowerCase() === ".json" ? "json" : "md";
  return plainestFormat(instance);
}

/** Refuses to lose anything, unless `lossy`; and then says what is lost. */
export function weighLosses(losses: readonly string[], lossy = false): void {
  if (losses.length === 0) return;
  const list = losses.join(", ");
  if (!lossy)
    throw new InputError(`the md format cannot hold ${list}, which would be lost; use --format json, or --lossy`);
  warn(`lost in the md format: ${list}`);
}

export function instanceText(instance: Instance, format: InstanceFormat, lossy = false): string {
  const { text, losses } = writeInstance(instance, format);
  weighLosses(losses, lossy);
  return text;
}
