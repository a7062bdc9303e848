import type { DateOrder } from "../basics/options.js";
import { OpenQuestion, unlessBad } from "./bad-cell.js";
import { clockMinutes, dayNumber, isPlaceholder, type Moment } from "./calendar.js";
import { isPlainNumber } from "./plain-times.js";
import { fixedOffset, isZoneAbbreviation, zoneInCell } from "./time-zone.js";

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const YEAR_FIRST = /^(\d{4})[-/. ](\d\d?|[a-z]{3,9})[-/. ](\d\d?)(?!\d)/i;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
const MONTH_NAMED = /^(?:(\d\d?)\.?[- ]([a-z]{3,9})\.?|([a-z]{3,9})\.? (\d\d?)),?[- ](\d{4}|\d\d)(?!\d)/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const COMPACT = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)/;
const ISO_DATE = /^\d{4}-\d\d-\d\d(?!\d)/;

/** The way most logs write it, which is read in one step. */
const COMMON_TIME = /^(?:(\d{4})-(\d\d)-(\d\d)[T ])?(\d\d):([0-5]\d)(?::([0-5]\d))?(Z)?$/;
const CLOCK =
  /^(\d{1,3})(?:[:h.](\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?|h)?\s*(?:([ap])\.?\s?m\.?)?\s*(z|(?:utc|gmt)(?:[-+][\d:]+)?|[-+]\d\d(?::?\d\d)?)?$/i;
/** What follows an offset only repeats it: `EST`, `+03`, `(Pacific Standard Time)`. */
const AFTER_OFFSET = /(?<=[-+]\d\d:?\d\d) +([a-z]{3,5}|[-+]\d+|\([\w ]+\))$/i;
const ZONE_NAME = /(?: +| *\[)([a-z]+(?:\/[\w+-]+)+|[a-z]{3,4})\]?$/i;
const NAMED_WITHOUT_YEAR = `\\d\\d?\\.?[- ](?:${MONTHS.join("|")})[a-z]*\\.?|(?:${MONTHS.join("|")})[a-z]*\\.? \\d\\d?`;
const WITHOUT_YEAR = new RegExp(`^(?:(\\d\\d?([-/.])\\d\\d?)\\.?|(${NAMED_WITHOUT_YEAR}))(?=,? +\\d\\d?:|$)`, "i");

const tidied = (cell: string): string =>
  cell.normalize("NFKC").replace(WEEKDAY, "").replace(COMPACT, "$1-$2-$3T$4:$5:$6");

const monthOf = (word: string): number => Number(word) || MONTHS.indexOf(word.slice(0, 3).toLowerCase()) + 1;

/** A date, a clock time or both; undefined for other text. */
export function readWrittenTime(cell: string, orderOf: () => DateOrder): Moment | undefined {
  const [, year, month, date, hour, minute, second, utc] = COMMON_TIME.exec(cell) ?? [];
  if (hour) {
    const day = year ? dayNumber(cell, year, Number(month), date) : undefined;
    return { minutes: clockMinutes(hour, minute, second), day, offset: utc ? 0 : undefined };
  }
  const text = tidied(cell);
  const [day, length] = readDate(text, orderOf) ?? [undefined, 0];
  const rest = text.slice(length).replace(/^(T|,?\s*)/, "");
  if (rest === "" && day !== undefined) return { day };
  const [named = "", name] = ZONE_NAME.exec(rest) ?? [];
  const isUtc = /^(etc\/)?(utc|gmt)$/i.test(name);
  const zone =
    name && !isUtc && (isZoneAbbreviation(name) || (name.includes("/") && zoneInCell(name))) ? name : undefined;
  const clock = readClock(zone || isUtc ? rest.slice(0, -named.length) : rest.replace(AFTER_OFFSET, ""));
  return clock && { minutes: clock.minutes, day, offset: clock.offset ?? (isUtc ? 0 : undefined), zone };
}

/** Puts a year into `04-21 08:00` or `Apr 21 08:00`. A bare `8-10` is a date only in a column of dates. */
export function withYear(cell: string, year: number, isDate = false): string {
  if (ISO_DATE.test(cell)) return cell;
  const text = cell.replace(WEEKDAY, "");
  const [whole, digits, mark, named] = WITHOUT_YEAR.exec(text) ?? [];
  if (!whole || (whole === text && (!isDate || isPlainNumber(text)))) return cell;
  return `${digits ? digits + mark : `${named} `}${year}${text.slice(whole.length)}`;
}

export function readClock(text: string): Moment | undefined {
  const [whole, hour, minute = "0", second = "0", half, zone] = CLOCK.exec(text) ?? [];
  const seconds = Number(second.replace(",", "."));
  if (!whole || /^\d+([-+]|$)/.test(text) || Number(minute) >= 60 || seconds >= 60 || (half && Number(hour) > 12))
    return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const minutes = clockMinutes(hours, minute, seconds);
  if (!zone) return { minutes };
  const offset = /^z$/i.test(zone) ? 0 : fixedOffset(zone);
  return offset === undefined ? undefined : { minutes, offset };
}

/** The date that a text starts with. The order is asked for only if the date needs it. */
function readDate(text: string, orderOf: () => DateOrder): [day: number, length: number] | undefined {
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

/** The date that a text starts with, as text that is the same all day; `dayOfDate` reads it. */
export function writtenDate(cell: string): string | undefined {
  if (ISO_DATE.test(cell)) return cell.slice(0, 10);
  const text = tidied(cell);
  return (YEAR_LAST.exec(text) ?? YEAR_FIRST.exec(text) ?? MONTH_NAMED.exec(text))?.[0];
}

/** Undefined if it is no date, or one that stands for none. It throws if the order is needed and not given. */
export function dayOfDate(date: string, order: DateOrder): number | undefined {
  const numbered = /^day (\d+)$/.exec(date);
  if (numbered) return Number(numbered[1]);
  const day = unlessBad(() => readDate(date, () => order)?.[0]);
  return day === undefined || isPlaceholder(day) ? undefined : day;
}
