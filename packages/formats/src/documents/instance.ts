import type { Instance } from "@sarp/model";
import { assertSize } from "../basics/limits.js";
import { type Content, decodeText, isUtf8Json, nameOf } from "../bytes/decode.js";
import { isJson } from "../bytes/file-type.js";
import { readJsonInstance, writeJsonInstance } from "./instance-json.js";
import { readTextInstance } from "./text-read.js";
import { textLosses, writeTextInstance } from "./text-write.js";

/** `md` is the text format of the paper's author; `json` is ours and holds everything. */
export type InstanceFormat = "md" | "json";

export interface WrittenInstance {
  readonly text: string;
  /** What the format could not hold, in words. */
  readonly losses: readonly string[];
}

/** Reads either format, telling them apart by content. `source` names the file in errors. */
export function readInstance(content: Content, source?: string): Instance {
  assertSize(content.length, source);
  if (isUtf8Json(content)) return readJsonInstance(content, nameOf(source), source);
  const text = decodeText(content, source);
  return (isJson(text) ? readJsonInstance : readTextInstance)(text, nameOf(source), source);
}

/** `md`, unless that would lose something. */
export const plainestFormat = (instance: Instance): InstanceFormat => (textLosses(instance).length > 0 ? "json" : "md");

export function writeInstance(instance: Instance, format: InstanceFormat): WrittenInstance {
  if (format === "json") return { text: writeJsonInstance(instance), losses: [] };
  return { text: writeTextInstance(instance), losses: textLosses(instance) };
}
