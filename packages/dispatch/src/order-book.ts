import {
  assertValid,
  findRequestFaults,
  formatPath,
  InputError,
  type Instance,
  type Parcel,
  type Passenger,
  type Point,
  type Stop,
} from "@sarp/model";

/** A day before anything is booked: its rules, its vehicles, and their locations or the matrix. */
export type Fleet = Omit<Instance, "passengers" | "parcels">;

type Terms<Request> = Omit<Request, "from" | "to" | "booked" | "optional" | "required"> & {
  /** Coordinates, or a location's number. */
  readonly from: Point | number;
  readonly to: Point | number;
};

export type Booking =
  ({ readonly kind: "passenger" } & Terms<Passenger>) | ({ readonly kind: "parcel" } & Terms<Parcel>);

const NEEDED = {
  passenger: ["id", "from", "to", "window"],
  parcel: ["id", "from", "to", "pickupWindow", "deliveryWindow", "size"],
} as const;

/** The instance that grows as requests are booked. */
export class OrderBook {
  readonly instance: Instance;
  private readonly locations: Point[];
  private readonly passengers: Passenger[] = [];
  private readonly parcels: Parcel[] = [];
  private readonly byId = { passenger: new Map<string, Stop>(), parcel: new Map<string, Stop>() };

  constructor(fleet: Fleet) {
    this.locations = [...fleet.locations];
    this.instance = { ...fleet, locations: this.locations, passengers: this.passengers, parcels: this.parcels };
    assertValid(this.instance);
  }

  /** A ride, or a parcel's pickup. */
  find(kind: Booking["kind"], id: string): Stop | undefined {
    return this.byId[kind].get(id);
  }

  /** Enters all of them, or none if one is at fault. */
  enter(bookings: readonly Booking[], now: number): Stop[] {
    const { locations, passengers, parcels } = this;
    const before = [locations.length, passengers.length, parcels.length];
    const entered: Stop[] = [];
    try {
      for (const booking of bookings) entered.push(this.add(booking, now));
      return entered;
    } catch (error) {
      for (const { kind, id } of bookings.slice(0, entered.length)) this.byId[kind].delete(id);
      [locations.length, passengers.length, parcels.length] = before;
      throw error;
    }
  }

  private add(booking: Booking, booked: number): Stop {
    const { kind, id } = booking;
    const name = `${kind} ${id}`;
    if (kind !== "passenger" && kind !== "parcel") throw new InputError("the kind must be passenger or parcel", name);
    if (this.find(kind, id)) throw new InputError("this id has been booked before", name);
    const missing = NEEDED[kind].find((key) => (booking as Record<string, unknown>)[key] == null);
    if (missing) throw new InputError([{ place: missing, cause: "is missing" }], name);
    const { kind: _, required: __, ...terms } = booking as Booking & { required?: boolean };
    const request = { ...terms, from: this.locate(booking.from, name), to: this.locate(booking.to, name), booked };
    const stop: Stop =
      kind === "passenger"
        ? { kind, request: this.passengers.push({ ...request, optional: true } as Passenger) - 1 }
        : { kind: "pickup", request: this.parcels.push(request as Parcel) - 1 };
    const faults = findRequestFaults(this.instance, `${kind}s`, stop.request);
    const named = faults.map(({ path, cause }) => ({ place: formatPath(path.slice(2)) || undefined, cause }));
    if (named.length > 0) throw new InputError(named, name);
    this.byId[kind].set(id, stop);
    return stop;
  }

  private locate(place: Point | number, name: string): number {
    if (typeof place !== "object") return place;
    if (this.instance.travel.metric === "matrix")
      throw new InputError("with a matrix, from and to must be numbers of its locations", name);
    return this.locations.push({ x: place.x, y: place.y }) - 1;
  }
}
