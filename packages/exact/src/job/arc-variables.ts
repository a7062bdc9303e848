import type { Instance } from "@sarp/model";

/** Before any are ruled out by time. */
export function arcVariables({ passengers, parcels, vehicles }: Instance): number {
  return (passengers.length + 2 * parcels.length + 1) ** 2 * Math.max(1, vehicles.length);
}
