import type { Passenger } from "@sarp/model";
import { type Entry, ofKind } from "../records/entry.js";
import type { OwnTrip } from "../records/report/own-trips.js";

/** `trips` has one for each entry with a record, in their order; and `passengers` one for each entry of that kind. */
export function withLoggedTrips(
  passengers: readonly Passenger[],
  entries: readonly Entry[],
  trips: readonly OwnTrip[],
): Passenger[] {
  const rides = ofKind(entries, "passenger");
  let next = 0;
  return passengers.map((passenger, ride) => (rides[ride].logged ? { ...passenger, ...trips[next++] } : passenger));
}

export function noteOnLoggedTrips(passengers: readonly Passenger[]): string {
  const all = passengers.length;
  const [minutes, km] = (["minutes", "km"] as const).map(
    (key) => passengers.filter((passenger) => passenger[key] === undefined).length,
  );
  if (minutes === all && km === all) return "it tells no ride's own minutes or kilometres, so all are estimated";
  const lacking = [minutes > 0 && `the minutes of ${minutes}`, km > 0 && `the kilometres of ${km}`].filter(Boolean);
  const rest = `, but ${lacking.join(" and ")} of ${all} are missing or implausible, and so estimated`;
  return `its rides take their logged minutes and kilometres${lacking.length > 0 ? rest : ""}`;
}
