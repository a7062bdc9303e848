import type { Car } from "../state/car.js";
import type { Tour } from "../state/tour.js";
import type { Outlook } from "./outlook.js";

/** Spare time with calls still to make is worth this much of time that is quite free. */
const WORTH_OF_A_PAUSE = 0.9;
/** Minutes that a pause leaves in hand. */
const MARGIN = 6;
/** A shift that could begin this many minutes later is worth the whole reserve. */
const PATIENCE = 120;

/** Adds to a timed tour's worth what the car may earn with the time that is left, and settles whether it should wait. */
export function addProspects(outlook: Outlook, car: Car, tour: Tour, doneBy: number): void {
  const prospects = bestUseOfSpareTime(outlook, car, tour, doneBy);
  if (car.isBegun) {
    tour.worth += prospects;
    return;
  }
  // The outlook is cautious, and counts about half of what a shift will earn towards its fixed cost.
  const relief = Math.min(
    car.fixedCost / 2,
    outlook.valueAt(car.place, Math.min(car.maxDuration, car.dueAt - car.freeAt)),
  );
  if (tour.count > 0) {
    tour.worth += prospects + relief;
    return;
  }
  const mayWait = Math.max(0, Math.min(1, (car.dueAt - car.freeAt - car.maxDuration) / PATIENCE));
  const cost = car.fixedCost - relief;
  tour.worth = Math.max(0, prospects - cost) + outlook.reserve * mayWait;
  tour.startingCost = tour.worth - prospects + cost;
}

/** Spare minutes are worth most where rides are wanted: after the last call, or in one pause on the way. */
function bestUseOfSpareTime(outlook: Outlook, car: Car, tour: Tour, doneBy: number): number {
  const { calls, count, freeAt, leaveBy, legMinutes } = tour;
  const last = count > 0 ? calls[count - 1].exit : car.place;
  const left = doneBy - freeAt[count];
  tour.endValue = outlook.valueAt(last, left);
  let best = tour.endValue;
  let busy = 0;
  for (let gap = count - 1; gap >= 0; gap--) {
    busy += legMinutes[gap] + calls[gap].duration;
    const leaves = Math.min(leaveBy[gap], doneBy - busy);
    const pause = leaves - Math.max(freeAt[gap], tour.waitsUntil) - MARGIN;
    if (pause <= 0) continue;
    const here = outlook.valueAt(gap > 0 ? calls[gap - 1].exit : car.place, pause);
    const value = WORTH_OF_A_PAUSE * here + outlook.valueAt(last, Math.min(left, doneBy - leaves - busy));
    if (value <= best) continue;
    best = value;
    // A passenger is never kept waiting for the sake of a forecast.
    if (gap === 0 && !calls[0].job.isRide) tour.waitsUntil = leaves - MARGIN;
  }
  return best;
}
