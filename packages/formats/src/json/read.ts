import { formatPath, InputError, type InstanceFault, type Path } from "@sarp/model";
import type * as z from "zod";
import type { Content } from "../bytes/decode.js";
import { foreignFormat } from "../bytes/file-type.js";
import { type JsonFile, parseJson } from "./parse.js";
import { lineCounter, walkJson } from "./walk.js";

/** Reads a file in one of our JSON formats. */
export function readVersioned<Value>(
  schema: z.ZodType<Value>,
  format: string,
  newest: number,
  content: Content,
  source?: string,
): Value {
  const file = parseJson(content, source);
  assertFormat(file, format, newest);
  return conform(schema, file);
}

/** Checks a parsed file against its schema. */
export function conform<Value>(schema: z.ZodType<Value>, file: JsonFile): Value {
  const result = schema.safeParse(file.data, { reportInput: true });
  if (result.success) return result.data;
  throw located(result.error.issues.flatMap(explain), file);
}

function explain(issue: z.core.$ZodIssue): InstanceFault[] {
  const path = issue.path as Path;
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => ({ path: [...path, key], cause: "unknown key; is it misspelt?" }));
  }
  if (issue.code === "invalid_type" && issue.input === undefined) return [{ path, cause: "is missing" }];
  return [
    {
      path,
      cause: issue.message.replace(/^Invalid (input|option): /, "").replace("Invalid discriminator value. E", "e"),
    },
  ];
}

/** The paths that are sought, as a tree. */
interface Sought {
  line?: number;
  readonly below: Map<string | number, Sought>;
}

/** The error for some faults, each with the line on which its value stands, or its nearest parent does. */
export function located(faults: readonly InstanceFault[], file: JsonFile): InputError {
  const root: Sought = { below: new Map() };
  const trails = faults.map(({ path }) => {
    const trail = [root];
    for (const key of path) {
      const { below } = trail[trail.length - 1];
      if (!below.has(key)) below.set(key, { below: new Map() });
      trail.push(below.get(key) as Sought);
    }
    return trail;
  });
  const text = file.text();
  const positionOf = lineCounter(text);
  const open: (Sought | undefined)[] = [];
  walkJson(text, (path, offset) => {
    const sought = path.length === 0 ? root : open[path.length - 1]?.below.get(path[path.length - 1]);
    open[path.length] = sought;
    if (sought) sought.line = positionOf(offset).line;
  });
  const lineOf = (trail: readonly Sought[]): string => `line ${trail.findLast(({ line }) => line)?.line}`;
  return new InputError(
    faults.map(({ path, cause }, index) => ({
      place: [lineOf(trails[index]), formatPath(path)].filter(Boolean).join(", "),
      cause,
    })),
    file.source,
  );
}

/** Refuses another format, and a version from a later release, before the schema finds many small faults. */
export function assertFormat({ data, source }: JsonFile, expected: string, newest: number): void {
  const { format = expected, version, type } = Object(data) as Record<string, unknown>;
  if (type === "FeatureCollection") throw foreignFormat("GeoJSON", "export its table as CSV or xlsx", source);
  if (format !== expected)
    throw new InputError(`expected a ${expected} file, but its format is ${JSON.stringify(format)}`, source);
  if (typeof version === "number" && version > newest) {
    throw new InputError(`${expected} version ${version} is from a newer sarp; this one reads up to ${newest}`, source);
  }
}
