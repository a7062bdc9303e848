import type { Remarks } from "../basics/remarks.js";
import type { DayCount, LogReport } from "../basics/report.js";
import { byCause, countBadRows } from "../records/bad-rows.js";
import { adviceOnDays } from "../records/days/days.js";
import { DAY, nameOfDay } from "../values/calendar.js";
import type { Assembly } from "./assemble.js";
import type { Timeline } from "./timeline.js";

export function remarkOnFilters(
  { days, rows, badRows }: LogReport,
  day: string | undefined,
  source: string,
  remarks: Remarks,
): void {
  const others = days.filter((some) => some.day !== day).reduce((sum, some) => sum + some.rows, 0);
  if (day === "fold" && days.length > 1) remarks.add(`${source}: ${days.length} days are laid over one`);
  else if (day !== undefined && days.length > 1)
    remarks.add(`${source}: takes ${day}, and leaves out ${others} rows of other days`);
  if (badRows.length > 0)
    remarks.add(`${source}: leaves out ${countBadRows(badRows)} of ${rows} rows as bad: ${byCause(badRows)}`);
}

export function remarkOnDays(
  { firstDay, days: { latest } }: Timeline,
  { passengers }: Assembly["parts"],
  days: readonly DayCount[],
  source: string,
  remarks: Remarks,
): void {
  if (firstDay !== undefined && latest > DAY)
    remarks.add(`times count from midnight on ${nameOfDay(firstDay)}, and run on past 24:00`);
  const first = passengers.reduce((least, { window }) => Math.min(least, window.latest), Infinity);
  const last = passengers.reduce((most, { window }) => Math.max(most, window.earliest), -Infinity);
  const span = Math.floor(last / DAY) - Math.floor(first / DAY) + 1;
  if (last - first >= DAY)
    remarks.add(
      `${source}: the rides span ${span} days, but a vehicle works only one shift, so each day takes vehicles of its own`,
    );
  if (span > 1 && days.length > 1) remarks.add(`${source}: ${adviceOnDays(days)}`);
}
