import {
  assertAll,
  assertValid,
  checkPlan,
  InputError,
  type Instance,
  type Parcel,
  type Passenger,
  type TimeWindow,
  withOverrides,
} from "@sarp/model";
import { unbooked, withBookings } from "../bookings.js";
import { drawDistinct } from "../draws.js";
import { assertOptions, type Bookings, type Recipe } from "../options.js";
import { below, stream } from "../random.js";
import { timeParcel } from "../times.js";
import { drawsFor } from "../witness.js";
import { withoutUnusedLocations } from "./compact.js";
import { type Fleet, fleetFor } from "./fleet.js";
import { drawTrips } from "./parcels.js";

const DAY = 1440;

export interface CompleteOptions extends Pick<Recipe, "parcelWindow" | "rules"> {
  readonly bookings?: Bookings;
  /** A random sample of so many rides; all of them when absent. */
  readonly passengers?: number;
  readonly parcels: number;
  /** `fewest`, also when absent, is as few as are found to serve every ride. */
  readonly vehicles?: number | "fewest";
  /** A destination is drawn among this many nearest points; `Infinity` for any point. */
  readonly lambda: number;
  readonly seed: number;
  readonly name?: string;
}

/** The fleet that was asked for is smaller than any that was found to serve every ride. */
export class FleetTooSmall extends InputError {
  constructor(
    asked: number,
    readonly needed: number,
  ) {
    const cause = `found no way for ${asked} to serve every ride; ${needed} can, so give at least that many, or fewest`;
    super([{ place: "vehicles", cause }]);
  }
}

/**
 * A log's rides, with made-up parcels and vehicles in place of any that it has, all at the rides' own points.
 * A plan that serves all required passengers is known to exist.
 */
export function completeLog(given: Instance, options: CompleteOptions): Instance {
  const { parcels: count, lambda, seed, parcelWindow, vehicles: size = "fewest" } = options;
  const logged = given.passengers.length;
  const { passengers: wanted = logged } = options;
  const { rules, bookings } = options;
  assertOptions({ passengers: wanted, parcels: count, lambda, seed, vehicles: size, parcelWindow, rules, bookings });
  assertAll([["passengers", logged > 0 && wanted <= logged, `the log has ${logged} rides`]]);
  if (bookings?.logged && given.passengers.every(({ booked }) => booked === undefined))
    throw new InputError("the log has no booking times to keep; name their column as booked, or give a notice");
  // Unasked, booking times would change what a seed gives.
  const rides = bookings?.logged || rules?.onDemand ? given.passengers : given.passengers.map(unbooked);
  const log = withOverrides({ ...given, passengers: rides, parcels: [], vehicles: [] }, { ...rules });
  assertValid(log);
  const ends = log.passengers.flatMap(({ from, to }) => [from, to]);
  // As logged: a ride that is wanted just before midnight must not add a whole day.
  const days = daysOf(given.passengers);
  const { passengers, fleet } = sampleWithFleet(log, ends, days, wanted, options);

  const serviceTime = rules?.parcelServiceTime;
  const forWindows = stream(seed, "log parcels", lambda);
  const parcels = drawTrips(log, ends, count, lambda, seed).map(([from, to], index) => {
    const parcel: Parcel = {
      id: madeUp(index),
      from,
      to,
      pickupWindow: days,
      deliveryWindow: days,
      size: 1,
      ...(serviceTime !== undefined && { serviceTime }),
    };
    return parcelWindow === undefined ? parcel : timeParcel(log, parcel, parcelWindow, forWindows);
  });
  const vehicles = fleet.vehicles
    .slice(0, size === "fewest" ? Math.max(1, fleet.needed) : size)
    .map((vehicle, index) => ({ ...vehicle, id: madeUp(index) }));
  const name = options.name ?? `${log.name} with made-up parcels and vehicles`;
  const instance = withoutUnusedLocations({ ...log, name, passengers, parcels, vehicles });
  assertValid(instance);
  const plan = { routes: fleet.plan.routes.filter(({ vehicle }) => vehicle < vehicles.length) };
  if (!checkPlan(instance, plan).feasible) throw new Error("the generator's own plan breaks a rule");
  return withBookings(instance, options);
}

const madeUp = (index: number): string => `made-up-${index + 1}`;

/** The whole days on which rides start. */
function daysOf(passengers: readonly Passenger[]): TimeWindow {
  const first = passengers.reduce((least, { window }) => Math.min(least, window.earliest), Infinity);
  const last = passengers.reduce((most, { window }) => Math.max(most, window.earliest), -Infinity);
  return { earliest: Math.floor(first / DAY) * DAY, latest: (Math.floor(last / DAY) + 1) * DAY };
}

/** A sample is drawn again until the fleet can serve it. */
function sampleWithFleet(
  log: Instance,
  ends: readonly number[],
  days: TimeWindow,
  count: number,
  { seed, vehicles: size = "fewest", rules }: CompleteOptions,
): { passengers: readonly Passenger[]; fleet: Fleet } {
  const [forRides, forStarts] = [stream(seed, "log rides"), stream(seed, "log starts")];
  const starts = Array.from(
    { length: Math.max(1, count, size === "fewest" ? 0 : size) },
    () => ends[below(forStarts, ends.length)],
  );
  const isWhole = count === log.passengers.length;
  const draws = isWhole ? 1 : drawsFor(count);
  let least = Infinity;
  for (let draw = 0; draw < draws; draw++) {
    const chosen = isWhole ? undefined : new Set(drawDistinct(log.passengers, count, forRides));
    const passengers = log.passengers.filter((passenger) => chosen?.has(passenger) ?? true);
    const fleet = fleetFor({ ...log, passengers }, starts, days, rules);
    if (size === "fewest" || fleet.needed <= size || rules?.optionalRides) return { passengers, fleet };
    least = Math.min(least, fleet.needed);
  }
  throw new FleetTooSmall(size as number, least);
}
