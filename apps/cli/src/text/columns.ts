import { oneLine } from "../io/terminal.js";

export type Rows = readonly (readonly string[])[];

/** Lines up rows. The first `left` columns are flush left, and the rest flush right. */
export function columns(given: Rows, left = 1, indent = ""): string[] {
  const rows = given.map((row) => row.map(oneLine));
  const widths = (rows[0] ?? []).map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const pad = (cell: string, column: number): string =>
    column < left ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => `${indent}${row.map(pad).join("  ")}`.trimEnd());
}

/** Blocks of lines with a blank one between. Empty blocks leave no gap. */
export const paragraphs = (blocks: readonly (readonly string[])[]): string =>
  blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");

/** Unlike a figure's, without commas between thousands, as scripts read these lines. */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Never "-0.000". */
export const fixed = (value: number, digits = 3): string => value.toFixed(digits).replace(/^-(?=[0.]+$)/, "");

const WIDTH = 100;

export const wrapped = (text: string): string[] =>
  text.match(new RegExp(`\\S.{0,${WIDTH - 1}}(?= |$)|\\S+`, "g")) ?? [];
