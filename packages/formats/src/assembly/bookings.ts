import { formatClock, type TimeWindow } from "@sarp/model";
import type { Remarks } from "../basics/remarks.js";
import { adviceOnZone } from "../records/days/zone-advice.js";
import { type Entry, faultAt } from "../records/entry.js";
import { DAY, isNumbered, nameOfDay } from "../values/calendar.js";
import type { Timeline } from "./timeline.js";

/** A request that has a booking time. */
export interface Bookable {
  readonly entry: Entry;
  /** Of its pickup. */
  readonly window: TimeWindow;
}

/** The minute at which each request is booked, on the timeline that the other times have set. */
export function bookingTimes(requests: readonly Bookable[], timeline: Timeline, remarks: Remarks): number[] {
  const tell = (entry: Entry, topic: string, cause: () => string): void =>
    remarks.addOnRow(`booked ${topic}`, () =>
      faultAt(entry, entry.table?.has("booked") ? "booked" : "booked_date", cause()),
    );
  const hasDates = timeline.firstDay !== undefined && !isNumbered(timeline.firstDay);
  const guessedDay = hasDates ? undefined : firstDayInTime(requests);

  return requests.map(({ entry, window }) => {
    let { day, minutes = 0, offset, isOnAnyDay } = entry.booking ?? {};
    if (guessedDay !== undefined && day !== undefined && !isNumbered(day)) {
      [day, minutes] = [undefined, minutes + (day - guessedDay) * DAY];
      tell(
        entry,
        "dated",
        () =>
          `has a date where the other times have none, so all those are taken to be on ${nameOfDay(guessedDay)}; if that is wrong, give them a column date`,
      );
    }
    if (offset !== undefined && !timeline.hasOffset) {
      offset = undefined;
      tell(
        entry,
        "offset",
        () =>
          `has an offset from UTC where the other times have none, so they are taken to have the same; if not, ${adviceOnZone([entry])}`,
      );
    }
    const at = (days: number): number => timeline.minutesOf({ day, minutes: minutes + days * DAY, offset });
    const opens = entry.times.earliest ?? entry.times.time ?? entry.times.latest;
    const isMovedToNight = opens !== undefined && window.earliest - timeline.minutesOf(opens) > DAY / 2;
    if (isOnAnyDay && isMovedToNight && at(1) <= window.latest) return at(1);
    const late = at(0) - window.latest;
    if (isOnAnyDay && late > DAY / 2 && minutes < DAY) {
      tell(
        entry,
        "day before",
        () => `${formatClock(minutes)} is long after the pickup, so it is read as on the day before`,
      );
      return at(-1);
    }
    if (late > 0) {
      const advice = isOnAnyDay ? "; for the day before, write its date too, or leave it empty" : "";
      tell(entry, "late", () => `is after the last time for the pickup, so a replay cannot serve it${advice}`);
    }
    return at(0);
  });
}

/** The first date on which no booking that has one comes too late. */
function firstDayInTime(requests: readonly Bookable[]): number | undefined {
  let first: number | undefined;
  for (const { entry, window } of requests) {
    const { day, minutes = 0 } = entry.booking ?? {};
    if (day === undefined || isNumbered(day)) continue;
    first = Math.max(first ?? 0, day + Math.ceil((minutes - Math.min(window.latest, DAY)) / DAY));
  }
  return first;
}
