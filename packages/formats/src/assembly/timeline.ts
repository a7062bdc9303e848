import { type ClockChange, type Fault, formatClock, type TimeWindow } from "@sarp/model";
import type { Remarks } from "../basics/remarks.js";
import type { MomentField } from "../columns/fields.js";
import { adviceOnZone } from "../records/days/zone-advice.js";
import { type Entry, faultAt, firstTime } from "../records/entry.js";
import { DAY, isNumbered, LAST_NUMBERED_DAY, type Moment, nameOfDay } from "../values/calendar.js";
import type { TimeZone } from "../values/time-zone.js";

/**
 * The minutes that elapse from midnight on the first day. With a zone they keep counting when its clocks change.
 * Without one, all times go by the offset of the first that has one.
 */
export class Timeline {
  /** Absent without dates. */
  readonly firstDay: number | undefined;
  readonly hasSeveralDates: boolean;
  /** What a blank window stands for: the whole days that the given times span. */
  readonly days: TimeWindow;
  readonly clockChanges: readonly ClockChange[] = [];
  /** Whether it is known how its times stand to UTC. */
  readonly hasOffset: boolean;
  private readonly zone: TimeZone | undefined;
  /** At the first midnight. */
  private readonly offset: number;

  constructor(
    entries: readonly Entry[],
    zone: TimeZone | undefined,
    /** The one day that is planned, though some windows begin before it. */
    readonly chosen: number | undefined,
    faults: Fault[],
    remarks: Remarks,
  ) {
    const dates = new Set<number>();
    eachMoment(entries, ({ day }) => day === undefined || dates.add(day));
    this.hasSeveralDates = dates.size > 1;
    this.zone = [...dates].some((day) => day > LAST_NUMBERED_DAY) ? zone : undefined;
    const shared = this.zone ? undefined : sharedOffset(entries, remarks);
    this.hasOffset = this.zone !== undefined || shared !== undefined;
    let [first, last] = [Infinity, DAY];
    eachMoment(entries, ({ day, minutes = 0, offset }) => {
      const shift = offset === undefined || shared === undefined ? 0 : shared - offset;
      if (day !== undefined) first = Math.min(first, day * DAY + minutes + shift);
    });
    this.firstDay = dates.size > 0 ? (chosen ?? Math.floor(first / DAY)) : undefined;
    const midnight = (this.firstDay ?? 0) * DAY;
    this.offset = this.zone?.offsetOnWall(midnight) ?? shared ?? 0;
    eachMoment(entries, (moment) => {
      last = Math.max(last, this.wallOf(this.minutesOf(moment)) + (moment.minutes === undefined ? DAY : 0));
    });
    this.days = { earliest: 0, latest: this.minutesOf({ minutes: Math.ceil(last / DAY) * DAY }) };
    if (this.firstDay !== undefined) this.checkDates(entries, this.firstDay, [...dates], faults, remarks);
    if (!this.zone) return;
    const origin = midnight - this.offset;
    const changes = this.zone.changesBetween(Math.min(first, midnight) - this.offset, origin + this.days.latest);
    this.clockChanges = changes.map(({ at, by }) => ({ at: at - origin, by }));
    if (changes.length > 0) this.remarkOnChanges(entries, this.zone, remarks);
  }

  minutesOf({ day, minutes = 0, offset }: Moment): number {
    const { firstDay = 0, zone } = this;
    const wall = (day === undefined ? 0 : day - firstDay) * DAY + minutes;
    return wall - (offset ?? zone?.offsetOnWall(firstDay * DAY + wall) ?? this.offset) + this.offset;
  }

  /** What the clock on the wall shows then, in minutes. */
  wallOf(minutes: number): number {
    const { firstDay = 0, zone, offset } = this;
    return zone ? minutes + (zone.offsetAt(firstDay * DAY + minutes - offset) - offset) : minutes;
  }

  /** When the clock shows the same again. */
  dayAfter(minutes: number): number {
    return this.zone ? this.minutesOf({ minutes: this.wallOf(minutes) + DAY }) : minutes + DAY;
  }

