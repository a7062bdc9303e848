import { formatClock } from "./clock.js";
import type { Instance } from "./instance.js";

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
