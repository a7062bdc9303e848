import type { Bookings, Notice } from "@sarp/generator";
import { type Command, InvalidArgumentError, Option } from "commander";
import { amount } from "./parsers.js";

/** How `generate` draws booking times. */
export interface BookingFlags extends Omit<Bookings, "logged"> {
  readonly loggedBookings?: boolean;
}

function notice(text: string): Notice {
  const [, least, most] = /^(\d+)[-,:](\d+)$/.exec(text.trim()) ?? [];
  if (most) return [Number(least), Number(most)];
  try {
    return amount(text);
  } catch {
    throw new InvalidArgumentError("It must be a number from 0, or a range of whole minutes such as 5-30.");
  }
}

/** In place of the rules' own, which take no range. */
export const drawnNotices = (): [Option, Option] => [
  new Option("--notice <minutes>", "rides are booked this long before their time; or a range, as 5-30").argParser(
    notice,
  ),
  new Option("--parcel-notice <minutes>", "likewise parcels; all-day ones are booked throughout the day").argParser(
    notice,
  ),
];

export const addKnownFlags = (command: Command): Command =>
  command
    .option("--known-rides <share>", "from 0 to 1: these are known from the start, and the rest booked", amount)
    .option("--known-parcels <share>", "likewise for parcels", amount);

export function bookingsOf({ notice, parcelNotice, knownRides, knownParcels, loggedBookings }: BookingFlags): Bookings {
  return { notice, parcelNotice, knownRides, knownParcels, logged: loggedBookings };
}
