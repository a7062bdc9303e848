import type { Decision } from "../policy.js";

/** In rides: where shifts begin at an even pace, and at most. More would refuse rides for an evening that may not come. */
const RESERVE = { onPace: 3, most: 0.5 };
/** Counted among the shifts that are due, so that the first few of a small fleet are no sign of haste. */
const SHIFTS_IN_HAND = 4;

/**
 * What it is worth, in rides, to keep back a shift that could as well begin later. Without this, the nearest cars would
 * all start in the morning, and none be left for the evening.
 */
export function reserveFor({ now, instance, vehicles }: Decision): number {
  let [begun, due] = [0, SHIFTS_IN_HAND];
  for (const { vehicle, driven } of vehicles) {
    const { window, maxDuration } = instance.vehicles[vehicle];
    const span = window.latest - window.earliest;
    if (span <= maxDuration || now < window.earliest || now > window.latest) continue;
    begun += Math.min(1, driven.length);
    due += Math.min(1, (now - window.earliest + maxDuration) / span);
  }
  const pace = begun / due;
  return Math.min(RESERVE.most, RESERVE.onPace * pace * pace * pace);
}
