import type { Path } from "@sarp/model";

/** `path` is that of the value at `offset`; for a member of an object, the offset is its key's. It is reused. */
export type Visitor = (path: Path, offset: number) => void;

/**
 * Meets every value of a JSON text in one pass, without building any. It does not check the syntax.
 * A parser that keeps positions takes some forty bytes for each character, which large files cannot afford.
 */
export function walkJson(text: string, visit: Visitor): void {
  const path: (string | number)[] = [];
  let isBetweenValues = true;
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) <= 0x20) continue;
    const character = text[at];
    const last = path.length - 1;
    const end = character === '"' ? endOfString(text, at) : at;
    if (character === "," && last >= 0) {
      if (typeof path[last] === "number") path[last]++;
      isBetweenValues = true;
    } else if (character === "]" || character === "}") {
      path.pop();
      isBetweenValues = false;
    } else {
      if (isBetweenValues) {
        if (typeof path[last] === "string") path[last] = keyIn(text, at, end);
        visit(path, at);
      }
      isBetweenValues = character === "[" || character === "{";
      if (isBetweenValues) path.push(character === "[" ? 0 : "");
    }
    at = end;
  }
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at;
}

function keyIn(text: string, start: number, end: number): string {
  const key = text.slice(start + 1, end);
  if (!key.includes("\\")) return key;
  try {
    return JSON.parse(`"${key}"`);
  } catch {
    return key;
  }
}

/** Gives the line and column, from 1, of offsets that come in rising order. */
export function lineCounter(text: string): (offset: number) => { line: number; column: number } {
  let [line, lineStart, lineEnd] = [1, 0, text.indexOf("\n")];
  return (offset) => {
    while (lineEnd >= 0 && lineEnd < offset) {
      line++;
      lineStart = lineEnd + 1;
      lineEnd = text.indexOf("\n", lineStart);
    }
    return { line, column: offset - lineStart + 1 };
  };
}
