import type { Instance, Parcel, Passenger } from "@sarp/model";
import { drawDistinct } from "./draws.js";
import type { GenerateOptions, Notice } from "./options.js";
import { below, type Random, stream } from "./random.js";
import { timeParcel } from "./times.js";

/** Adds the booking times that the options ask for, and changes nothing else. */
export function withBookings(
  instance: Instance,
  {
    bookings = {},
    rules = {},
    parcelWindow,
    seed,
  }: Pick<GenerateOptions, "bookings" | "rules" | "parcelWindow" | "seed">,
): Instance {
  const { knownRides, knownParcels, logged = rules.onDemand } = bookings;
  const notice = bookings.notice ?? rules.notice ?? (knownRides === undefined || logged ? undefined : 0);
  const parcelNotice = bookings.parcelNotice ?? rules.parcelNotice ?? (knownParcels === undefined ? undefined : 0);
  const [forRides, forParcels] = [stream(seed, "ride bookings"), stream(seed, "parcel bookings")];

  const bookRide = (ride: Passenger): Passenger =>
    notice === undefined ? ride : { ...ride, booked: ride.window.earliest - draw(notice, forRides) };
  const bookParcel = (parcel: Parcel): Parcel => {
    if (parcelNotice === undefined) return parcel;
    const minutes = draw(parcelNotice, forParcels);
    if (parcelWindow !== undefined) return { ...parcel, booked: parcel.pickupWindow.earliest - minutes };
    // Notice before the day begins would make every all-day parcel known from the start.
    return { ...parcel, booked: timeParcel(instance, parcel, minutes, forParcels).pickupWindow.earliest };
  };
  return {
    ...instance,
    passengers: withKnown(instance.passengers.map(bookRide), knownRides, stream(seed, "known rides")),
    parcels: withKnown(instance.parcels.map(bookParcel), knownParcels, stream(seed, "known parcels")),
  };
}

function draw(notice: Notice, random: Random): number {
  return typeof notice === "number" ? notice : notice[0] + below(random, notice[1] - notice[0] + 1);
}

/** Those that are known at one share are known at every greater one. */
function withKnown<Request extends Passenger | Parcel>(requests: Request[], share = 0, random: Random): Request[] {
  const known = new Set(drawDistinct(requests, Math.round(share * requests.length), random));
  return requests.map((request) => (known.has(request) ? unbooked(request) : request));
}

export const unbooked = <Request extends Passenger | Parcel>({ booked: _, ...request }: Request): Request =>
  request as Request;
