import { type Fault, InputError } from "@sarp/model";
import { printParseErrorCode, visit } from "jsonc-parser";
import { assertSize } from "../basics/limits.js";
import { type Content, decodeText, isUtf8Json } from "../bytes/decode.js";
import { parseByRows } from "./long-rows.js";
import { lineCounter, walkJson } from "./walk.js";

const DEEPEST = 64;

export interface JsonFile {
  readonly data: unknown;
  readonly source: string | undefined;
  /** Decoded only when a fault needs its line. */
  text(): string;
}

/** Parses strict JSON. Unlike `JSON.parse`, it names the line of a fault and refuses a key that is given twice. */
export function parseJson(content: Content, source?: string): JsonFile {
  assertSize(content.length, source);
  const text = (): string => decodeText(content, source);
  const data = (isUtf8Json(content) ? parseByRows(content, parseText) : undefined) ?? parseText(text(), source);
  return { data, source, text };
}

function parseText(text: string, source?: string): unknown {
  const repeats = repeatedKeys(text, source);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throwSyntaxFault(text, source);
    throw new InputError(`not valid JSON: ${(error as Error).message}`, source);
  }
  if (repeats.length > 0) throw new InputError(repeats, source);
  return data;
}

/** Also refuses deep nesting, before any of it is built. */
function repeatedKeys(text: string, source?: string): Fault[] {
  const faults: Fault[] = [];
  const positionOf = lineCounter(text);
  const faultAt = (offset: number, cause: string): Fault => {
    const { line, column } = positionOf(offset);
    return { place: `line ${line}, column ${column}`, cause };
  };
  // The keys so far of the object that is open at each depth.
  const seen = Array.from({ length: DEEPEST + 1 }, () => new Set<string>());
  walkJson(text, (path, offset) => {
    if (path.length > DEEPEST)
      throw new InputError([faultAt(offset, `the JSON is nested more than ${DEEPEST} deep`)], source);
    if (seen[path.length].size > 0) seen[path.length].clear();
    const key = path[path.length - 1];
    if (typeof key !== "string") return;
    if (seen[path.length - 1].has(key)) faults.push(faultAt(offset, `the key "${key}" is given twice`));
    seen[path.length - 1].add(key);
  });
  return faults;
}

/** Engines word their errors differently, and some give no place. */
function throwSyntaxFault(whole: string, source?: string): void {
  // The scanner builds each run of spaces a character at a time.
  const text = whole.replace(/[ \t]+/g, (run) => (run.length > 1000 ? " " : run));
  let depth = 0;
  const enter = (): void => void depth++;
  const leave = (): void => void depth--;
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onError(code, offset, length, line, column) {
        const found = text.slice(offset, offset + Math.min(length, 30));
        const problem = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase();
        const cutOff = offset + length >= text.trimEnd().length && !/^[\]}]$/.test(found) && depth > 0;
        const cause = cutOff ? "the file is cut off" : `not valid JSON: ${problem} at ${found}`;
        throw new InputError([{ place: `line ${line + 1}, column ${column + 1}`, cause }], source);
      },
    },
    { disallowComments: true },
  );
}
