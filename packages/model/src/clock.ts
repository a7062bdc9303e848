const twoDigits = (value: number): string => String(value).padStart(2, "0");

/** Minutes as `HH:MM`, or `HH:MM:SS`. Hours run on past 24, as in transit timetables. */
export function formatClock(minutes: number, withSeconds = false): string {
  const seconds = withSeconds ? Math.round(Math.abs(minutes) * 60) : 60 * Math.round(Math.abs(minutes));
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, ...(withSeconds ? [seconds % 60] : [])];
  return `${minutes < 0 && seconds > 0 ? "-" : ""}${parts.map(twoDigits).join(":")}`;
}
