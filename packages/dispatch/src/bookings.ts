import type { Instance, Parcel, Passenger, Point } from "@sarp/model";
import type { Booking, Fleet } from "./order-book.js";

/** A request of a known day, waiting for its time. */
export interface Arrival {
  /** −∞ if it is known from the start. */
  readonly booked: number;
  /** Its position among the day's passengers or parcels. */
  readonly request: number;
  readonly booking: Booking;
}

/** A booking that falls on a decision but for rounding is known to it. */
const ROUNDING = 1e-9;

/** The first decision that knows of a booking, counted from that at minute 0. Adding 0 turns −0 into 0. */
export const turnOf = (booked: number, every: number): number => Math.ceil((booked - ROUNDING) / every) + 0;

/** The same day with every request optional, as which a replay is checked and compared. */
export function withAllOptional(instance: Instance): Instance {
  return {
    ...instance,
    passengers: instance.passengers.map((passenger) => ({ ...passenger, optional: true })),
    parcels: instance.parcels.map(({ required: _, ...parcel }) => parcel),
  };
}

/** Without the requests, and without their coordinates, which would tell where demand is going to be. */
export function fleetOf({ passengers: _, parcels: __, ...day }: Instance): Fleet {
  if (day.travel.metric === "matrix") return day;
  const locations: Point[] = [];
  const keep = (location: number): number => locations.push(day.locations[location]) - 1;
  const vehicles = day.vehicles.map(({ start, end, ...vehicle }) => ({
    ...vehicle,
    start: keep(start),
    ...(end !== undefined && { end: keep(end) }),
  }));
  return { ...day, locations, vehicles };
}

/** In the order of booking. */
export function arrivalsOf({ passengers, parcels, travel, locations }: Instance): Arrival[] {
  const place = (location: number): Point | number => (travel.metric === "matrix" ? location : locations[location]);
  const arrivals = (kind: Booking["kind"], requests: readonly (Passenger | Parcel)[]): Arrival[] =>
    requests.map(({ booked = -Infinity, from, to, ...terms }, request) => ({
      booked,
      request,
      booking: { ...terms, kind, from: place(from), to: place(to) } as Booking,
    }));
  return [...arrivals("passenger", passengers), ...arrivals("parcel", parcels)].sort((a, b) =>
    a.booked === b.booked ? 0 : a.booked - b.booked,
  );
}
