import { InputError } from "./input-error.js";
import type { Carriage, Fares, Instance, MetricName, RequestTerms, Travel } from "./instance.js";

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
}

/** A copy of the instance under other rules. What is left undefined stays as it is. */
export function withOverrides(instance: Instance, overrides: Overrides): Instance {
  const listed = instance.vehicles.length;
  const { vehicles = listed, maxDuration, capacity, fixedCost, serviceTime = instance.serviceTime } = overrides;
  if (!Number.isInteger(vehicles) || vehicles < 0 || vehicles > listed) {
    throw new InputError(`${vehicles} vehicles were asked for, but the instance lists ${listed}`);
  }
  assertFixedWithin(instance, vehicles);
  const { carriage, returns, optionalRides, requiredParcels, passengerServiceTime, parcelServiceTime } = overrides;
  const vehicleRules = defined({ maxDuration, capacity, fixedCost });
  return {
    ...instance,
    ...defined({ carriage }),
    travel: overrideTravel(instance, overrides),
    fares: { ...instance.fares, ...defined(overrides.fares ?? {}) },
    serviceTime,
    passengers: timeAll(setOnAll(instance.passengers, { optional: optionalRides }), passengerServiceTime),
    parcels: timeAll(setOnAll(instance.parcels, { required: requiredParcels }), parcelServiceTime),
    vehicles: instance.vehicles.slice(0, vehicles).map(({ end, ...vehicle }) => {
      const ownEnd = returns === undefined ? end : returns ? vehicle.start : undefined;
      return { ...vehicle, ...vehicleRules, ...defined({ end: ownEnd }) };
    }),
  };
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
