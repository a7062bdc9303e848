const [QUOTE, BACKSLASH, OPEN, CLOSE] = Array.from('"\\[]', (character) => character.charCodeAt(0));
const IN_ROW = new Set(Array.from("0123456789+-.eE,nul \t\r\n", (character) => character.charCodeAt(0)));
const IS_IN_ROW = Uint8Array.from({ length: 256 }, (_, byte) => Number(IN_ROW.has(byte)));
const LONG_ROW_BYTES = 500;
const STAND_IN = "\\u0000";

/**
 * Parses each long list of numbers from its own bytes, and the rest with `parse`, so that a large matrix is never in
 * memory as text. Undefined if there is no such list or anything is amiss; parsing the whole text then says where.
 * In those lists null becomes Infinity.
 */
export function parseByRows(bytes: Uint8Array, parse: (text: string) => unknown): unknown {
  const spans = longRows(bytes);
  if (spans.length === 0) return undefined;
  const decoder = new TextDecoder();
  const textOf = (start: number, end?: number): string => decoder.decode(bytes.subarray(start, end));
  const between = [0, ...spans.map(({ end }) => end)].map((start, index) => textOf(start, spans[index]?.start));
  if (between.some((text) => text.includes(STAND_IN))) return undefined;
  try {
    const outline = parse(between.reduce((text, next, index) => `${text}"${STAND_IN}${index - 1}"${next}`));
    let filled = 0;
    const data = fillIn(outline, (index) => {
      filled++;
      // One null would put each number of its row in a box, at three times the size.
      return JSON.parse(textOf(spans[index].start, spans[index].end).replaceAll("null", "1e999"));
    });
    return filled === spans.length ? data : undefined;
  } catch {
    return undefined;
  }
}

function longRows(bytes: Uint8Array): { start: number; end: number }[] {
  const spans: { start: number; end: number }[] = [];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (bytes[at] === OPEN) {
      const start = at;
      while (at + 1 < bytes.length && IS_IN_ROW[bytes[at + 1]] === 1) at++;
      if (bytes[at + 1] === CLOSE && at - start >= LONG_ROW_BYTES) spans.push({ start, end: at + 2 });
    }
  }
  return spans;
}

function fillIn(value: unknown, row: (index: number) => unknown): unknown {
  if (typeof value === "string") return value[0] === "\0" ? row(Number(value.slice(1))) : value;
  if (typeof value !== "object" || value === null) return value;
  const members = value as Record<string, unknown>;
  for (const key of Object.keys(members)) members[key] = fillIn(members[key], row);
  return value;
}
