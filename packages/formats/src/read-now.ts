import { formatClock, InputError, type Instance, wallClock } from "@sarp/model";
import { asText } from "./basics/remarks.js";
import { DAY } from "./values/calendar.js";
import { readClock } from "./values/written-times.js";

export interface Now {
  /** In the instance's minutes. */
  readonly now: number;
  /** How the text was read, where it could mean something else. */
  readonly notes: readonly string[];
}

/** A moment of an instance's day: a time on the clock, as its tables write them, or the minutes that have elapsed. */
export function readNow(instance: Instance, given: string, source?: string): Now {
  const text = given.trim();
  const refusal = (cause: string): InputError => new InputError(`"${given}" ${cause}`, source);
  if (/^[0-2]?\d\.[0-5]\d$/.test(text)) throw refusal(`could be minutes or a time; write ${text.replace(".", ":")}`);
  if (/^-?\d{1,8}(\.\d+)?$/.test(text)) return { now: Number(text), notes: [] };
  const { minutes, offset } = readClock(text) ?? {};
  if (minutes === undefined || offset !== undefined)
    throw refusal(
      "is not a time of the day; write 13:30, 25:10 for the night after, or minutes, without a date or zone",
    );

  const { vehicles } = instance;
  const opens = vehicles.reduce((first, { window }) => Math.min(first, wallClock(instance, window.earliest)), Infinity);
  const closes = vehicles.reduce((last, { window }) => Math.max(last, wallClock(instance, window.latest)), 0);
  const mayBeNight = minutes < DAY && minutes + DAY <= closes;
  const wall = mayBeNight && minutes < opens ? minutes + DAY : minutes;
  const [now, again] = momentsShowing(instance, wall);
  if (now === undefined) throw refusal("is skipped, as the clocks go forward");
  const [shown, night] = [formatClock(minutes), formatClock(minutes + DAY)];
  const isBeforeRides = instance.passengers.every(({ window }) => window.earliest > now);
  const notes = [
    wall > minutes && `${shown} is before every shift, so it is read as ${night}`,
    mayBeNight &&
      wall === minutes &&
      isBeforeRides &&
      `${shown} is on the first day; for the night after, write ${night}`,
    again !== undefined && `${shown} comes twice, and the first is taken; for the second, give its minute, ${again}`,
  ];
  return { now, notes: notes.flatMap((note) => (note ? asText({ source, cause: note }) : [])) };
}

/** None if the clocks skip it, and two if they go back over it. */
function momentsShowing(instance: Instance, wall: number): number[] {
  const offsetAt = (minutes: number): number => Math.round(wallClock(instance, minutes) - minutes);
  const offsets = new Set([0, ...(instance.clockChanges ?? []).flatMap(({ at }) => [offsetAt(at - 1), offsetAt(at)])]);
  const fitting = [...offsets].filter((offset) => offsetAt(wall - offset) === offset);
  return fitting.map((offset) => wall - offset).sort((a, b) => a - b);
}
