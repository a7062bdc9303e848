import { InputError } from "./input-error.js";
import type { Carriage, Fares, Instance, MetricName, Parcel, Passenger, RequestTerms, Travel } from "./instance.js";

/** Rules to solve an instance under, in place of its own. */
export interface Overrides {
  /** Keeps only this many vehicles, from the front of the list. */
  readonly vehicles?: number;
  readonly maxDuration?: number;
  readonly capacity?: number;
  readonly fixedCost?: number;
  /** Replaces a matrix too. */
  readonly metric?: MetricName;
  readonly detour?: number;
  readonly speed?: number;
  readonly serviceTime?: number;
  readonly fares?: Partial<Fares>;
  readonly carriage?: Carriage;
  /** Makes every vehicle end at its start. False takes every vehicle's end away. */
  readonly returns?: boolean;
  /** Makes every ride optional. False makes every one required. */
  readonly optionalRides?: boolean;
  /** Makes every parcel required. False makes every one optional. */
  readonly requiredParcels?: boolean;
  /** Gives every passenger this service time of its own, at both ends. */
  readonly passengerServiceTime?: number;
  /** Gives every parcel this service time of its own, at both ends. */
  readonly parcelServiceTime?: number;
  /**
   * Opens each ride's window when it is booked, or books it when its window opens if it has no booking time.
   * One that is booked more than an hour ahead is a reservation, and stays. It comes before the next two.
   */
  readonly onDemand?: boolean;
  /** Closes every ride's window this many minutes after it opens. */
  readonly longestWait?: number;
  /** Books every ride this many minutes before its window opens. */
  readonly notice?: number;
  /** Books every parcel this many minutes before its pickup window opens. */
  readonly parcelNotice?: number;
}

/** A ride that is booked further ahead is not wanted at once. */
const LONGEST_WAIT_ON_DEMAND = 60;

/** A copy of the instance under other rules. What is left undefined stays as it is. */
export function withOverrides(instance: Instance, overrides: Overrides): Instance {
  const listed = instance.vehicles.length;
  const { vehicles = listed, maxDuration, capacity, fixedCost, serviceTime = instance.serviceTime } = overrides;
  if (!Number.isInteger(vehicles) || vehicles < 0 || vehicles > listed) {
    throw new InputError(`${vehicles} vehicles were asked for, but the instance lists ${listed}`);
  }
  assertFixedWithin(instance, vehicles);
  const { carriage, returns, optionalRides, requiredParcels, passengerServiceTime, parcelServiceTime } = overrides;
  const { notice, parcelNotice, longestWait } = overrides;
  for (const [place, minutes = 0] of Object.entries({ notice, parcelNotice, longestWait }))
    if (!(minutes >= 0 && minutes < Infinity)) throw new InputError([{ place, cause: "must be a number from 0" }]);
  const [passengers, parcels] = [bookRides(instance.passengers, overrides), bookParcels(instance.parcels, overrides)];
  const vehicleRules = defined({ maxDuration, capacity, fixedCost });
  return {
    ...instance,
    ...defined({ carriage }),
    travel: overrideTravel(instance, overrides),
    fares: { ...instance.fares, ...defined(overrides.fares ?? {}) },
    serviceTime,
    passengers: timeAll(setOnAll(passengers, { optional: optionalRides }), passengerServiceTime),
    parcels: timeAll(setOnAll(parcels, { required: requiredParcels }), parcelServiceTime),
    vehicles: instance.vehicles.slice(0, vehicles).map(({ end, ...vehicle }) => {
      const ownEnd = returns === undefined ? end : returns ? vehicle.start : undefined;
      return { ...vehicle, ...vehicleRules, ...defined({ end: ownEnd }) };
    }),
  };
}

function bookRides(rides: readonly Passenger[], { onDemand, longestWait, notice }: Overrides): readonly Passenger[] {
  if (!onDemand && longestWait === undefined && notice === undefined) return rides;
  return rides.map((ride) => {
    let { booked } = ride;
    let { earliest, latest } = ride.window;
    if (onDemand) {
      booked ??= earliest;
      if (earliest - booked <= LONGEST_WAIT_ON_DEMAND) [earliest, latest] = [booked, Math.max(latest, booked)];
    }
    if (longestWait !== undefined) latest = earliest + longestWait;
    if (notice !== undefined) booked = earliest - notice;
    return { ...ride, window: { earliest, latest }, ...defined({ booked }) };
  });
}

function bookParcels(parcels: readonly Parcel[], { parcelNotice }: Overrides): readonly Parcel[] {
  if (parcelNotice === undefined) return parcels;
  return parcels.map((parcel) => ({ ...parcel, booked: parcel.pickupWindow.earliest - parcelNotice }));
}

function setOnAll<Item>(items: readonly Item[], values: Partial<Item>): readonly Item[] {
  const given = defined(values);
  return Object.keys(given).length === 0 ? items : items.map((item) => ({ ...item, ...given }));
}

function timeAll<Item extends RequestTerms>(items: readonly Item[], serviceTime?: number): readonly Item[] {
  if (serviceTime === undefined) return items;
  return items.map(({ pickupServiceTime, deliveryServiceTime, ...rest }) => ({ ...rest, serviceTime }) as Item);
}

function assertFixedWithin({ passengers, parcels, vehicles }: Instance, kept: number): void {
  const isCutOff = ({ vehicle = -1 }: RequestTerms): boolean => vehicle >= kept && vehicle < vehicles.length;
  const [ride, parcel] = [passengers.find(isCutOff), parcels.find(isCutOff)];
  const request = ride ?? parcel;
  if (request === undefined) return;
  const fixed = `${ride ? "passenger" : "parcel"} ${request.id} is fixed to vehicle ${vehicles[request.vehicle as number].id}`;
  throw new InputError(`${fixed}, which is not among the first ${kept}`);
}

function overrideTravel({ travel, locations }: Instance, { metric, detour, speed }: Overrides): Travel {
  if (travel.metric !== "matrix") return { ...travel, ...defined({ metric, detour, speed }) };
  if (metric !== undefined) {
    if (locations.length === 0) throw new InputError(`the metric ${metric} needs coordinates; there is only a matrix`);
    return { metric, speed: speed ?? travel.speed, ...defined({ detour }) };
  }
  if (detour !== undefined) throw new InputError("a detour factor does not apply to a matrix of distances");
  if (speed !== undefined && travel.durations) throw new InputError("a speed does not apply to a matrix of durations");
  return { ...travel, ...defined({ speed }) };
}

function defined<Values extends object>(values: Values): Partial<Values> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<Values>;
}
