import {
  assertAll,
  assertValid,
  DEFAULTS,
  InputError,
  type Instance,
  type Parcel,
  type RequestTerms,
  withOverrides,
} from "@sarp/model";
import { STUDY_DEFAULTS, type StudyOptions } from "../options.js";
import { mean } from "../statistics.js";

/** The log under the user's rules, and under the study's defaults wherever those are silent. */
export interface Terms {
  readonly day: Instance;
  /** Rising. */
  readonly volumes: readonly number[];
  readonly passengerServiceTime: number;
  readonly parcelServiceTime: number;
  /** Of a car that has none of its own. */
  readonly capacity: number;
  readonly vanCapacity: number;
}

const SHARES_OF_RIDES = [0.05, 0.15, 0.45];
const LEAST_VOLUMES = [2, 6, 18];
const SHARES_OF_OWN_PARCELS = [0.25, 0.5, 1];

/** What the user set for every stop, if anything. */
export const givenServiceTime = (log: Instance, { rules }: StudyOptions): number | undefined =>
  rules?.serviceTime ?? (log.serviceTime === DEFAULTS.serviceTime ? undefined : log.serviceTime);

export function termsOf(log: Instance, options: StudyOptions): Terms {
  if (log.passengers.length === 0) throw new InputError("there are no rides to study");
  assertNothingIdle(log, options);
  const { rules = {} } = options;
  const ruled = withOverrides(log, { ...rules, vehicles: log.vehicles.length > 0 ? options.vehicles : undefined });
  const forAll = givenServiceTime(log, options);
  const passengerServiceTime = rules.passengerServiceTime ?? forAll ?? STUDY_DEFAULTS.passengerServiceTime;
  const parcelServiceTime = rules.parcelServiceTime ?? forAll ?? STUDY_DEFAULTS.parcelServiceTime;
  const capacity = rules.capacity ?? roomFor(STUDY_DEFAULTS.capacity, log.parcels);
  const day: Instance = {
    ...ruled,
    passengers: timed(ruled.passengers, passengerServiceTime),
    parcels: timed(ruled.parcels, parcelServiceTime),
    vehicles: ruled.vehicles.map((vehicle) => ({ ...vehicle, capacity: vehicle.capacity ?? capacity })),
  };
  assertValid(day);
  const volumes = [...new Set(options.volumes ?? defaultVolumes(log))].sort((a, b) => a - b);
  const vanCapacity = options.vanCapacity ?? roomFor(STUDY_DEFAULTS.vanCapacity, log.parcels);
  return { day, volumes, passengerServiceTime, parcelServiceTime, capacity, vanCapacity };
}

function assertNothingIdle({ parcels, vehicles }: Instance, options: StudyOptions): void {
  const { volumes = [], spare } = options;
  const isMadeUp = parcels.length === 0;
  assertAll([
    ["volumes", isMadeUp || volumes.every((volume) => volume <= parcels.length), `only ${parcels.length} are listed`],
    ...(["parcelKm", "parcelHours", "dueWithin"] as const).map(
      (name) => [name, isMadeUp || options[name] === undefined, "is for made-up parcels, and these are given"] as const,
    ),
    [
      "spare",
      spare === undefined || (vehicles.length === 0 && options.vehicles === undefined),
      "is for a fleet whose size is not given",
    ],
  ]);
}

const timed = <Request extends RequestTerms>(requests: readonly Request[], minutes: number): Request[] =>
  requests.map((request) => ({ ...request, serviceTime: request.serviceTime ?? minutes }));

/** Users' sizes may be kilograms or litres, so room is counted in parcels of their mean size. The largest always fits. */
function roomFor(count: number, parcels: readonly Parcel[]): number {
  const sizes = parcels.map(({ size }) => size);
  return sizes.reduce((room, size) => Math.max(room, size), Math.ceil(count * (mean(sizes) || 1)));
}

function defaultVolumes({ passengers, parcels }: Instance): number[] {
  if (parcels.length > 0) return SHARES_OF_OWN_PARCELS.map((share) => Math.ceil(share * parcels.length));
  return SHARES_OF_RIDES.map((share, index) => Math.max(LEAST_VOLUMES[index], roundly(share * passengers.length)));
}

/** To the nearest half of its leading digit's unit: 296 is 300, and 1,480 is 1,500. */
function roundly(count: number): number {
  const step = Math.max(1, 10 ** (String(Math.round(count)).length - 1) / 2);
  return Math.round(count / step) * step;
}
