import { dayNumber, nameOfDay } from "./calendar.js";
import { BadCell, OpenQuestion } from "./numbers.js";
import type { TableOptions } from "./options.js";
import { isPlainNumber, readPlainDate, readStamp } from "./plain-times.js";
import type { Cell } from "./sheet.js";

export type DateOrder = TableOptions["dateOrder"];

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const YEAR_FIRST = /^(\d{4})[-/. ](\d\d?|[a-z]{3,9})[-/. ](\d\d?)(?!\d)/i;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
const MONTH_NAMED = /^(?:(\d\d?)\.?[- ]([a-z]{3,9})\.?|([a-z]{3,9})\.? (\d\d?)),?[- ](\d{4}|\d\d)(?!\d)/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const ISO_DATE = /^\d{4}-\d\d-\d\d(?!\d)/;

export const withoutWeekday = (cell: string): string => cell.normalize("NFKC").replace(WEEKDAY, "");

const monthOf = (word: string): number => Number(word) || MONTHS.indexOf(word.slice(0, 3).toLowerCase()) + 1;

/** The date that a text starts with. The order is asked for only if the date needs it. */
export function readDate(text: string, orderOf: () => DateOrder): [day: number, length: number] | undefined {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return [dayNumber(text, iso[1], monthOf(iso[2]), iso[3]), iso[0].length];
  const named = MONTH_NAMED.exec(text);
  if (named) return [dayNumber(text, named[5], monthOf(named[2] ?? named[3]), named[1] ?? named[4]), named[0].length];
  const [whole, first, , second, year] = YEAR_LAST.exec(text) ?? [];
  if (!whole) return undefined;
  const order = orderOf();
  if (!order)
    throw new OpenQuestion(
      `in "${text}" the day or the month could be first; give --date-order dmy or mdy`,
      "dateOrder",
    );
  const [day, month] = order === "dmy" ? [first, second] : [second, first];
  return [dayNumber(text, year, Number(month), day), whole.length];
}

/** The order that some cells prove. Most of them decide, since a log may hold a date that is none. */
export function provenOrder(cells: readonly string[]): DateOrder {
  const dates = cells.map((cell) => YEAR_LAST.exec(cell.replace(WEEKDAY, ""))).filter((date) => date !== null);
  const dayFirst = dates.filter(([, first, mark]) => Number(first) > 12 || mark === ".").length;
  const monthFirst = dates.filter(([, first, , second]) => Number(first) <= 12 && Number(second) > 12).length;
  return dayFirst + monthFirst === 0 ? undefined : dayFirst >= monthFirst ? "dmy" : "mdy";
}

/** With a single date, the order changes no time. */
export function dateOrderOf(cells: readonly string[]): DateOrder {
  const proven = provenOrder(cells);
  if (proven) return proven;
  const texts = cells.map((cell) => cell.replace(WEEKDAY, ""));
  const dates = texts.flatMap((text) => {
    const [, first, , second, year] = YEAR_LAST.exec(text) ?? [];
    return year ? [`${Number(first)} ${Number(second)} ${year}`] : [];
  });
  const isOtherDate = (text: string): boolean =>
    YEAR_FIRST.test(text) || MONTH_NAMED.test(text) || /^(\d{8}|[3-7]\d{4})/.test(text);
  return new Set(dates).size === 1 && !texts.some(isOtherDate) ? "dmy" : undefined;
}

/**
 * The date in a cell, as text that is the same all day; `dayOfDate` reads it.
 * `countsDays` tells whether a plain number there may be a spreadsheet's day or a day's number.
 */
export function dateIn(cell: Cell, countsDays: boolean): string | undefined {
  if (cell === "") return undefined;
  if (typeof cell === "string" && ISO_DATE.test(cell)) return cell.slice(0, 10);
  if (typeof cell === "string" && !isPlainNumber(cell)) {
    const text = withoutWeekday(cell);
    return (YEAR_LAST.exec(text) ?? YEAR_FIRST.exec(text) ?? MONTH_NAMED.exec(text))?.[0];
  }
  const value = Number(String(cell).replace(",", "."));
  const day = unlessBad(
    () => (readStamp(cell, value, () => {}) ?? (countsDays ? readPlainDate(cell, value, () => {}) : {})).day,
  );
  return day === undefined ? undefined : nameOfDay(day);
}

/** Undefined if it is no date, or one that stands for none. It throws if the order is needed and not given. */
export function dayOfDate(date: string, order: DateOrder): number | undefined {
  const numbered = /^day (\d+)$/.exec(date);
  if (numbered) return Number(numbered[1]);
  const day = unlessBad(() => readDate(date, () => order)?.[0]);
  return day === undefined || isPlaceholder(day) ? undefined : day;
}

/** Programs write 1970-01-01, or 1900-01-01 or 0001-01-01, for a time that they do not know. */
export const isPlaceholder = (day: number): boolean => day <= 0;

function unlessBad<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof BadCell && !(error instanceof OpenQuestion)) return undefined;
    throw error;
  }
}
