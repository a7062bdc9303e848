import type { Instance, Parcel, Passenger, TimeWindow } from "../instance.js";
import type { Stop } from "../plan.js";
import { serviceTimesOf } from "../service-times.js";
import { nodeOf } from "../visit.js";
import { hasPassed } from "./history.js";
import type { Pin } from "./pins.js";

/** Some items of one of the whole day's lists. */
export class Sublist<Item> {
  readonly items: Item[] = [];
  readonly inWhole: number[] = [];
  /** By position in the whole day. */
  readonly positions = new Map<number, number>();

  add(item: Item, inWhole: number): void {
    this.positions.set(inWhole, this.items.length);
    this.items.push(item);
    this.inWhole.push(inWhole);
  }
}

/** `driven` and `pins` go by node. No other window opens before `now`, so nothing can come before or between pins. */
export function requestsLeft(
  whole: Instance,
  driven: ReadonlySet<number>,
  pins: ReadonlyMap<number, Pin & { readonly vehicle: number }>,
  now: number,
): { passengers: Sublist<Passenger>; parcels: Sublist<Parcel>; missed: Stop[] } {
  const left = { passengers: new Sublist<Passenger>(), parcels: new Sublist<Parcel>(), missed: [] as Stop[] };
  const fromNow = ({ earliest, latest }: TimeWindow): TimeWindow => ({
    earliest: Math.min(Math.max(earliest, now), latest),
    latest,
  });
  const isOpen = (stop: Stop, latest: number): boolean => {
    if (driven.has(nodeOf(whole, stop))) return false;
    if (hasPassed(latest, now)) left.missed.push(stop);
    return !hasPassed(latest, now);
  };
  whole.passengers.forEach((ride, request) => {
    const stop: Stop = { kind: "passenger", request };
    const pin = pins.get(nodeOf(whole, stop));
    if (pin) {
      const deliveryServiceTime = serviceTimesOf(whole, ride).delivery + pin.longer;
      left.passengers.add({ ...ride, vehicle: pin.vehicle, window: pin.window, deliveryServiceTime }, request);
    } else if (isOpen(stop, ride.window.latest))
      left.passengers.add({ ...ride, window: fromNow(ride.window) }, request);
  });
  whole.parcels.forEach((parcel, request) => {
    const stop: Stop = { kind: "pickup", request };
    const [pickup, delivery] = [pins.get(nodeOf(whole, stop)), pins.get(nodeOf(whole, { kind: "delivery", request }))];
    if (!pickup && !isOpen(stop, Math.min(parcel.pickupWindow.latest, parcel.deliveryWindow.latest))) return;
    const service = serviceTimesOf(whole, parcel);
    const pinned = pickup && {
      vehicle: pickup.vehicle,
      pickupServiceTime: service.pickup + pickup.longer,
      deliveryServiceTime: service.delivery + (delivery?.longer ?? 0),
    };
    const pickupWindow = pickup?.window ?? fromNow(parcel.pickupWindow);
    const deliveryWindow = delivery?.window ?? unlessOverdue(fromNow(parcel.deliveryWindow), pickup, now);
    left.parcels.add({ ...parcel, pickupWindow, deliveryWindow, ...pinned }, request);
  });
  return left;
}

/** A parcel aboard whose window has closed must not be delivered between pins, so its window goes before them. */
function unlessOverdue(window: TimeWindow, pickup: Pin | undefined, now: number): TimeWindow {
  if (!pickup || !hasPassed(window.latest, now)) return window;
  return { earliest: pickup.window.earliest - 1, latest: pickup.window.earliest - 1 };
}
