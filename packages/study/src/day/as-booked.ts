import type { Instance, Parcel, Passenger, ScheduledRoute, Vehicle } from "@sarp/model";
import type { WithoutForesight } from "../findings.js";
import { STUDY_DEFAULTS, type StudyOptions } from "../options.js";
import { movedTo } from "./fleet.js";
import { pick, stream } from "./random.js";

/** The study's day as a dispatcher gets it. */
export interface BookedDay extends Pick<WithoutForesight, "leastWait"> {
  /** How many rides' windows that widens. */
  readonly widened: number;
  /** How many cars were free to choose their hours, and have been given a shift. */
  readonly rostered: number;
  /** Made-up cars start at other points in each draw, so that no two draws share their luck. */
  draw(draw: number, parcels: readonly Parcel[]): Instance;
}

/** Of the drives between rides in the plan with hindsight, the share that a passenger's wait allows for. */
const DRIVES_IN_REACH = 0.9;

/** `routes` are the plan of the rides alone. */
export function asBooked(
  day: Instance,
  routes: readonly ScheduledRoute[],
  hasOwnCars: boolean,
  { seed = STUDY_DEFAULTS.seed, rules = {} }: StudyOptions,
): BookedDay {
  const leastWait = fairWait(routes);
  const passengers = day.passengers.map((ride): Passenger => {
    const { earliest, latest } = ride.window;
    const { booked = earliest } = ride;
    const keepsWindow = latest > earliest || rules.longestWait !== undefined;
    return {
      ...ride,
      booked,
      window: { earliest, latest: keepsWindow ? latest : Math.max(latest, booked + leastWait) },
    };
  });
  const widened = passengers.filter(({ window }, index) => window.latest > day.passengers[index].window.latest).length;
  const roster = rosterOf(day, routes);
  return {
    leastWait: widened > 0 ? leastWait : null,
    widened,
    rostered: roster.filter((vehicle, index) => vehicle !== day.vehicles[index]).length,
    draw(draw, parcels) {
      const [starts, notices] = [stream(seed, "starts", draw), stream(seed, "notices", draw)];
      const notice = (): number => rules.parcelNotice ?? Math.round(notices() * STUDY_DEFAULTS.mostParcelNotice);
      return {
        ...day,
        passengers,
        parcels: parcels.map((parcel) => ({
          ...parcel,
          booked: parcel.booked ?? parcel.pickupWindow.earliest - notice(),
        })),
        vehicles: hasOwnCars ? roster : roster.map((car) => movedTo(car, pick(passengers, starts).from)),
      };
    },
  };
}

/** The cars of a thin log are far apart, and would reach few rides in a city's usual wait. */
function fairWait(routes: readonly ScheduledRoute[]): number {
  const drives = routes
    .flatMap(({ stops }) => stops.slice(1).map(({ arrival }, before) => arrival - stops[before].end))
    .sort((a, b) => a - b);
  return Math.max(STUDY_DEFAULTS.leastWait, Math.ceil(drives[Math.floor(DRIVES_IN_REACH * drives.length)] ?? 0));
}

/**
 * A dispatcher would start every car in the morning, and have none in the evening. A fleet knows its demand by the hour,
 * so each car gets a shift around its route; and those without a route share the rides' times evenly.
 */
function rosterOf({ vehicles, passengers }: Instance, routes: readonly ScheduledRoute[]): Vehicle[] {
  const middles = new Map(routes.map(({ vehicle, departure, end }) => [vehicle, (departure + end) / 2]));
  const times = passengers.map(({ window }) => window.earliest).sort((a, b) => a - b);
  const idle = [...vehicles.keys()].filter((vehicle) => !middles.has(vehicle));
  for (const [rank, vehicle] of idle.entries())
    middles.set(vehicle, times[Math.floor(((rank + 0.5) / idle.length) * times.length)]);
  return vehicles.map((vehicle, index) => {
    const { window, maxDuration } = vehicle;
    if (window.latest - window.earliest <= maxDuration) return vehicle;
    const wanted = (middles.get(index) as number) - maxDuration / 2;
    const earliest = Math.min(Math.max(wanted, window.earliest), window.latest - maxDuration);
    return { ...vehicle, window: { earliest, latest: earliest + maxDuration } };
  });
}
