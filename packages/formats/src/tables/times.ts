import { BadCell } from "./numbers.js";
import type { TableOptions } from "./options.js";
import type { Cell } from "./sheet.js";

const DAY = 1440;
const MILLISECONDS_PER_DAY = 86_400_000;
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
const MONTH_NAMED = /^(?:(\d\d?)\.?[- ]([a-z]{3,9})\.?|([a-z]{3,9})\.? (\d\d?)),?[- ](\d{4}|\d\d)(?!\d)/i;
const CLOCK =
  /^(\d{1,3})(?:[:h.](\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?|h)?\s*(?:([ap])\.?\s?m\.?)?\s*(z|utc|gmt|[-+]\d\d(?::?\d\d)?)?$/i;
const MINUTES_IN: Readonly<Record<string, number>> = { minutes: 1, hours: 60, days: DAY, seconds: 1 / 60 };

/** A time as it is written. `day` counts from 1970, and `offset` is minutes ahead of UTC. */
export interface Moment {
  readonly minutes?: number;
  readonly day?: number;
  readonly offset?: number;
}

const isPlainNumber = (cell: Cell): boolean =>
  typeof cell === "number" || /^[-+\u2212]?[\d\s'’]*([.,]\d+)?$|^[\d,]+\.\d+$|^[\d.]+,\d+$|e[-+]?\d+$/i.test(cell);

/** Reads times. It looks at all of a plan's time cells first, since one cell may settle how the others are meant. */
export class TimeReader {
  private readonly dateOrder: TableOptions["dateOrder"];
  /** Why plain numbers may not be minutes. */
  private readonly doubt: string | undefined;

  constructor(
    cells: readonly Cell[],
    private readonly options: TableOptions,
  ) {
    const dates = cells.flatMap((cell) => {
      const [, first, mark, second, year] = YEAR_LAST.exec(String(cell)) ?? [];
      return year ? [{ first: Number(first), mark, second: Number(second), year }] : [];
    });
    const oneDate = new Set(dates.map(({ first, second, year }) => `${first} ${second} ${year}`)).size === 1;
    const hasOtherDates = cells.some((cell) => YEAR_FIRST.test(String(cell)) || MONTH_NAMED.test(String(cell)));
    if (options.dateOrder) this.dateOrder = options.dateOrder;
    else if (dates.some(({ first, mark }) => first > 12 || mark === ".")) this.dateOrder = "dmy";
    else if (dates.some(({ second }) => second > 12)) this.dateOrder = "mdy";
    // With a single date, the order changes no time.
    else if (oneDate && !hasOtherDates) this.dateOrder = "dmy";
    this.doubt = options.timeUnit ? undefined : doubtAbout(cells.filter(isPlainNumber));
  }

  read(cell: Cell, toNumber: (cell: Cell) => number): Moment {
    if (isPlainNumber(cell)) return this.readNumber(cell, toNumber(cell));
    const text = String(cell)
      .normalize("NFKC")
      .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i, "");
    const [day, length] = this.readDate(text) ?? [undefined, 0];
    const rest = text.slice(length).replace(/^(T|,?\s*)/, "");
    if (rest === "" && day !== undefined) return { day };
    const clock = readClock(rest);
    if (!clock) throw new BadCell(`"${cell}" is not a time; write minutes, 08:30, 8:30 PM or 2026-03-02 08:30`);
    return { ...clock, day };
  }

  private readNumber(cell: Cell, value: number): Moment {
    const { timeUnit = "minutes" } = this.options;
    if (this.doubt && value !== 0) throw new BadCell(`"${cell}" could be minutes or ${this.doubt}`);
    if (timeUnit === "hhmm") {
      const digits =
        Number.isInteger(value) && value > 24 ? value : /^0\d{3}$/.test(String(cell)) ? value : Math.round(value * 100);
      if (digits % 100 >= 60) throw new BadCell(`"${cell}" is not a time as hhmm`);
      return { minutes: Math.floor(digits / 100) * 60 + (digits % 100) };
    }
    if (timeUnit === "minutes") return { minutes: value };
    const minutes = Math.round(value * MINUTES_IN[timeUnit] * 60) / 60;
    // Unix times count from 1970, and spreadsheets' days from 25,569 days before.
    const day = Math.floor(minutes / DAY);
    return day < 366 ? { minutes } : { minutes: minutes - day * DAY, day: day - (timeUnit === "days" ? 25_569 : 0) };
  }

  private readDate(text: string): [day: number, length: number] | undefined {
    const iso = YEAR_FIRST.exec(text);
    if (iso) return [dayNumber(text, iso[1], Number(iso[2]), iso[3]), iso[0].length];
    const named = MONTH_NAMED.exec(text);
    if (named) {
      const month = MONTHS.indexOf((named[2] ?? named[3]).slice(0, 3).toLowerCase()) + 1;
      return [dayNumber(text, named[5], month, named[1] ?? named[4]), named[0].length];
    }
    const [whole, first, , second, year] = YEAR_LAST.exec(text) ?? [];
    if (!whole) return undefined;
    if (!this.dateOrder)
      throw new BadCell(`in "${text}" the day or the month could be first; give --date-order dmy or mdy`);
    const [day, month] = this.dateOrder === "dmy" ? [first, second] : [second, first];
    return [dayNumber(text, year, Number(month), day), whole.length];
  }
}

function dayNumber(text: string, year: string, month: number, day: string): number {
  const date = new Date(Date.UTC(Number(year) + (year.length === 2 ? 2000 : 0), month - 1, Number(day)));
  if (date.getUTCMonth() !== month - 1) throw new BadCell(`"${text}" is not a date in the calendar`);
  return date.getTime() / MILLISECONDS_PER_DAY;
}

export function readClock(text: string): Moment | undefined {
  const [whole, hour, minute = "0", second = "0", half, zone] = CLOCK.exec(text) ?? [];
  const seconds = Number(second.replace(",", "."));
  if (!whole || /^\d+([-+]|$)/.test(text) || Number(minute) >= 60 || seconds >= 60 || (half && Number(hour) > 12))
    return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const minutes = hours * 60 + Number(minute) + seconds / 60;
  if (!zone) return { minutes };
  const [, sign = "+", zoneHours = 0, zoneMinutes = 0] = /([-+])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return { minutes, offset: (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes)) };
}

