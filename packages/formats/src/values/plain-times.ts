import { formatClock } from "@sarp/model";
import type { TableOptions } from "../basics/options.js";
import type { Cell } from "../sheets/sheet.js";
import { BadCell, OpenQuestion, unlessBad } from "./bad-cell.js";
import { clockMinutes, DAY, dayNumber, isNumbered, LAST_NUMBERED_DAY, type Moment, nameOfDay } from "./calendar.js";
import { readNumber, roughly } from "./numbers.js";

export type TimeUnit = NonNullable<TableOptions["timeUnit"]> | "milliseconds";

export const MINUTES_IN = { minutes: 1, hours: 60, days: DAY, seconds: 1 / 60, milliseconds: 1 / 60_000 };

const SPREADSHEET_DAYS_BEFORE_1970 = 25_569;
/** Unix seconds from 1973 on; no plan has this many minutes. */
const LEAST_STAMP = 1e8;
const DIGITS = /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)(?:([01]\d|2[0-3])([0-5]\d)([0-5]\d)?)?$/;
/** Night shifts run on to about this hour. */
const LAST_HOUR = 36;

/** From 1982 to 2119. */
export const isSpreadsheetDay = (value: number): boolean => value > 30_000 && value < 80_000;

export const isPlainNumber = (cell: Cell): boolean =>
  typeof cell === "number" || /^[-+\u2212]?[\d\s'’]*([.,]\d+)?$|^[\d,]+\.\d+$|^[\d.]+,\d+$|e[-+]?\d+$/i.test(cell);

/** How plain numbers in some columns are to be read. */
export interface NumberReading {
  readonly unit: TimeUnit;
  /** With hhmm: whether 17 is 17:00, as it is beside 8.30. Beside 830 it is 00:17. */
  readonly hasBareHours?: boolean;
  /** What else they may be, where that is too likely to pass over. */
  readonly question?: string;
  /** What else they may be, where it is not. */
  readonly note?: string;
}

/** Where thousands are set off, the cell itself shows which mark is which. */
const sizeOf = (cell: Cell): number =>
  Math.abs(roughly(cell) || (unlessBad(() => readNumber(cell, { decimal: "point" })) ?? Number.NaN));
const isStamp = (cell: Cell): boolean => sizeOf(cell) >= LEAST_STAMP || DIGITS.test(String(cell));
/** As in 8.30, or a spreadsheet's 8.3. */
const isDotted = (cell: Cell): boolean =>
  (typeof cell === "number" ? /^\d\d?(\.[0-5]\d?)?$/ : /^\d\d?([.,][0-5]\d)?$/).test(String(cell));
const isHhmm = (value: number): boolean => Number.isInteger(value) && value % 100 < 60 && value < 100 * LAST_HOUR;

/** Whether the cells can be in the unit that their header names. A spreadsheet's fractions of a day are not. */
export function fitsUnit(cells: readonly Cell[], unit: TimeUnit): boolean {
  const values = cells.map(sizeOf);
  if (unit !== "hours" && unit !== "hhmm") return true;
  if (values.every((value) => value < 1)) return false;
  if (unit === "hhmm") return values.every(isHhmm) || cells.every(isDotted);
  return values.every((value) => value <= 7 * 24) && (values.every(Number.isInteger) || !cells.every(isDotted));
}

/** `unit` is the one given by a flag or a header. */
export function readingOf(all: readonly Cell[], unit: TimeUnit | undefined): NumberReading {
  const cells = all.filter((cell) => sizeOf(cell) !== 0 && !isStamp(cell));
  const values = cells.map(sizeOf);
  const every = (holds: (value: number) => boolean): boolean => values.length > 0 && values.every(holds);
  if (unit) {
    const hasBareHours = !values.some((value) => value >= 100);
    const bare = unit === "hhmm" && !hasBareHours ? cells.find((cell) => /^\d\d?$/.test(String(cell))) : undefined;
    return {
      unit,
      hasBareHours,
      note: bare === undefined ? undefined : `as hhmm, ${bare} is read as ${formatClock(Number(bare))}`,
    };
  }
  const flags = (other: string): string => `give --time-unit minutes or --time-unit ${other}`;
  const ask = (meaning: string, other: string): NumberReading => ({
    unit: "minutes",
    question: `${meaning}; ${flags(other)}`,
  });
  const remark = (meaning: string, other: string): NumberReading => {
    const example = cells[values.findIndex((value) => value > (other === "seconds" ? 2 * DAY : 0))];
    return {
      unit: "minutes",
      note: `plain numbers are read as minutes, so ${example} is ${formatClock(sizeOf(example))}, but could be ${meaning}; ${flags(other)}`,
    };
  };
  if (every((value) => value < 1 || isSpreadsheetDay(value)))
    return ask("a spreadsheet's days, or seconds", "days (or seconds)");
  const hasFractions = cells.some((cell) => /[.,]/.test(String(cell)));
  if (every((value) => value <= (hasFractions ? LAST_HOUR : 24))) return ask("hours", "hours (hhmm if 8.30 is 08:30)");
  if (cells.some((cell) => /^0[1-9]\d\d$/.test(String(cell)))) return ask("a clock time", "hhmm");
  if (every((value) => value <= LAST_HOUR)) return remark("hours", "hours");
  if (every(isHhmm) && values.some((value) => value >= 100)) return remark("hhmm", "hhmm");
  return values.some((value) => value > 2 * DAY) ? remark("seconds", "seconds") : { unit: "minutes" };
}

/** A date in digits alone, such as 20260302, or a Unix time. Their size leaves no doubt. `tell` gets a note. */
export function readStamp(cell: Cell, value: number, tell: (note: string) => void): Moment | undefined {
  const [whole, year, month, day, hour, minute, second = 0] = DIGITS.exec(String(cell)) ?? [];
  if (whole) {
    const minutes = hour === undefined ? undefined : clockMinutes(hour, minute, second);
    return { day: dayNumber(whole, year, Number(month), day), minutes };
  }
  if (value < LEAST_STAMP) return undefined;
  if (/^\d[.,]\d{0,7}e/i.test(String(cell)))
    throw new BadCell(`"${cell}" has lost its last digits; save the column as whole numbers`);
  const perSecond = [1, 1e3, 1e6, 1e9].find((scale) => value / scale < 1e10 && value / scale >= LEAST_STAMP);
  if (!perSecond) throw new BadCell(`"${cell}" is neither a Unix time nor a date such as 202603020830`);
  const minutes = Math.round(value / perSecond) / 60;
  const moment = { day: Math.floor(minutes / DAY), minutes: minutes % DAY, offset: 0 };
  tell(`${cell} is read as a Unix time: ${nameOfDay(moment.day)} ${formatClock(moment.minutes)}, in UTC`);
  return moment;
}

export function readPlainTime(cell: Cell, value: number, { unit, hasBareHours, question }: NumberReading): Moment {
  if (question && value !== 0) throw new OpenQuestion(`"${cell}" could be minutes or ${question}`, "timeUnit");
  if (unit === "minutes") return { minutes: value };
  if (unit === "hhmm") {
    const isHours =
      !Number.isInteger(value) || /[.,]/.test(String(cell))
        ? value < 100
        : hasBareHours && !/^\d{3}/.test(String(cell));
    const digits = isHours ? Math.round(value * 100) : value;
    if (digits % 100 >= 60 || digits < 0) throw new BadCell(`"${cell}" is not a time as hhmm`);
    return { minutes: Math.floor(digits / 100) * 60 + (digits % 100) };
  }
  const minutes = Math.round(value * MINUTES_IN[unit] * 60) / 60;
  const day = Math.floor(minutes / DAY);
  if (day < LAST_NUMBERED_DAY) return { minutes };
  if (unit !== "days" || value > 80_000) throw new BadCell(`"${cell}" ${unit} are more than a year`);
  return { minutes: minutes - day * DAY, day: day - SPREADSHEET_DAYS_BEFORE_1970 };
}

/** A number in a column of dates. */
export function readPlainDate(cell: Cell, value: number, tell: (note: string) => void): Moment {
  if (Number.isInteger(value) && isNumbered(value)) {
    tell("its numbers are read as days that count up, without months");
    return { day: value };
  }
  if (!isSpreadsheetDay(value)) throw new BadCell(`"${cell}" is not a date; write it as 2026-03-02`);
  const { day = 0, minutes } = readPlainTime(cell, value, { unit: "days" });
  tell(`${cell} is read as a spreadsheet's day: ${nameOfDay(day)}`);
  return Number.isInteger(value) ? { day } : { day, minutes };
}
