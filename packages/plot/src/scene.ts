import {
  clockTime,
  flatten,
  type Instance,
  type Point,
  requestOf,
  type ScheduledRoute,
  type ScheduledStop,
  type Stop,
  serviceTimesOf,
  type TimeWindow,
} from "@sarp/model";
import { cornersOf, cornersOfMost } from "./corners.js";
import { type Globe, globeOf } from "./globe.js";
import { colourOf } from "./svg.js";

export interface Leg {
  /** A ride; driving with parcels aboard; or driving with nothing. */
  readonly kind: "ride" | "parcel" | "empty";
  readonly from: Point;
  readonly to: Point;
  /** Until then the vehicle stands at `from`. */
  readonly departs: number;
  readonly arrives: number;
  /** The stop that it leads to, or is. */
  readonly stop: ScheduledStop;
  /** Whether it is the drive to the vehicle's end. Its `stop` is then the one that it leaves. */
  readonly isToEnd?: boolean;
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
  readonly id: string;
  /** Of its pickup. */
  readonly window: TimeWindow;
  readonly why?: Reason;
}

/** An instance and its plan, laid out once for all pictures. Points are in km, with north up. */
export interface Scene {
  readonly instance: Instance;
  /** By departure. Colours follow this order, so that vehicles at work together differ. */
  readonly tracks: readonly Track[];
  readonly unserved: readonly Trip[];
  readonly idleStarts: readonly Point[];
  /** What a map shows at first: all points, or on a large day all but a few strays. */
  readonly corners: readonly [Point, Point];
  /** The whole hours around all shifts, and around the rides that are in none. */
  readonly day: TimeWindow;
  /** Only for an instance in degrees. */
  readonly globe?: Globe;
  /** Whether it is a day as it was driven: what is unserved was refused, and playback shows nothing ahead of its time. */
  readonly isReplay?: boolean;
}

/** What the user points at: a vehicle, a stop, or both. */
export interface Focus {
  readonly vehicle?: number;
  readonly stop?: Stop;
}

export interface Reason {
  readonly request: number;
  readonly message: string;
  /** A word for its kind, by which long lists are counted. */
  readonly reason?: string;
}

/** More are a tangle. A request takes two, and counts so before it is planned too. */
const MOST_LINES = 450;

export const hasPlan = ({ tracks, unserved, isReplay = false }: Scene): boolean =>
  isReplay || tracks.length > 0 || unserved.some(({ why }) => why !== undefined);

/** What to call the requests that no route serves. */
export const unservedWord = ({ isReplay }: Scene): string => (isReplay ? "refused" : "left out");

export const isBooked = ({ instance }: Scene, stop: Stop, time: number): boolean =>
  (requestOf(instance, stop).booked ?? -Infinity) <= time;

/** The last minute that a picture at this `time` may tell of. Only a replay does not know the rest of its day. */
export const horizonOf = ({ isReplay }: Scene, time: number | undefined): number =>
  isReplay && time !== undefined ? time : Infinity;

/** Whether pictures show an overview in place of every leg. */
export const isLarge = ({ tracks, unserved }: Pick<Scene, "tracks" | "unserved">): boolean =>
  tracks.reduce((sum, { legs }) => sum + legs.length, 2 * unserved.length) > MOST_LINES;

/** A parcel's two stops count as one request. */
export const sameRequest = (a: Stop, b: Stop | undefined): boolean =>
  a.request === b?.request && (a.kind === "passenger") === (b.kind === "passenger");

export const trackOf = ({ tracks }: Scene, focus: Focus | undefined): Track | undefined =>
  focus?.vehicle === undefined ? undefined : tracks.find(({ route }) => route.vehicle === focus.vehicle);

/** Without routes, the scene shows the instance's requests. `reasons` say why parcels are left out. */
export function layOut(instance: Instance, routes?: readonly ScheduledRoute[], reasons?: readonly Reason[]): Scene;
/** `rideReasons` say why rides are turned down. */
export function layOut(
  instance: Instance,
  routes: readonly ScheduledRoute[] | undefined,
  reasons: readonly Reason[] | undefined,
  rideReasons: readonly Reason[] | undefined,
): Scene;
export function layOut(
  instance: Instance,
  routes: readonly ScheduledRoute[] = [],
  reasons: readonly Reason[] = [],
  rideReasons: readonly Reason[] = [],
): Scene {
  const points = flatten(instance.locations, instance.travel);
  const at = locating(points);
  const tracks = routes
    .toSorted((a, b) => a.departure - b.departure)
    .map((route, row) => ({ route, colour: colourOf(row), legs: legsOf(instance, route, at) }));
  const unserved = [
    ...tripsOf(instance, "passenger", routes, rideReasons, at),
    ...tripsOf(instance, "pickup", routes, reasons, at),
  ];
  const used = new Set(routes.map(({ vehicle }) => vehicle));
  return {
    instance,
    tracks,
    unserved,
    idleStarts: instance.vehicles.flatMap(({ start }, vehicle) => (used.has(vehicle) ? [] : [at(start)])),
    corners: isLarge({ tracks, unserved }) ? cornersOfMost(points) : cornersOf(points),
    day: dayOf(routes, unserved),
    globe: globeOf(instance),
  };
}

