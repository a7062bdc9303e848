import type { LogReport } from "@sarp/formats";

/** Fewer rides than this are too thin a day to tell much. */
const FEWEST_RIDES_OF_A_DAY = 10;

/** The setting `day` for a log whose user has chosen none: blank if it has only one. */
export function likeliestDay(days: LogReport["days"]): string {
  if (days.length < 2) return "";
  const busiest = days.reduce((most, day) => (day.rows > most.rows ? day : most));
  return busiest.rows < FEWEST_RIDES_OF_A_DAY ? "fold" : busiest.day;
}

export const badRowsIn = (log: LogReport | undefined): number =>
  log?.badRows.reduce((sum, { count }) => sum + count, 0) ?? 0;
