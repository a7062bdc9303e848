import type { TimeWindow } from "@sarp/model";

const STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440];
const PIXELS_APART = 48;

/** Round minutes of a period, as close as their labels allow. */
export function clockTicks({ earliest, latest }: TimeWindow, pixelsPerMinute: number, leastStep = 1): number[] {
  const least = Math.max(leastStep, PIXELS_APART / pixelsPerMinute);
  const step = STEPS.find((minutes) => minutes >= least) ?? 1440 * Math.ceil((1.25 * least) / 1440);
  const ticks: number[] = [];
  for (let minute = Math.ceil(earliest / step) * step; minute <= latest; minute += step) ticks.push(minute);
  return ticks;
}