  /** The day of a row's date, where there are several; else all of them. */
  daysOf({ day }: Entry): TimeWindow {
    if (day === undefined || !this.hasSeveralDates) return this.days;
    return { earliest: this.minutesOf({ day }), latest: this.minutesOf({ day: day + 1 }) };
  }

  private remarkOnChanges(entries: readonly Entry[], zone: TimeZone, remarks: Remarks): void {
    const { firstDay = 0 } = this;
    const [{ at, by }] = this.clockChanges;
    const date = nameOfDay(firstDay + Math.floor(this.wallOf(at) / DAY));
    remarks.mention(
      "",
      `the clocks go ${by < 0 ? "back" : "forward"} on ${date}; clock times are those on the wall, and minutes in JSON are those that elapse`,
    );
    eachMoment(entries, (moment, entry, field) => {
      const { day = firstDay, minutes, offset } = moment;
      const readings =
        minutes === undefined || offset !== undefined ? 1 : zone.offsetsOnWall(day * DAY + minutes).length;
      if (readings === 1) return;
      const shown = formatClock(this.wallOf(this.minutesOf(moment)) % DAY);
      const cause =
        readings === 0
          ? `the clocks skip this time, so it is read as ${shown}`
          : `${shown} comes twice, and the first is taken; for the second, write its offset from UTC after it`;
      remarks.addOnRow(`${readings} readings`, () => faultAt(entry, field, cause));
    });
  }

  /** Where some rows of a list have a date, one without has lost it. A list without any is for the first day. */
  private checkDates(
    entries: readonly Entry[],
    firstDay: number,
    dates: readonly number[],
    faults: Fault[],
    remarks: Remarks,
  ): void {
    const numbered = dates.every(isNumbered) ? undefined : entries.find((entry) => isNumbered(dayOf(entry) ?? -1));
    if (numbered) faults.push(faultAt(numbered, "date", "is a day's number, where other rows have dates"));
    const isDayOpen = this.hasSeveralDates && this.chosen === undefined;
    const listOf = ({ table, kind }: Entry): string => `${table?.name} ${kind}`;
    const undated = entries.filter((entry) => entry.day === undefined && timeFieldOf(entry) !== undefined);
    const datedLists = new Set(undated.length > 0 ? entries.filter(({ day }) => day !== undefined).map(listOf) : []);
    for (const entry of undated) {
      const field = entry.table?.has("date") ? "date" : timeFieldOf(entry);
      const isAmongDated = datedLists.has(listOf(entry));
      if (isAmongDated && isDayOpen)
        faults.push(faultAt(entry, field, "has no date, and the other rows are on several days"));
      else if (isAmongDated || isDayOpen) {
        remarks.addOnRow(`undated ${listOf(entry)}`, () =>
          faultAt(entry, field, `has no date, and is taken to be on ${nameOfDay(firstDay)}`),
        );
      }
    }
  }
}

const timeFieldOf = ({ times }: Entry): MomentField | undefined => Object.keys(times)[0] as MomentField | undefined;
const dayOf = (entry: Entry): number | undefined => entry.times[timeFieldOf(entry) ?? "time"]?.day ?? entry.day;

/** A row with a date and no time to start from stands for that day, as a moment without minutes. */
function eachMoment(
  entries: readonly Entry[],
  visit: (moment: Moment, entry: Entry, field?: MomentField) => void,
): void {
  for (const entry of entries) {
    const { times, day } = entry;
    for (const field in times) visit(times[field as MomentField] as Moment, entry, field as MomentField);
    if (day !== undefined && !firstTime(times)) visit({ day }, entry);
  }
}

function sharedOffset(entries: readonly Entry[], remarks: Remarks): number | undefined {
  const nameOf = (offset: number): string => `UTC${offset < 0 ? "" : "+"}${formatClock(offset)}`;
  let zone: number | undefined;
  eachMoment(entries, ({ offset }, entry, field) => {
    zone ??= offset;
    if (offset === undefined || offset === zone) return;
    remarks.addOnRow("offsets", () => {
      const cause = `the offsets differ: this time is in ${nameOf(offset)}, but all are shown in ${nameOf(zone as number)}, as the first is; if the clocks changed, ${adviceOnZone([entry])}`;
      return faultAt(entry, field, cause);
    });
  });
  return zone;
}
