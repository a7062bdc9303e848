import type { Instance } from "@sarp/model";

/** At minute `at` the clocks on the wall move `by` minutes: −60 when they go back an hour. */
export interface ClockChange {
  readonly at: number;
  readonly by: number;
}

export interface ClockedInstance extends Instance {
  /** An instance's minutes are those that elapse. These matter only to the clock times that are shown. */
  readonly clockChanges?: readonly ClockChange[];
}

/** What the clock on the wall shows, in minutes, when so many have elapsed since the first midnight. */
export function wallClock({ clockChanges = [] }: ClockedInstance, minutes: number): number {
  let shown = minutes;
  for (const { at, by } of clockChanges) {
    if (at >= 0 && minutes >= at) shown += by;
    else if (at < 0 && minutes < at) shown -= by;
  }
  return shown;
}
