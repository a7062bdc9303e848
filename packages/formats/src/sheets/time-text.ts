import { formatClock } from "@sarp/model";

export const SECONDS_PER_DAY = 86_400;

/**
 * Writes the seconds from 1970 that a workbook or Parquet stores as `2026-03-02T08:30:00`, so that later stages read one
 * kind of cell. It is many times as fast as `toJSON`, since a log has few days.
 */
export function isoWriter(): (seconds: number) => string {
  const dates = new Map<number, string>();
  const clocks: string[] = Array(SECONDS_PER_DAY);
  return (seconds) => {
    const day = Math.floor(seconds / SECONDS_PER_DAY);
    const second = Math.floor(seconds) - day * SECONDS_PER_DAY;
    if (!dates.has(day)) dates.set(day, new Date(seconds * 1000).toJSON()?.slice(0, -13) ?? "?");
    clocks[second] ??= formatClock(second / 60, true);
    return dates.get(day) + clocks[second];
  };
}
