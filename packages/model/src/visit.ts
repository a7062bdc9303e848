import { parcelRevenue, passengerRevenue } from "./fares.js";
import type { Instance, Parcel, Passenger, TimeWindow } from "./instance.js";
import type { Stop } from "./plan.js";
import { serviceTimesOf } from "./service-times.js";
import { tripMinutes } from "./travel.js";

/** What serving a stop involves: a node of the paper's graph. */
export interface Visit {
  readonly id: string;
  /** Where the vehicle arrives. */
  readonly entry: number;
  /** Where it drives on from; differs from `entry` for a passenger. */
  readonly exit: number;
  readonly window: TimeWindow;
  readonly duration: number;
  /** φ for a passenger, θ for a pickup, 0 for a delivery. */
  readonly revenue: number;
  readonly loadChange: number;
  /** Whether every plan must have it. */
  readonly isRequired: boolean;
  /** The only vehicle that may serve it, if there is such a rule. */
  readonly vehicle: number | undefined;
}

export function visitOf(instance: Instance, { kind, request }: Stop): Visit {
  if (kind === "passenger") {
    const passenger = instance.passengers[request];
    const { id, from, to, window, optional, vehicle } = passenger;
    const { pickup, delivery } = serviceTimesOf(instance, passenger);
    const duration = pickup + delivery + tripMinutes(instance, passenger);
    const revenue = passengerRevenue(instance, passenger);
    return { id, entry: from, exit: to, window, duration, revenue, loadChange: 0, isRequired: !optional, vehicle };
  }
  const parcel = instance.parcels[request];
  const isPickup = kind === "pickup";
  const location = isPickup ? parcel.from : parcel.to;
  return {
    id: parcel.id,
    entry: location,
    exit: location,
    window: isPickup ? parcel.pickupWindow : parcel.deliveryWindow,
    duration: serviceTimesOf(instance, parcel)[kind],
    revenue: isPickup ? parcelRevenue(instance, parcel) : 0,
    loadChange: isPickup ? parcel.size : -parcel.size,
    isRequired: parcel.required === true,
    vehicle: parcel.vehicle,
  };
}

/** The passenger or parcel that a stop belongs to. */
export function requestOf({ passengers, parcels }: Instance, { kind, request }: Stop): Passenger | Parcel {
  return (kind === "passenger" ? passengers : parcels)[request];
}

/** Every stop in the paper's node order: passengers, then pickups, then deliveries. */
export function allStops({ passengers, parcels }: Instance): Stop[] {
  return [
    ...passengers.map((_, request): Stop => ({ kind: "passenger", request })),
    ...parcels.map((_, request): Stop => ({ kind: "pickup", request })),
    ...parcels.map((_, request): Stop => ({ kind: "delivery", request })),
  ];
}

/** A stop's position in `allStops`. */
export function nodeOf({ passengers, parcels }: Instance, { kind, request }: Stop): number {
  if (kind === "passenger") return request;
  return passengers.length + (kind === "pickup" ? 0 : parcels.length) + request;
}
