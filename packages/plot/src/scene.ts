import {
  flatten,
  formatClock,
  type Instance,
  type Point,
  type ScheduledRoute,
  type ScheduledStop,
  type Stop,
  type TimeWindow,
  visitOf,
} from "@sarp/model";
import { colourOf } from "./svg.js";

export interface Leg {
  /** A ride; driving with parcels aboard; or driving with nothing. */
  readonly kind: "ride" | "parcel" | "empty";
  readonly from: Point;
  readonly to: Point;
  readonly departs: number;
  readonly arrives: number;
  /** The stop that it leads to, or is. */
  readonly stop: ScheduledStop;
}

export interface Track {
  readonly route: ScheduledRoute;
  readonly colour: string;
  readonly legs: readonly Leg[];
}

/** A request that no route serves. */
export interface Trip {
  readonly stop: Stop;
  readonly from: Point;
  readonly to: Point;
  readonly text: string;
}

/** An instance and its plan, laid out once for all pictures. Points are in km, with north up. */
export interface Scene {
  readonly instance: Instance;
  /** By departure. Colours follow this order, so that vehicles at work together differ. */
  readonly tracks: readonly Track[];
  readonly unserved: readonly Trip[];
  readonly idleStarts: readonly Point[];
  readonly corners: readonly [Point, Point];
  /** The whole hours around all shifts. */
  readonly day: TimeWindow;
}

/** What the user points at: a vehicle, a stop, or both. */
export interface Focus {
  readonly vehicle?: number;
  readonly stop?: Stop;
}

export interface Reason {
  readonly request: number;
  readonly message: string;
}

/** Without routes, the scene shows the instance's requests. `reasons` say why parcels are left out. */
export function layOut(
  instance: Instance,
  routes: readonly ScheduledRoute[] = [],
  reasons: readonly Reason[] = [],
): Scene {
  const points = flatten(instance.locations, instance.travel);
  const at = (location: number): Point => points[location] ?? { x: 0, y: 0 };
  const tracks = routes
    .toSorted((a, b) => a.departure - b.departure)
    .map((route, row) => ({ route, colour: colourOf(row), legs: legsOf(instance, route, at) }));
  const served = new Set(routes.flatMap(({ stops }) => stops.map(({ kind, request }) => `${kind}${request}`)));
  const messages = new Map(reasons.map(({ request, message }) => [request, `: ${message}`]));
  const trips = [
    ...instance.passengers.map(({ id, from, to, window }, request): Trip => {
      return {
        stop: { kind: "passenger", request },
        from: at(from),
        to: at(to),
        text: `Passenger ${id} at ${formatClock(window.earliest)}`,
      };
    }),
    ...instance.parcels.map(({ id, from, to }, request): Trip => {
      return {
        stop: { kind: "pickup", request },
        from: at(from),
        to: at(to),
        text: `Parcel ${id}${messages.get(request) ?? ""}`,
      };
    }),
  ];
  const used = new Set(routes.map(({ vehicle }) => vehicle));
  const corner = (pick: (a: number, b: number) => number): Point =>
    points.reduce((found, { x, y }) => ({ x: pick(found.x, x), y: pick(found.y, y) }), at(0));
  const first = routes.reduce((least, { departure }) => Math.min(least, departure), routes[0]?.departure ?? 0);
  const last = routes.reduce((most, { end }) => Math.max(most, end), first + 1);
  return {
    instance,
    tracks,
    unserved: trips.filter(({ stop }) => !served.has(`${stop.kind}${stop.request}`)),
    idleStarts: instance.vehicles.flatMap(({ start }, vehicle) => (used.has(vehicle) ? [] : [at(start)])),
    corners: [corner(Math.min), corner(Math.max)],
    day: { earliest: 60 * Math.floor(first / 60), latest: 60 * Math.ceil(last / 60) },
  };
}

function legsOf(instance: Instance, route: ScheduledRoute, at: (location: number) => Point): Leg[] {
  const { serviceTime } = instance;
  const legs: Leg[] = [];
  let [location, free, aboard] = [instance.vehicles[route.vehicle].start, route.departure, 0];
  for (const stop of route.stops) {
    const { entry, exit } = visitOf(instance, stop);
    legs.push({
      kind: aboard > 0 ? "parcel" : "empty",
      from: at(location),
      to: at(entry),
      departs: free,
      arrives: stop.arrival,
      stop,
    });
    if (stop.kind === "passenger") {
      legs.push({
        kind: "ride",
        from: at(entry),
        to: at(exit),
        departs: stop.start + serviceTime,
        arrives: stop.end - serviceTime,
        stop,
      });
    } else aboard += stop.kind === "pickup" ? 1 : -1;
    [location, free] = [exit, stop.end];
  }
  return legs;
}

export function describeStop({ kind, id, start, end }: ScheduledStop): string {
  if (kind === "passenger") return `Passenger ${id}, ${formatClock(start)}–${formatClock(end)}`;
  return `${kind === "pickup" ? "Pick up" : "Deliver"} parcel ${id}, ${formatClock(start)}`;
}

/** A parcel's two stops count as one request. */
export const sameRequest = (a: Stop, b: Stop | undefined): boolean =>
  a.request === b?.request && (a.kind === "passenger") === (b.kind === "passenger");

/** One line about what is in focus. */
export function describeFocus({ tracks, unserved }: Scene, { vehicle, stop }: Focus): string {
  const route = tracks.find((track) => track.route.vehicle === vehicle)?.route;
  if (!route) return unserved.find((trip) => sameRequest(trip.stop, stop))?.text ?? "";
  const found = route.stops.find(({ kind, request }) => kind === stop?.kind && request === stop.request);
  if (found) return `Vehicle ${route.vehicleId} · ${describeStop(found)} · load ${Number(found.load.toFixed(3))}`;
  const count = (kind: string, noun: string): string => {
    const number = route.stops.filter((some) => some.kind === kind).length;
    return `${number} ${noun}${number === 1 ? "" : "s"}`;
  };
  const shift = `${formatClock(route.departure)}–${formatClock(route.end)}`;
  return `Vehicle ${route.vehicleId} · ${shift} · ${count("passenger", "ride")}, ${count("pickup", "parcel")}`;
}
