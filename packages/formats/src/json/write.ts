/** JSON that people can read and diff: each item of a list of records or rows has a line of its own. */
export function writeJson(value: unknown): string {
  return `${layOut(value, "")}\n`;
}

const isNested = (value: unknown): value is object => typeof value === "object" && value !== null;

function spansLines(value: unknown): value is object {
  if (!isNested(value)) return false;
  return Array.isArray(value) ? value.some(isNested) : Object.values(value).some(spansLines);
}

function layOut(value: unknown, indent: string): string {
  if (!spansLines(value) && !(indent === "" && isNested(value))) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (Array.isArray(value)) return `[\n${value.map((item) => inner + layOut(item, inner)).join(",\n")}\n${indent}]`;
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${inner}${JSON.stringify(key)}: ${layOut(member, inner)}`);
  return `{\n${members.join(",\n")}\n${indent}}`;
}
