import type { ClockChange } from "@sarp/model";
import { clockMinutes, DAY, LAST_NUMBERED_DAY, type Moment } from "./calendar.js";

const FIXED = /^(?:utc|gmt)?(?:([-+])(\d\d?)(?::?([0-5]\d))?)?$/i;
const LAST_OFFSET = 14 * 60;

/** Minutes ahead of UTC. Of an abbreviation that several countries use, the plan's zone picks one. */
const ABBREVIATIONS: Readonly<Record<string, readonly number[]>> = {
  est: [-300],
  edt: [-240],
  cst: [-360, 480],
  cdt: [-300],
  mst: [-420],
  mdt: [-360],
  pst: [-480],
  pdt: [-420],
  wet: [0],
  west: [60],
  cet: [60],
  cest: [120],
  eet: [120],
  eest: [180],
  bst: [60, 360],
  ist: [330, 60, 120],
  jst: [540],
  kst: [540],
  aest: [600],
  aedt: [660],
};

export const isZoneAbbreviation = (text: string): boolean => Object.hasOwn(ABBREVIATIONS, text.toLowerCase());

/** Of `UTC`, `GMT+2` or `-05:00`; undefined for any other text. */
export function fixedOffset(text: string): number | undefined {
  const [whole, sign, hours = 0, minutes = 0] = FIXED.exec(text) ?? [];
  const offset = clockMinutes(hours, minutes);
  return whole && offset <= LAST_OFFSET ? (sign === "-" ? 0 - offset : offset) : undefined;
}

/** A place's offsets from UTC. Instants, and times on its wall, are in minutes from 1970. */
export class TimeZone {
  /** By day in UTC, since asking the engine takes microseconds. Its clocks change at most once in a day. */
  private readonly days = new Map<number, { before: number; change: number; after: number }>();

  private constructor(
    readonly name: string,
    private readonly ask: (instant: number) => number,
  ) {}

  /** Undefined for a name that is not known. `Intl` takes BST for Dhaka's and EST for Panama's, so those are not. */
  static named(name: string): TimeZone | undefined {
    const fixed = fixedOffset(name);
    if (fixed !== undefined) return new TimeZone(name, () => fixed);
    if (/^(?![cew]et)[a-z]{2}t$/i.test(name)) return undefined;
    try {
      const format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
      const offsetIn = (text: string): number => fixedOffset(/GMT([-+]\d\d:\d\d)?/.exec(text)?.[0] ?? "") ?? 0;
      return new TimeZone(name, (instant) => offsetIn(format.format(instant * 60_000)));
    } catch {
      return undefined;
    }
  }

  offsetAt(instant: number): number {
    const { before, change, after } = this.dayAround(instant);
    return instant < change ? before : after;
  }

  /** One; or two for a time that comes twice, the earlier first; or none for a time that is skipped. */
  offsetsOnWall(wall: number): number[] {
    const nearby = new Set([this.offsetAt(wall - DAY), this.offsetAt(wall + DAY)]);
    return [...nearby].filter((offset) => this.offsetAt(wall - offset) === offset);
  }

  /** A time that comes twice is the first, and one that is skipped is read by the clock before the change. */
  offsetOnWall(wall: number): number {
    return this.offsetsOnWall(wall)[0] ?? this.offsetAt(wall - DAY);
  }

  /** Their `at` is an instant. */
  changesBetween(first: number, last: number): ClockChange[] {
    const changes: ClockChange[] = [];
    for (let instant = first - DAY; instant < last + DAY; instant += DAY) {
      const { before, change, after } = this.dayAround(instant);
      if (before !== after && change >= first && change <= last) changes.push({ at: change, by: after - before });
    }
    return changes;
  }

  /** The same instant by this zone's clock and calendar. A time that names no offset or zone is taken to be so already. */
  localOf(moment: Moment): Moment {
    const { day, minutes } = moment;
    if (day === undefined || minutes === undefined || day <= LAST_NUMBERED_DAY) return moment;
    const wall = day * DAY + minutes;
    const given = moment.offset ?? this.offsetNamed(moment.zone, wall);
    if (given === undefined) return moment;
    const offset = this.offsetAt(wall - given);
    if (offset === given) return { day, minutes, offset };
    const days = Math.floor((minutes + offset - given) / DAY);
    return { day: day + days, minutes: sameAsWritten(minutes + offset - given - days * DAY), offset };
  }

  private offsetNamed(name: string | undefined, wall: number): number | undefined {
    if (name === undefined || name === this.name) return undefined;
    if (!isZoneAbbreviation(name)) return zoneInCell(name)?.offsetOnWall(wall);
    const offsets = ABBREVIATIONS[name.toLowerCase()];
    return offsets.find((offset) => this.offsetAt(wall - offset) === offset) ?? offsets[0];
  }

  private dayAround(instant: number): { before: number; change: number; after: number } {
    const day = Math.floor(instant / DAY);
    let known = this.days.get(day);
    if (!known) {
      let [low, high] = [day * DAY, (day + 1) * DAY];
      const [before, after] = [this.ask(low), this.ask(high)];
      while (before !== after && high - low > 1) {
        const middle = Math.floor((low + high) / 2);
        if (this.ask(middle) === before) low = middle;
        else high = middle;
      }
      known = { before, change: high, after };
      this.days.set(day, known);
    }
    return known;
  }
}

/** The very number that the same time gives when it is read from a cell. */
function sameAsWritten(minutes: number): number {
  const milliseconds = Math.round(minutes * 60_000);
  return clockMinutes(0, Math.floor(milliseconds / 60_000), (milliseconds % 60_000) / 1000);
}

const zonesInCells = new Map<string, TimeZone>();

/** As `TimeZone.named`, for a name that a million rows may repeat. Only real zones are remembered, and they are few. */
export function zoneInCell(name: string): TimeZone | undefined {
  const key = name.toLowerCase();
  const zone = zonesInCells.get(key) ?? TimeZone.named(name);
  if (zone) zonesInCells.set(key, zone);
  return zone;
}
