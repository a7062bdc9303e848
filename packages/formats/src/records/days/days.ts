import { InputError } from "@sarp/model";
import type { DayCount } from "../../basics/report.js";
import type { MomentField } from "../../columns/fields.js";
import { DAY, isNumbered, type Moment, minutesBetween, nameOfDay } from "../../values/calendar.js";
import { dayOfDate } from "../../values/written-times.js";
import { besideDay } from "../booking.js";
import { type Entry, firstTime } from "../entry.js";

const BUSIEST_SHOWN = 3;

/** The one day that the option `day` chooses, if it does. */
export function chosenDay(option: string | undefined): number | undefined {
  if (option === undefined || option === "fold") return undefined;
  if (/^\d+$/.test(option) && isNumbered(Number(option))) return Number(option);
  const day = /^\d{4}-\d\d-\d\d$/.test(option) ? dayOfDate(option, undefined) : undefined;
  if (day === undefined) throw new InputError(`--day: "${option}" is neither a date such as 2026-03-02 nor fold`);
  return day;
}

/** As the option takes it. */
export const asOption = (day: number): string => (isNumbered(day) ? String(day) : nameOfDay(day));

export function adviceOnDays(days: readonly DayCount[], mayFold = true): string {
  const busiest = days.toSorted((a, b) => b.rows - a.rows).slice(0, BUSIEST_SHOWN);
  const list = busiest.map(
    ({ day, rows }, index) => `${day} (${rows}${index > 0 ? "" : rows === 1 ? " row" : " rows"})`,
  );
  if (days.length === 1) return `the rows are all on ${days[0].day}`;
  return (
    `the rows are on ${days.length} days, the busiest being ${list.join(", ")}; ` +
    `take one with --day ${busiest[0].day}${mayFold ? ", or lay them all over one with --day fold" : ""}`
  );
}

/** Keeps each row's clock times, and drops its date. An id that recurs on another day gets its date added. */
export function foldDays(entries: readonly Entry[]): Entry[] {
  const firstDays = new Map<string, number>();
  return entries.map((entry) => {
    const { kind, id, times } = entry;
    const first = firstTime(times);
    const day = first?.day ?? entry.day;
    if (day === undefined) return entry;
    const minutesOf = (moment: Moment): number => (moment.minutes ?? 0) + ((moment.day ?? day) - day) * DAY;
    const folded: Entry["times"] = {};
    for (const [field, moment] of Object.entries(times) as [MomentField, Moment][])
      folded[field] = { minutes: minutesOf(moment) };
    const booking = entry.booking && besideDay(entry.booking, day);
    const booked = booking && {
      minutes: minutesBetween({ day, minutes: 0, offset: first?.offset }, booking),
      isOnAnyDay: booking.isOnAnyDay,
    };
    if (id !== undefined && !firstDays.has(`${kind} ${id}`)) firstDays.set(`${kind} ${id}`, day);
    const recurs = id !== undefined && firstDays.get(`${kind} ${id}`) !== day;
    return { ...entry, id: recurs ? `${id} ${nameOfDay(day)}` : id, day: undefined, times: folded, booking: booked };
  });
}
