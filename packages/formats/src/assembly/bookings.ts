import type { TimeWindow } from "@sarp/model";
import type { Remarks } from "../basics/remarks.js";
import { columnFlag } from "../columns/columns.js";
import { FAR_TOO_LATE } from "../records/booking.js";
import { adviceOnZone } from "../records/days/zone-advice.js";
import { type Entry, faultAt, firstTime } from "../records/entry.js";
import { DAY, isNumbered, nameOfDay } from "../values/calendar.js";
import type { Timeline } from "./timeline.js";

/** A request that has a booking time. */
export interface Bookable {
  readonly entry: Entry;
  /** Of its pickup, which cannot come after a parcel's deadline. */
  readonly window: TimeWindow;
}

/** The minute at which each request is booked, on the timeline that the other times have set. */
export function bookingTimes(requests: readonly Bookable[], timeline: Timeline, remarks: Remarks): number[] {
  const hasDates = timeline.firstDay !== undefined && !isNumbered(timeline.firstDay);
  const guessedDay = hasDates ? undefined : firstDayInTime(requests);

  return requests.map(({ entry, window }) => {
    let { day, minutes = 0, offset, isOnAnyDay } = entry.booking ?? {};
    const tell = (topic: keyof typeof NOTES): void =>
      remarks.addOnRow(`booked ${topic}`, () =>
        faultAt(entry, entry.table?.has("booked") ? "booked" : "booked_date", NOTES[topic](entry, guessedDay)),
      );
    if (guessedDay !== undefined && day !== undefined && !isNumbered(day)) {
      [day, minutes] = [undefined, minutes + (day - guessedDay) * DAY];
      tell("dated");
    }
    if (offset !== undefined && !timeline.hasOffset) {
      offset = undefined;
      tell("offset");
    }
    const at = (days: number): number => timeline.minutesOf({ day, minutes: minutes + days * DAY, offset });
    const written = entry.times.earliest ?? firstTime(entry.times);
    // The window of a parcel that has been waiting is moved too, but only to 00:00.
    const isMovedToNight = written && window.earliest > Math.max(0, timeline.minutesOf(written) + DAY / 2);
    if (isOnAnyDay && isMovedToNight && at(1) <= window.latest) return at(1);
    const isDayBefore = isOnAnyDay && minutes < DAY && at(0) - window.latest > FAR_TOO_LATE;
    if (at(0) > window.latest) tell(isDayBefore ? "dayBefore" : "late");
    return at(isDayBefore ? -1 : 0);
  });
}

const NOTES = {
  dated({ table }: Entry, day = 0): string {
    const [{ index }] = [...(table?.columnsOf("booked_date") ?? []), ...(table?.columnsOf("booked") ?? [])];
    const flag = columnFlag("date", { names: table?.header.names ?? [], index });
    return `has a date where the other times have none, so all those are taken to be on ${nameOfDay(day)}; if it is their date too, give ${flag}`;
  },
  offset: (entry: Entry): string =>
    `has an offset from UTC where the other times have none, so they are taken to have the same; if not, ${adviceOnZone([entry])}`,
  dayBefore: (): string => "is long after the pickup, so it is read as on the day before",
  late: ({ booking }: Entry): string =>
    `is after the last time for the pickup, which is too late for a replay unless the window moves${booking?.isOnAnyDay ? "; for the day before, write its date too, or leave it empty" : ""}`,
};

/** The first date on which no booking that has one comes too late, or on a later day than its window opens. */
function firstDayInTime(requests: readonly Bookable[]): number | undefined {
  let first: number | undefined;
  for (const { entry, window } of requests) {
    const { day, minutes = 0 } = entry.booking ?? {};
    if (day === undefined || isNumbered(day)) continue;
    const inTime = day + Math.ceil((minutes - window.latest) / DAY);
    first = Math.max(first ?? 0, inTime, day - Math.floor(Math.max(0, window.earliest) / DAY));
  }
  return first;
}
