import type { Instance } from "@sarp/model";
import { median } from "./median.js";
import type { BookingCount } from "./report.js";

/** `notices` has one for each ride with a booking time. Undefined if nothing has one. */
export function bookingCountOf(notices: readonly number[], parcels: number): BookingCount | undefined {
  if (notices.length > 0) return { passengers: notices.length, parcels, notice: median(notices) };
  return parcels > 0 ? { passengers: 0, parcels } : undefined;
}

export const countBookings = ({ passengers, parcels }: Instance): BookingCount | undefined =>
  bookingCountOf(
    passengers.flatMap(({ booked, window }) => (booked === undefined ? [] : window.earliest - booked)),
    parcels.filter(({ booked }) => booked !== undefined).length,
  );
