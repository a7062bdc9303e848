import {
  DEFAULTS,
  type Instance,
  type Parcel,
  type Passenger,
  type Plan,
  type Point,
  type Stop,
  type TimeWindow,
  type Vehicle,
} from "@sarp/model";

type Place = readonly [x: number, y: number];
type Placed<Item> = Partial<Omit<Item, "from" | "to">> & { readonly from: Place; readonly to: Place };

export interface Sketch extends Partial<Pick<Instance, "name" | "travel" | "fares" | "serviceTime" | "carriage">> {
  readonly passengers?: readonly (Placed<Passenger> & { readonly at?: number })[];
  readonly parcels?: readonly Placed<Parcel>[];
  readonly vehicles?: readonly (Partial<Omit<Vehicle, "start" | "end">> & {
    readonly start?: Place;
    readonly end?: Place;
  })[];
}

export const between = (earliest: number, latest: number): TimeWindow => ({ earliest, latest });

/**
 * An instance with round numbers, so that a test can show its arithmetic: a km takes a minute and costs 1,
 * a stop takes 5 minutes, a ride pays 10 + 2 a km, and a parcel 5 + 1 a km. One vehicle starts at the origin.
 */
export function sketch({ passengers = [], parcels = [], vehicles = [{}], ...rest }: Sketch): Instance {
  const locations: Point[] = [];
  const place = ([x, y]: Place): number => locations.push({ x, y }) - 1;
  const { day, maxDuration } = DEFAULTS;
  return {
    name: "sketch",
    travel: { metric: "euclidean", speed: 60 },
    fares: { passengerBase: 10, passengerPerKm: 2, parcelBase: 5, parcelPerKm: 1, costPerKm: 1 },
    serviceTime: 5,
    locations,
    passengers: passengers.map(({ from, to, at = 100, ...own }, index) => {
      return { id: `r${index}`, from: place(from), to: place(to), window: between(at, at), ...own };
    }),
    parcels: parcels.map(({ from, to, ...own }, index) => {
      return {
        id: `p${index}`,
        from: place(from),
        to: place(to),
        pickupWindow: day,
        deliveryWindow: day,
        size: 1,
        ...own,
      };
    }),
    vehicles: vehicles.map(({ start = [0, 0], end, ...own }, index) => {
      const vehicle = { id: `v${index}`, start: place(start), window: day, maxDuration, fixedCost: 0, ...own };
      return end ? { ...vehicle, end: place(end) } : vehicle;
    }),
    ...rest,
  };
}

const KINDS: Readonly<Record<string, Stop["kind"]>> = { r: "passenger", p: "pickup", d: "delivery" };

/** A route for each vehicle in turn, such as `"p0 r1 d0"`: ride, pickup, delivery. */
export function planOf(...routes: readonly string[]): Plan {
  const stopsOf = (text: string): Stop[] =>
    (text.match(/\S+/g) ?? []).map((word) => ({ kind: KINDS[word[0]], request: Number(word.slice(1)) }));
  return { routes: routes.map((text, vehicle) => ({ vehicle, stops: stopsOf(text) })) };
}
