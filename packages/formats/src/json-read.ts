import { type Fault, formatPath, InputError, type InstanceFault, type Path } from "@sarp/model";
import { findNodeAtLocation, type Node, parseTree, printParseErrorCode, visit } from "jsonc-parser";
import type * as z from "zod";
import { type Content, decodeText } from "./decode.js";
import { assertSize } from "./limits.js";

const DEEPEST = 64;

/** Reads a file in one of our JSON formats. */
export function readVersioned<Value>(
  schema: z.ZodType<Value>,
  format: string,
  newest: number,
  content: Content,
  source?: string,
): Value {
  assertSize(content.length, source);
  const text = decodeText(content, source);
  const data = parseJson(text, source);
  assertFormat(data, format, newest, source);
  return conform(schema, data, text, source);
}

/** Parses strict JSON. Unlike `JSON.parse`, it names the line of a fault and refuses a key that is given twice. */
export function parseJson(text: string, source?: string): unknown {
  const faults: Fault[] = [];
  const open: Set<string>[] = [];
  const report = (line: number, column: number, cause: string): unknown =>
    faults.push({ place: `line ${line + 1}, column ${column + 1}`, cause });
  const enter = (_offset: number, _length: number, line: number, column: number): void => {
    if (open.push(new Set()) <= DEEPEST) return;
    report(line, column, `the JSON is nested more than ${DEEPEST} deep`);
    throw new InputError(faults, source);
  };
  const leave = (): unknown => open.pop();
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(key, _offset, _length, line, column) {
        const keys = open[open.length - 1];
        if (keys.has(key)) report(line, column, `the key "${key}" is given twice`);
        keys.add(key);
      },
      onError(code, offset, length, line, column) {
        const found = text.slice(offset, offset + Math.min(length, 30));
        const problem = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase();
        const cutOff = offset + length >= text.trimEnd().length && !/^[\]}]$/.test(found) && open.length > 0;
        report(line, column, cutOff ? "the file is cut off" : `not valid JSON: ${problem} at ${found}`);
        throw new InputError(faults, source);
      },
    },
    { disallowComments: true },
  );
  if (faults.length > 0) throw new InputError(faults, source);
  return JSON.parse(text);
}

/** Checks a parsed file against its schema. */
export function conform<Value>(schema: z.ZodType<Value>, data: unknown, text: string, source?: string): Value {
  const result = schema.safeParse(data, { reportInput: true });
  if (result.success) return result.data;
  throw new InputError(locate(result.error.issues.flatMap(explain), text), source);
}

function explain(issue: z.core.$ZodIssue): InstanceFault[] {
  const path = issue.path as Path;
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => ({ path: [...path, key], cause: "unknown key; is it misspelt?" }));
  }
  if (issue.code === "invalid_type" && issue.input === undefined) return [{ path, cause: "is missing" }];
  return [{ path, cause: issue.message.replace(/^Invalid (input|option): /, "") }];
}

/** Gives each fault the line on which its value stands, or its nearest parent does. */
export function locate(faults: readonly InstanceFault[], text: string): Fault[] {
  const root = parseTree(text) as Node;
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const lineOf = (offset: number): number => {
    let [low, high] = [0, lineStarts.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (lineStarts[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const nodeAt = (path: Path): Node => findNodeAtLocation(root, [...path]) ?? nodeAt(path.slice(0, -1));
  return faults.map(({ path, cause }) => ({
    place: [`line ${lineOf(nodeAt(path).offset)}`, formatPath(path)].filter(Boolean).join(", "),
    cause,
  }));
}

/** Refuses another of our formats, and a version from a later release, before the schema finds many small faults. */
export function assertFormat(data: unknown, expected: string, newest: number, source?: string): void {
  const { format = expected, version } = Object(data) as { format?: unknown; version?: unknown };
  if (format !== expected)
    throw new InputError(`expected a ${expected} file, but its format is ${JSON.stringify(format)}`, source);
  if (typeof version === "number" && version > newest) {
    throw new InputError(`${expected} version ${version} is from a newer sarp; this one reads up to ${newest}`, source);
  }
}
