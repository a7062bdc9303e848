import { BadCell } from "./bad-cell.js";

export const DAY = 1440;
const MILLISECONDS_PER_DAY = 86_400_000;

/** A time as it is written. `day` counts from 1970, and `offset` is minutes ahead of UTC. */
export interface Moment {
  readonly minutes?: number;
  readonly day?: number;
  readonly offset?: number;
  /** The name or abbreviation that follows it. */
  readonly zone?: string;
}

/** Days up to this one are a table's own numbers, not dates. */
export const LAST_NUMBERED_DAY = 366;

export function dayNumber(text: string, year: string, month: number, day: string): number {
  const date = new Date(Date.UTC(Number(year) + (year.length === 2 ? 2000 : 0), month - 1, Number(day)));
  if (date.getUTCMonth() !== month - 1) throw new BadCell(`"${text}" is not a date in the calendar`);
  return date.getTime() / MILLISECONDS_PER_DAY;
}

export const isNumbered = (day: number): boolean => day >= 0 && day <= LAST_NUMBERED_DAY;

export const nameOfDay = (day: number): string =>
  isNumbered(day) ? `day ${day}` : new Date(day * MILLISECONDS_PER_DAY).toISOString().slice(0, 10);

/** Programs write 1970-01-01, or 1900-01-01 or 0001-01-01, for a time that they do not know. */
export const isPlaceholder = (day: number): boolean => day <= 0;

export const clockMinutes = (hour: string | number, minute: string | number, second: string | number = 0): number =>
  Number(hour) * 60 + Number(minute) + Number(second) / 60;

/** Days and offsets count only where both times have them. */
export function minutesBetween(start: Moment, end: Moment): number {
  const days = start.day === undefined || end.day === undefined ? 0 : end.day - start.day;
  const shift = start.offset === undefined || end.offset === undefined ? 0 : end.offset - start.offset;
  return (end.minutes ?? Number.NaN) - (start.minutes ?? Number.NaN) - shift + days * DAY;
}

/** Gives a time its column's offset, unless it names one itself. */
export const withOffset = (moment: Moment, offset: number | undefined): Moment =>
  offset === undefined || moment.minutes === undefined || (moment.offset ?? moment.zone) !== undefined
    ? moment
    : { ...moment, offset };
