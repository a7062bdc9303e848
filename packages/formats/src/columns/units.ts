import { KM_IN_UNIT } from "../basics/lengths.js";
import { MINUTES_IN, type TimeUnit } from "../values/plain-times.js";
import { fixedOffset } from "../values/time-zone.js";
import { type Field, isDuration } from "./fields.js";
import { wordsOf } from "./header-words.js";

const says = (header: string, units: string): boolean => new RegExp(`[^a-z](${units})([^a-z]|$)`, "i").test(header);

const TIME_UNITS: readonly (readonly [TimeUnit, string])[] = [
  ["hhmm", "hh?[:.]?mm"],
  ["milliseconds", "ms|millis|milliseconds"],
  ["seconds", "s|secs?|seconds"],
  ["minutes", "mins?|minutes"],
  ["hours", "h|hrs?|hours"],
  ["days", "days"],
];

/** The unit of time that a header names. */
export const timeUnitOf = (header: string): TimeUnit | undefined =>
  TIME_UNITS.find(([, units]) => says(header, units))?.[0];

const LENGTH_UNITS: readonly (readonly [km: number, units: string])[] = [
  [KM_IN_UNIT.km, "kms?|kilomet(re|er)s"],
  [KM_IN_UNIT.m, "m|metres|meters"],
  [KM_IN_UNIT.mi, "mi|miles"],
  [KM_IN_UNIT.ft, "ft|feet"],
];

/** The km in the unit of length that a header names. */
export const lengthUnitOf = (header: string): number | undefined =>
  LENGTH_UNITS.find(([, units]) => says(header, units))?.[0];

/** What to multiply a length or a duration by, for the unit that its header names. A log's may name none: NaN. */
export function unitOf(field: Field, header: string): number {
  if (field === "distance" || field === "duration") return loggedUnitOf(field, ` ${wordsOf(header).join(" ")}`);
  if (isDuration(field)) {
    if (says(header, "h|hr|hrs") || /hours/i.test(header)) return 60;
    return timeUnitOf(header) === "seconds" ? 1 / 60 : 1;
  }
  return (/_[xy]$/.test(field) && lengthUnitOf(header)) || 1;
}

function loggedUnitOf(field: "distance" | "duration", words: string): number {
  if (field === "distance") return lengthUnitOf(words) ?? Number.NaN;
  const unit = timeUnitOf(words);
  return unit && unit !== "hhmm" ? MINUTES_IN[unit] : Number.NaN;
}

const UNIT =
  /^(°|\p{Sc}|dd|deg(rees?)?|decimal degrees|wgs ?84|[hmsydt]+([-/.: ][hmsydt]+)*|secs?|seconds|mins?|minutes|hrs?|hours|days|k?m|met(re|er)s|mi|miles|ft|feet|k?g|lbs?|l|m[3³]|pcs|units?|eur|usd|gbp|chf|jpy|text|string|number|float|int(eger)?|date|time|datetime)$/iu;

/** Whether a cell is a unit or a type, as in a row of them under the header. */
export const isUnit = (cell: string): boolean => UNIT.test(cell.replace(/^[([]|[)\]]$/g, "").replace(/^in /, ""));

/** The unit in which a header gives an amount that sarp takes as it is, such as kg or cents. */
export const ownUnitOf = (header: string): string | undefined =>
  /[([]\s*(?:in )?([^)\]]+?)\s*[)\]]/.exec(header)?.[1].toLowerCase();

/** The offset from UTC that a header names, as in `time_utc` or `Pickup (GMT+2)`. */
export function offsetIn(header: string): number | undefined {
  const named = /(?<![a-z])(utc|gmt)([-+][\d:]+)?(?![a-z])/i.exec(header.replace(/(?<=[a-z])(?=[UG])/g, " "));
  return named ? fixedOffset(named[0]) : undefined;
}
