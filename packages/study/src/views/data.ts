import type { Study } from "../findings.js";
import { MEASURES } from "../volumes.js";

const COLUMNS = ["offered", "draw", ...MEASURES, "passengersOnlyProfit", "sharedProfit"] as const;

/** A line for each volume and draw. What is null is left blank. */
export function writeStudyCsv({ rows }: Study): string {
  const cell = (value: number | null): number | string => (value === null ? "" : Number(value.toFixed(6)));
  return [COLUMNS, ...rows.map((row) => COLUMNS.map((key) => cell(row[key])))]
    .map((line) => `${line.join(",")}\n`)
    .join("");
}

/** All but the example. `command` is the one that repeats the study. */
export function writeStudyJson({ example, ...findings }: Study, command?: string): string {
  return `${JSON.stringify({ format: "sarp-study", version: 1, ...findings, command }, null, 2)}\n`;
}