function doubtAbout(cells: readonly Cell[]): string | undefined {
  const values = cells.map((cell) => Math.abs(Number(String(cell).replace(",", ".")))).filter((value) => value !== 0);
  const ask = (meaning: string, unit: string): string => `${meaning}; give --time-unit minutes or --time-unit ${unit}`;
  if (values.length === 0) return undefined;
  if (values.every((value) => value > 1e8)) return ask("a Unix time", "seconds");
  if (values.every((value) => value < 1 || (value > 30_000 && value < 80_000))) {
    return ask("a spreadsheet's days, or seconds", "days (or seconds)");
  }
  if (values.every((value) => value <= 24)) return ask("hours", "hours (hhmm if 8.30 is 08:30)");
  return cells.some((cell) => /^0[1-9]\d\d$/.test(String(cell))) ? ask("a clock time", "hhmm") : undefined;
}

/** Turns moments into minutes from midnight on the first day, in the time zone of the first moment that has one. */
export function timeline(moments: readonly Moment[]): { date?: string; minutesOf(moment: Moment): number } {
  const zone = moments.find(({ offset }) => offset !== undefined)?.offset ?? 0;
  const local = ({ minutes = 0, day = 0, offset = zone }: Moment): number => day * DAY + minutes - offset + zone;
  const first = moments.reduce(
    (least, moment) => (moment.day === undefined ? least : Math.min(least, local(moment))),
    Infinity,
  );
  const firstDay = Math.floor(first / DAY);
  return {
    date: first === Infinity ? undefined : new Date(firstDay * MILLISECONDS_PER_DAY).toISOString().slice(0, 10),
    minutesOf: (moment) => local({ ...moment, day: moment.day === undefined ? 0 : moment.day - firstDay }),
  };
}
