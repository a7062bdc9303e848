import type { TableOptions } from "../basics/options.js";
import type { Remarks } from "../basics/remarks.js";
import type { DayCount, LogReport } from "../basics/report.js";
import { byCause, countBadRows } from "../records/bad-rows.js";
import { adviceOnDays } from "../records/days/days.js";
import { DAY, nameOfDay } from "../values/calendar.js";
import type { Assembly } from "./assemble.js";
import type { Timeline } from "./timeline.js";

/** One line for all the rows that are left out. */
export function remarkOnFilters(
  { days, rows, badRows }: LogReport,
  { day, skipBadRows }: Pick<TableOptions, "day" | "skipBadRows">,
  otherDays: number,
  source: string,
  remarks: Remarks,
): void {
  const why = skipBadRows ? `bad: ${byCause(badRows)}` : "cancelled";
  const parts = [
    day === "fold" && days.length > 1 && `${days.length} days are laid over one`,
    otherDays > 0 && `takes ${day}, and leaves out ${otherDays} ${otherDays === 1 ? "row" : "rows"} of other days`,
    badRows.length > 0 && `leaves out ${countBadRows(badRows)} of ${rows} rows as ${why}`,
  ].filter(Boolean);
  if (parts.length > 0) remarks.add(`${source}: ${parts.join("; ")}`);
}

export function remarkOnDays(
  timeline: Timeline,
  { passengers }: Assembly["parts"],
  days: readonly DayCount[],
  source: string,
  remarks: Remarks,
): void {
  if (timeline.firstDay !== undefined && timeline.wallOf(timeline.days.latest) > DAY)
    remarks.mention(source, `times count from midnight on ${nameOfDay(timeline.firstDay)}, and run on past 24:00`);
  if (passengers.length === 0) return;
  const first = timeline.wallOf(passengers.reduce((least, { window }) => Math.min(least, window.latest), Infinity));
  const last = timeline.wallOf(passengers.reduce((most, { window }) => Math.max(most, window.earliest), -Infinity));
  const span = Math.floor(last / DAY) - Math.floor(first / DAY) + 1;
  const parts = [
    last - first >= DAY && `the rides span ${span} days, but a vehicle works only one shift`,
    span > 1 && days.length > 1 && timeline.chosen === undefined && adviceOnDays(days),
  ].filter(Boolean);
  if (parts.length > 0) remarks.add(`${source}: ${parts.join("; ")}`);
}
