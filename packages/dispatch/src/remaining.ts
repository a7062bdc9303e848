import { type Instance, type Plan, remainingDay, requestOf, type Stop } from "@sarp/model";
import type { Remaining } from "./policy.js";

/** What a decision has to plan, as an ordinary instance. */
export function remainingAt(now: number, booked: Instance, plan: Plan, offered: readonly Stop[]): Remaining {
  const stops = [...offered, ...plan.routes.flatMap((route) => route.stops)];
  const open = new Set(stops.map((stop) => requestOf(booked, stop)));
  // What was refused or cancelled must not come back, so its time is said to have passed.
  const past = { earliest: now - 1, latest: now - 1 };
  const passengers = booked.passengers.map((ride) => (open.has(ride) ? ride : { ...ride, window: past }));
  const parcels = booked.parcels.map((parcel) => (open.has(parcel) ? parcel : { ...parcel, pickupWindow: past }));
  const rest = remainingDay({ ...booked, passengers, parcels }, plan, now);
  return {
    instance: rest.instance,
    plan: rest.plan,
    ordersFor({ routes }) {
      const stopsOf = new Map(routes.map((route) => [route.vehicle, route.stops]));
      return booked.vehicles.map((_, vehicle) => ({
        vehicle,
        stops: (stopsOf.get(vehicle) ?? []).filter((stop) => !rest.isDriven(stop)).map(rest.wholeStop),
      }));
    },
  };
}
