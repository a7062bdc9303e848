import type { Instance } from "./instance.js";

const twoDigits = (value: number): string => String(value).padStart(2, "0");

/** Minutes as `HH:MM`, or `HH:MM:SS`. Hours run on past 24, as in transit timetables. */
export function formatClock(minutes: number, withSeconds = false): string {
  const seconds = withSeconds ? Math.round(Math.abs(minutes) * 60) : 60 * Math.round(Math.abs(minutes));
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, ...(withSeconds ? [seconds % 60] : [])];
  return `${minutes < 0 && seconds > 0 ? "-" : ""}${parts.map(twoDigits).join(":")}`;
}

/** What the clock on the wall shows, in minutes, when so many have elapsed since the first midnight. */
export function wallClock({ clockChanges = [] }: Instance, minutes: number): number {
  let shown = minutes;
  for (const { at, by } of clockChanges) {
    if (at >= 0 && minutes >= at) shown += by;
    else if (at < 0 && minutes < at) shown -= by;
  }
  return shown;
}

/** `formatClock` for an instance's own minutes. */
export const clockTime = (instance: Instance, minutes: number, withSeconds = false): string =>
  formatClock(wallClock(instance, minutes), withSeconds);
