import { type Instance, type Parcel, type Passenger, type TimeWindow, travelTime, visitOf } from "@sarp/model";
import type { TIME_PATTERNS } from "./options.js";
import { bell, below, type Random } from "./random.js";
import { departureFor } from "./witness.js";

// As shares of the day: 08:00 and 17:30, give or take an hour, when the day has 24 hours.
const PEAKS = [480 / 1440, 1050 / 1440];
const PEAK_SPREAD = 60 / 1440;
const SHARE_IN_PEAKS = 0.6;
const DRAWS_PER_PASSENGER = 1000;

/** Draws whole minutes of the day. */
export function minuteDrawer(day: TimeWindow, pattern: (typeof TIME_PATTERNS)[number], random: Random): () => number {
  const length = day.latest - day.earliest;
  return () => {
    if (pattern === "uniform" || random() >= SHARE_IN_PEAKS) return day.earliest + below(random, length + 1);
    return day.earliest + Math.round(length * (PEAKS[below(random, PEAKS.length)] + PEAK_SPREAD * bell(random)));
  };
}

/** A time for a passenger at which at least one vehicle could serve the ride; undefined if none turns up. */
export function timePassenger(instance: Instance, request: number, drawMinute: () => number): Passenger | undefined {
  const ride = visitOf(instance, { kind: "passenger", request });
  for (let draws = 0; draws < DRAWS_PER_PASSENGER; draws++) {
    const minute = drawMinute();
    const timed = { ...ride, window: { earliest: minute, latest: minute } };
    // All vehicles share one day, so a ride that outlasts it needs no look at the fleet.
    if (minute + ride.duration > instance.vehicles[0].window.latest) continue;
    if (instance.vehicles.some((_, vehicle) => departureFor(instance, vehicle, timed) !== undefined)) {
      return { ...instance.passengers[request], window: timed.window };
    }
  }
  return undefined;
}

/** A pickup window of the given length, and a delivery window from the earliest arrival to the day's end. */
export function timeParcel(instance: Instance, parcel: Parcel, length: number, random: Random): Parcel {
  const day = parcel.deliveryWindow;
  const { serviceTime = instance.serviceTime } = parcel;
  const trip = Math.ceil(serviceTime + travelTime(instance, parcel.from, parcel.to));
  const lastOpening = Math.max(day.earliest, Math.floor(day.latest - length - trip - serviceTime));
  const opens = day.earliest + below(random, lastOpening - day.earliest + 1);
  return {
    ...parcel,
    pickupWindow: { earliest: opens, latest: opens + length },
    deliveryWindow: { earliest: Math.min(opens + trip, day.latest), latest: day.latest },
  };
}
