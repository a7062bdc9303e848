import type { Study } from "../findings.js";
import { MEASURES } from "../volumes.js";

const COLUMNS = ["offered", "draw", ...MEASURES, "passengersOnlyProfit", "sharedProfit"] as const;
const OF_REPLAYS = ["carried", "parcelFares", "gain", "passengersOnlyRides", "ridesLost"] as const;

/** A line for each volume and draw. What is null, or was not replayed, is left blank. */
export function writeStudyCsv({ rows, withoutForesight }: Study): string {
  const cell = (value?: number | null): number | string => (typeof value === "number" ? Number(value.toFixed(6)) : "");
  const header = [...COLUMNS, ...OF_REPLAYS.map((key) => `replay${key[0].toUpperCase()}${key.slice(1)}`)];
  const lines = rows.map((row) => {
    const replays = withoutForesight?.offered === row.offered ? withoutForesight.rows : [];
    const replayed = replays.find(({ draw }) => draw === row.draw);
    return [...COLUMNS.map((key) => row[key]), ...OF_REPLAYS.map((key) => replayed?.[key])].map(cell);
  });
  return [header, ...lines].map((line) => `${line.join(",")}\n`).join("");
}

/** All but the example. `command` is the one that repeats the study. */
export function writeStudyJson({ example, ...findings }: Study, command?: string): string {
  return `${JSON.stringify({ format: "sarp-study", version: 1, ...findings, command }, null, 2)}\n`;
}