/** A day as it was driven. What the routes leave out was refused, so give no reasons that rest on hindsight. */
export function layOutReplay(
  instance: Instance,
  routes: readonly ScheduledRoute[],
  reasons?: readonly Reason[],
  rideReasons?: readonly Reason[],
): Scene {
  const scene = layOut(instance, routes, reasons, rideReasons);
  const unserved = scene.unserved.map((trip) => {
    const name = [nameOf(instance, trip), bookingOf(instance, trip.stop)].filter(Boolean).join(", ");
    return { ...trip, text: `${name}: ${trip.why?.message ?? "refused"}` };
  });
  return { ...scene, unserved, isReplay: true };
}

const nameOf = (instance: Instance, { stop, id, window }: Pick<Trip, "stop" | "id" | "window">): string =>
  stop.kind === "passenger" ? `Passenger ${id} at ${clockTime(instance, window.earliest)}` : `Parcel ${id}`;

/** Such as `booked at 08:15`; blank for what is known from the start. */
export function bookingOf(instance: Instance, stop: Stop): string {
  const { booked } = requestOf(instance, stop);
  return booked === undefined ? "" : `booked at ${clockTime(instance, booked)}`;
}

/** Gives a route the legs that it has in `layOut`, so that a thread need not be sent them. */
export function legMaker(instance: Instance): (route: ScheduledRoute) => Leg[] {
  const at = locating(flatten(instance.locations, instance.travel));
  return (route) => legsOf(instance, route, at);
}

type Locate = (location: number) => Point;

/** An instance with a matrix may have no points. */
function locating(points: readonly Point[]): Locate {
  return (location) => points[location] ?? { x: 0, y: 0 };
}

function tripsOf(
  instance: Instance,
  kind: "passenger" | "pickup",
  routes: readonly ScheduledRoute[],
  reasons: readonly Reason[],
  at: Locate,
): Trip[] {
  const requests = kind === "passenger" ? instance.passengers : instance.parcels;
  const isServed = new Uint8Array(requests.length);
  for (const { stops } of routes) for (const stop of stops) if (stop.kind === kind) isServed[stop.request] = 1;
  const byRequest = new Map(reasons.map((reason) => [reason.request, reason]));
  return [...requests.keys()]
    .filter((request) => !isServed[request])
    .map((request) => {
      const [item, why] = [requests[request], byRequest.get(request)];
      const window = "window" in item ? item.window : item.pickupWindow;
      const [stop, { id }] = [{ kind, request }, item];
      const name = nameOf(instance, { stop, id, window });
      return {
        stop,
        from: at(item.from),
        to: at(item.to),
        text: why ? `${name}: ${why.message}` : name,
        id,
        window,
        why,
      };
    });
}

function legsOf(instance: Instance, route: ScheduledRoute, at: Locate): Leg[] {
  const vehicle = instance.vehicles[route.vehicle];
  const legs: Leg[] = [];
  let [place, free, aboard] = [at(vehicle.start), route.departure, 0];
  const leaving = (setsOff = free): number => Math.max(free, setsOff);
  for (const stop of route.stops) {
    const { from, to } = requestOf(instance, stop);
    const entry = at(stop.kind === "delivery" ? to : from);
    const kind = aboard > 0 ? "parcel" : "empty";
    legs.push({ kind, from: place, to: entry, departs: leaving(stop.setsOff), arrives: stop.arrival, stop });
    [place, free] = [entry, stop.end];
    if (stop.kind === "passenger") {
      const { pickup, delivery } = serviceTimesOf(instance, instance.passengers[stop.request]);
      place = at(to);
      legs.push({ kind: "ride", from: entry, to: place, departs: stop.start + pickup, arrives: free - delivery, stop });
    } else aboard += stop.kind === "pickup" ? 1 : -1;
  }
  const stop = route.stops.at(-1);
  if (stop && vehicle.end !== undefined)
    legs.push({
      kind: "empty",
      from: place,
      to: at(vehicle.end),
      departs: leaving(route.setsOffForEnd),
      arrives: route.end,
      stop,
      isToEnd: true,
    });
  return legs;
}

function dayOf(routes: readonly ScheduledRoute[], unserved: readonly Trip[]): TimeWindow {
  const rides = unserved.filter(({ stop }) => stop.kind === "passenger").map(({ window }) => window.earliest);
  const starts = [...routes.map(({ departure }) => departure), ...rides];
  const first = starts.reduce((least, start) => Math.min(least, start), starts[0] ?? 0);
  const ends = [...routes.map(({ end }) => end), ...rides.map((start) => start + 1)];
  const last = ends.reduce((most, end) => Math.max(most, end), first + 1);
  return { earliest: 60 * Math.floor(first / 60), latest: 60 * Math.ceil(last / 60) };
}
