import { formatClock, type TimeWindow } from "@sarp/model";
import { DAY, type Moment, nameOfDay } from "../values/calendar.js";
import type { Entry } from "./entry.js";

interface Shift extends TimeWindow {
  readonly entry: Entry;
}

/**
 * A roster lists a vehicle once for each shift. Each becomes a vehicle of its own, with its date or start in its id.
 * Rows that overlap keep one id between them, and so are found to repeat it.
 */
export function nameShifts(entries: readonly Entry[]): readonly Entry[] {
  const rosters = new Map<string, Shift[]>();
  for (const entry of entries) {
    if (entry.kind !== "vehicle" || entry.id === undefined) continue;
    const roster = rosters.get(entry.id) ?? [];
    rosters.set(entry.id, roster);
    roster.push(shiftOf(entry));
  }
  const named = new Map<Entry, Entry>();
  for (const [id, roster] of rosters) {
    const turns = turnsOf(roster);
    if (turns.length === 1) continue;
    const days = new Set(turns.map(([{ entry }]) => entry.day));
    for (const turn of turns) {
      const [{ entry: first, earliest }] = turn;
      const date = days.size > 1 && first.day !== undefined && nameOfDay(first.day);
      const start = (days.size < turns.length || !date) && formatClock(earliest - (first.day ?? 0) * DAY);
      const name = [id, date, start].filter(Boolean).join(" ");
      for (const { entry } of turn) named.set(entry, { ...entry, id: name, shiftOf: id });
    }
  }
  return named.size === 0 ? entries : entries.map((entry) => named.get(entry) ?? entry);
}

/** A row without a date may be of any day, so beside dated ones it overlaps all. */
function turnsOf(roster: readonly Shift[]): (readonly Shift[])[] {
  if (new Set(roster.map(({ entry }) => entry.day === undefined)).size > 1) return [roster];
  const turns: Shift[][] = [];
  let end = -Infinity;
  for (const shift of roster.toSorted((a, b) => a.earliest - b.earliest)) {
    if (shift.earliest >= end) turns.push([]);
    turns[turns.length - 1].push(shift);
    end = Math.max(end, shift.latest);
  }
  return turns;
}

function shiftOf(entry: Entry): Shift {
  const { times, day = 0 } = entry;
  const minutesOf = (moment: Moment | undefined, blank: number): number =>
    (moment?.day ?? day) * DAY + (moment?.minutes ?? blank);
  return { entry, earliest: minutesOf(times.earliest ?? times.time, 0), latest: minutesOf(times.latest, DAY) };
}
