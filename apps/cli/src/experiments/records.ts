import { appendFileSync, existsSync, readdirSync, readFileSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@sarp/model";
import * as z from "zod";
import { attempt } from "../io/attempt.js";
import { warnOfCodePage } from "../io/code-page.js";
import { warn } from "../io/terminal.js";

export const RUN_FORMAT = "sarp-run";
/** Only the runs of a campaign with replays need the second. */
export const RUN_VERSIONS = { plain: 1, withReplays: 2 } as const;

const settings = z.record(z.string(), z.unknown());
const stop = z.object({
  kind: z.enum(["passenger", "pickup", "delivery"]),
  request: z.int(),
  setsOff: z.number().optional(),
});

const recordSchema = z.object({
  format: z.literal(RUN_FORMAT),
  version: z.literal(Object.values(RUN_VERSIONS)),
  instance: z.string(),
  checksum: z.string(),
  /** The rules that the reference gave this instance. */
  rules: settings,
  /** The flags that can change a result. Those that name files hold their checksums. */
  options: settings,
  method: z.string(),
  seed: z.int(),
  sarp: z.string(),
  machine: z.object({ cpu: z.string(), cores: z.int(), platform: z.string(), node: z.string() }),
  finished: z.string(),
  status: z.enum(["optimal", "feasible", "infeasible", "unknown"]),
  profit: z.number().nullable(),
  bound: z.number().nullable(),
  seconds: z.number(),
  iterations: z.number(),
  fleetSize: z.int(),
  routes: z.array(z.object({ vehicle: z.int(), stops: z.array(stop), setsOffForEnd: z.number().optional() })),
  /** In a campaign with replays: the figures of `serviceOf`. */
  service: z.record(z.string(), z.number().nullable()).optional(),
  /** Only a replay has them. */
  decisions: z.object({ count: z.int(), meanSeconds: z.number(), longestSeconds: z.number() }).optional(),
});

/** One finished run: a line of a `.jsonl` file. */
export type RunRecord = z.infer<typeof recordSchema>;
export type RunIdentity = Pick<RunRecord, "instance" | "checksum" | "rules" | "options" | "method" | "seed">;

/** The same text for the same settings, in whatever order they were given. */
export function canonical(values: Readonly<Record<string, unknown>>): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return JSON.stringify(given.sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function keyOf({ instance, checksum, rules, options, method, seed }: RunIdentity): string {
  return JSON.stringify([instance, checksum, canonical(rules), canonical(options), method, seed]);
}

export function recordFiles(folder: string): string[] {
  const names = attempt(folder, () => readdirSync(folder)).filter((name) => name.endsWith(".jsonl"));
  return names.sort().map((name) => join(folder, name));
}

/** Every run in a folder, once. A line that a crash cut short is passed over, so its run counts as missing. */
export function readRecords(folder: string): RunRecord[] {
  const records = new Map<string, RunRecord>();
  for (const path of recordFiles(folder)) {
    const content = attempt(path, () => readFileSync(path));
    warnOfCodePage({ name: path, content });
    for (const [index, line] of attempt(path, () => content.toString())
      .split(/\r\n?|\n/)
      .entries()) {
      const record = line.trim() === "" ? undefined : parseLine(line.trim(), path, `line ${index + 1}`);
      if (record && !records.has(keyOf(record))) records.set(keyOf(record), record);
    }
  }
  return [...records.values()];
}

function parseLine(line: string, path: string, place: string): RunRecord | undefined {
  let data: { format?: unknown; version?: unknown };
  try {
    data = Object(JSON.parse(line));
  } catch {
    warn(`${path}: ${place}: passed over, as it is cut off or damaged`);
    return undefined;
  }
  const { data: record, error } = recordSchema.safeParse(data);
  if (record) return record;
  const [{ path: field, message }] = error.issues;
  const isNewer = data.format === RUN_FORMAT && Number(data.version) > RUN_VERSIONS.withReplays;
  throw new InputError(
    [{ place, cause: isNewer ? "this run is from a newer sarp" : `not a run record: ${field.join(".")}: ${message}` }],
    path,
  );
}

/** Returns a function that adds a record whole or not at all, first closing any line that a crash left open. */
export function openLog(path: string): (record: RunRecord) => void {
  const last = existsSync(path) ? attempt(path, () => readFileSync(path)).at(-1) : undefined;
  if (last !== undefined && last !== "\n".charCodeAt(0)) attempt(path, () => appendFileSync(path, "\n"));
  return (record) => attempt(path, () => appendWhole(path, `${JSON.stringify(record)}\n`));
}

function appendWhole(path: string, line: string): void {
  const before = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  try {
    appendFileSync(path, line);
  } catch (error) {
    if (existsSync(path) && statSync(path).size > before) truncateSync(path, before);
    throw error;
  }
}
