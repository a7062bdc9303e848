import type { Assembly } from "../tables/assemble.js";
import { DAY, nameOfDay } from "../tables/calendar.js";
import { type Entry, faultAt } from "../tables/entry.js";
import type { Remarks } from "../tables/remarks.js";
import type { Table } from "../tables/table.js";
import type { Timeline } from "../tables/timeline.js";
import { byCause, countBadRows } from "./bad-rows.js";
import { adviceOnDays } from "./days.js";
import type { DayCount, LogReport } from "./report.js";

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

export function remarkOnRides({ name }: Table, entries: readonly Entry[], remarks: Remarks): void {
  const rides = entries.filter(({ kind }) => kind === "passenger");
  const isSame = (from: Entry["from"], to: Entry["to"]): boolean =>
    typeof from === "object" && typeof to === "object" ? from.x === to.x && from.y === to.y : from === to;
  for (const ride of rides.filter(({ from, to }) => from !== undefined && isSame(from, to)))
    remarks.addOnRow(`${name} round trips`, () =>
      faultAt(ride, undefined, "ends where it starts, so it counts as 0 km"),
    );
  if (rides.length > 0 && rides.every(({ times }) => (times.time ?? times.earliest)?.offset === 0))
    remarks.add(`${name}: its times are in UTC, and so are its days and hours`);
}
