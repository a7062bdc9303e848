import { type Fault, formatClock, type TimeWindow } from "@sarp/model";
import type { Remarks } from "../basics/remarks.js";
import type { MomentField } from "../columns/fields.js";
import { type Entry, faultAt } from "../records/entry.js";
import { DAY, isNumbered, type Moment, nameOfDay } from "../values/calendar.js";

/** Minutes from midnight on the first day, in the time zone of the first time that has one. */
export class Timeline {
  /** Absent without dates. */
  readonly firstDay: number | undefined;
  readonly hasSeveralDates: boolean;
  /** What a blank window stands for: the whole days that the given times span. */
  readonly days: TimeWindow;
  private readonly zone: number;

  constructor(entries: readonly Entry[], faults: Fault[], remarks: Remarks) {
    this.zone = zoneOf(entries, remarks);
    const dates = new Set<number>();
    let first = Infinity;
    eachMoment(entries, (moment) => {
      if (moment.day === undefined) return;
      dates.add(moment.day);
      first = Math.min(first, this.local(moment, moment.day));
    });
    this.firstDay = dates.size > 0 ? Math.floor(first / DAY) : undefined;
    this.hasSeveralDates = dates.size > 1;
    let last = DAY;
    eachMoment(entries, (moment) => {
      last = Math.max(last, this.minutesOf(moment) + (moment.minutes === undefined ? DAY : 0));
    });
    this.days = { earliest: 0, latest: Math.ceil(last / DAY) * DAY };
    if (this.firstDay !== undefined) this.checkDates(entries, this.firstDay, [...dates], faults, remarks);
  }

  minutesOf(moment: Moment): number {
    return this.local(moment, moment.day === undefined ? 0 : moment.day - (this.firstDay as number));
  }

  /** The day of a row's date, where there are several; else all of them. */
  daysOf({ day }: Entry): TimeWindow {
    if (day === undefined || !this.hasSeveralDates) return this.days;
    const earliest = this.minutesOf({ day });
    return { earliest, latest: earliest + DAY };
  }

  private local({ minutes = 0, offset = this.zone }: Moment, day: number): number {
    return day * DAY + minutes - offset + this.zone;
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
    const listOf = ({ table, kind }: Entry): string => `${table?.name} ${kind}`;
    const undated = entries.filter((entry) => entry.day === undefined && timeFieldOf(entry) !== undefined);
    const datedLists = new Set(undated.length > 0 ? entries.filter(({ day }) => day !== undefined).map(listOf) : []);
    for (const entry of undated) {
      const field = entry.table?.has("date") ? "date" : timeFieldOf(entry);
      const isAmongDated = datedLists.has(listOf(entry));
      if (isAmongDated && this.hasSeveralDates)
        faults.push(faultAt(entry, field, "has no date, and the other rows are on several days"));
      else if (isAmongDated || this.hasSeveralDates) {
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
    if (day !== undefined && !times.time && !times.earliest && !times.latest) visit({ day }, entry);
  }
}

function zoneOf(entries: readonly Entry[], remarks: Remarks): number {
  const nameOf = (offset: number): string => `UTC${offset < 0 ? "" : "+"}${formatClock(offset)}`;
  let zone: number | undefined;
  eachMoment(entries, ({ offset }, entry, field) => {
    zone ??= offset;
    if (offset === undefined || offset === zone) return;
    const cause = `the offsets differ: this time is in ${nameOf(offset)}, but all are shown in ${nameOf(zone as number)}, as the first is`;
    remarks.addOnRow("offsets", () => faultAt(entry, field, cause));
  });
  return zone ?? 0;
}
