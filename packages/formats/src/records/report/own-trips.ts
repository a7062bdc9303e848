import type { Passenger } from "@sarp/model";
import { DETOURS, isIn, MINUTES, rounded, SPEEDS } from "./plausible.js";

export type OwnTrip = Pick<Passenger, "minutes" | "km">;

/** A shorter ride is mostly standing, so its speed says little. */
const KM_TO_BE_SLOW = 1;

/** What can be believed of one ride's record. `counted` is what sarp measures between its ends; the unknown is NaN. */
export function ownTrip(counted: number, driven: number, minutes: number): OwnTrip {
  const isInTime = (km: number): boolean =>
    isIn(minutes, MINUTES) &&
    (60 * km) / minutes <= SPEEDS[1] &&
    (60 * Math.max(km, KM_TO_BE_SLOW)) / minutes >= SPEEDS[0];
  // A ride with stops, or there and back, is far longer than the way between its ends. Its minutes then vouch for it.
  const hasKm = driven > 0 && driven >= DETOURS[0] * counted && (driven <= DETOURS[1] * counted || isInTime(driven));
  return {
    ...(isInTime(hasKm ? driven : counted) && { minutes: rounded(minutes, 1000) }),
    ...(hasKm && { km: rounded(driven, 1000) }),
  };
}
