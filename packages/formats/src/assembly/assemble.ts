import type { Fault, Instance, Parcel, Passenger, Point, TimeWindow, Vehicle } from "@sarp/model";
import type { Remarks } from "../basics/remarks.js";
import type { Kind } from "../columns/fields.js";
import type { Side } from "../maps/geometry.js";
import { type Entry, faultAt, ofKind } from "../records/entry.js";
import { type Bookable, bookingTimes } from "./bookings.js";
import { Roster } from "./roster.js";
import type { Timeline } from "./timeline.js";
import { Windows } from "./windows.js";

export interface Assembly {
  readonly parts: Pick<Instance, "passengers" | "parcels" | "vehicles">;
  /** Coordinates, or the names that a matrix knows, by location number. */
  readonly places: readonly (Point | string)[];
}

/** Makes passengers, parcels and vehicles of entries, adding what is wrong with them to `faults`. */
export function assemble(entries: readonly Entry[], timeline: Timeline, faults: Fault[], remarks: Remarks): Assembly {
  const windows = new Windows(timeline, ofKind(entries, "vehicle"), faults, remarks);
  const places: (Point | string)[] = [];
  const numberOf = numbering(places);
  const locate = (entry: Entry, side: Side): number => numberOf(entry[side] ?? "");
  const shifts = new Roster(withIds(entries, "vehicle", (id, entry) => ({ id, entry, ...windows.ofVehicle(entry) })));
  const requests: (Bookable & { readonly request: object })[] = [];
  const withTerms = <Request extends object>(request: Request, entry: Entry, window: TimeWindow): Request => {
    const { kind, isRequired, amounts } = entry;
    const vehicle = entry.vehicle === undefined ? undefined : shifts.find(entry.vehicle, window);
    if (entry.vehicle !== undefined && vehicle === undefined && shifts.all.length > 0)
      faults.push(faultAt(entry, "fixed_vehicle", `no vehicle has the id "${entry.vehicle}"`));
    const terms: (Partial<Passenger & Parcel> | false)[] = [
      amounts.fare !== undefined && { fare: amounts.fare },
      isRequired === (kind === "parcel") && (isRequired ? { required: true } : { optional: true }),
      amounts.service_time !== undefined && { serviceTime: amounts.service_time },
      amounts.pickup_service_time !== undefined && { pickupServiceTime: amounts.pickup_service_time },
      amounts.delivery_service_time !== undefined && { deliveryServiceTime: amounts.delivery_service_time },
      vehicle !== undefined && { vehicle },
    ];
    if (entry.booking) requests.push({ request, entry, window });
    return Object.assign(request, ...terms);
  };
  const fixed = entries.find(({ vehicle }) => vehicle !== undefined);
  if (fixed && shifts.all.length === 0)
    remarks.add(faultAt({ ...fixed, row: undefined }, "fixed_vehicle", "not used, as no vehicles are listed"));

  const passengers = withIds(entries, "passenger", (id, entry): Passenger => {
    const window = windows.ofPassenger(entry);
    return withTerms({ id, from: locate(entry, "from"), to: locate(entry, "to"), window }, entry, window);
  });
  const parcels = withIds(entries, "parcel", (id, entry): Parcel => {
    const { pickupWindow, deliveryWindow } = windows.ofParcel(entry);
    const size = entry.amounts.size ?? 1;
    const parcel = { id, from: locate(entry, "from"), to: locate(entry, "to"), pickupWindow, deliveryWindow, size };
    return withTerms(parcel, entry, { ...pickupWindow, latest: Math.min(pickupWindow.latest, deliveryWindow.latest) });
  });
  for (const [index, booked] of bookingTimes(requests, timeline, remarks).entries())
    Object.assign(requests[index].request, { booked });
  const vehicles = shifts.all.map(({ id, entry, window, maxDuration }): Vehicle => {
    const { capacity, fixed_cost: fixedCost = 0 } = entry.amounts;
    return {
      id,
      start: locate(entry, "from"),
      ...(entry.to !== undefined && { end: locate(entry, "to") }),
      window,
      maxDuration,
      ...(capacity === undefined ? {} : { capacity }),
      fixedCost,
    };
  });
  return { parts: { passengers, parcels, vehicles }, places };
}

/** Gives each distinct place a number, adding it to `places`. */
function numbering(places: (Point | string)[]): (place: Point | string) => number {
  const numbers = new Map<number | string, number>();
  const numberAt = (key: number | string, place: Point | string): number => {
    const known = numbers.get(key);
    if (known !== undefined) return known;
    numbers.set(key, places.length);
    return places.push(place) - 1;
  };
  return (place) => {
    if (typeof place === "string") return numberAt(place, place);
    // Writing a point as text is slow, so that is left to the few whose hashes collide.
    const number = numberAt((Math.imul(place.x * 1e6, 0x9e3779b1) + place.y * 1e6) & 0x3fffffff, place);
    const { x, y } = places[number] as Point;
    return x === place.x && y === place.y ? number : numberAt(`${place.x} ${place.y}`, place);
  };
}

/** A row without an id gets its place among its kind, from 1, or the next number that is free. */
function withIds<Item>(entries: readonly Entry[], kind: Kind, make: (id: string, entry: Entry) => Item): Item[] {
  const own = ofKind(entries, kind);
  const taken = new Set(own.map(({ id }) => id));
  let number = 0;
  return own.map((entry, index) => {
    if (entry.id !== undefined) return make(entry.id, entry);
    for (number = Math.max(number, index) + 1; taken.has(String(number)); ) number++;
    return make(String(number), entry);
  });
}
