import type { PolicyName } from "@sarp/dispatch";
import type { Field, LoadOptions } from "@sarp/formats";
import type { FamilyName, Recipe } from "@sarp/generator";
import { CARRIAGE_NAMES, CARRIAGE_RULES, type MetricName } from "@sarp/model";
import type { Status } from "@sarp/solver";
import type { SettingName } from "../state/settings.js";

/** From each value to its words. Where a package names the values, its type keeps the list whole. */
type Words<Value extends string | undefined> = Readonly<Record<NonNullable<Value>, string>>;

/** What each control is called, on the page and in messages. */
export const LABELS: Words<SettingName> = {
  passengers: "Passengers",
  parcels: "Parcels",
  vehicles: "Vehicles, or “fewest”",
  lambda: "λ, nearest points",
  seed: "Seed",
  layout: "Places",
  times: "Times",
  parcelWindow: "Pickup window, min",
  dayFrom: "Day from, hour",
  dayTo: "Day to, hour",
  carriage: "How parcels and rides mix",
  returns: "Vehicles return to their start",
  optionalRides: "Rides may be turned down",
  requiredParcels: "Every parcel must be carried",
  passengerBase: "Ride base fare",
  passengerPerKm: "Ride fare per km",
  parcelBase: "Parcel base fare",
  parcelPerKm: "Parcel fare per km",
  costPerKm: "Cost per km",
  fixedCost: "Cost per vehicle",
  speed: "Speed, km/h",
  maxDuration: "Longest shift, min",
  capacity: "Parcel capacity",
  serviceTime: "Each stop, min",
  passengerServiceTime: "A ride's stop, min",
  parcelServiceTime: "A parcel's stop, min",
  notice: "Rides booked ahead, min",
  parcelNotice: "Parcels booked ahead, min",
  longestWait: "Longest wait, min",
  onDemand: "Rides are wanted as soon as booked",
  day: "Day",
  skipBadRows: "Skip bad rows",
  loggedTrips: "Use each ride's logged minutes and km",
  keepFarOff: "Keep far-off points",
  columns: "Columns",
  fleet: "Number of vehicles",
  start: "Vehicles start at",
  metric: "Distances",
  detour: "Detour factor",
  decimal: "Decimal mark",
  dateOrder: "Order in dates",
  timeUnit: "Plain numbers as times",
  timeZone: "Time zone",
  xyUnit: "Unit of x and y",
  encoding: "Text encoding",
  makeUp: "Make up what is missing",
  madeUpParcels: "Parcels to make up",
  madeUpVehicles: "Vehicles to make up",
  madeUpLambda: "A parcel goes",
  madeUpWindow: "Minutes for its pickup",
  madeUpSeed: "Random draw",
  studyVolumes: "Parcels offered",
  studyDraws: "Draws of each",
  studyVehicles: "Cars",
  studySpare: "Spare cars, %",
  studyParcelKm: "A parcel goes, km",
  studyFrom: "Ready from, hour",
  studyTo: "Ready until, hour",
  studyDueWithin: "Due within, min",
  studyVanCapacity: "Room in a van",
  studyCurrency: "Currency",
  studySeconds: "Seconds at most",
  studySeed: "Seed of the study",
  studyNoReplay: "Leave out the gain without foresight, which is quicker",
  method: "Method",
  timeLimit: "Seconds",
  iterations: "Iterations",
  searchSeed: "Search seed",
  threads: "Threads",
  policy: "Dispatcher",
  every: "Every, min",
  replayIterations: "Steps a decision",
};

export const FIELD_WORDS: Words<Field> = {
  kind: "kind of row",
  id: "id",
  from_lat: "start latitude",
  from_lon: "start longitude",
  to_lat: "end latitude",
  to_lon: "end longitude",
  from_x: "start x",
  from_y: "start y",
  to_x: "end x",
  to_y: "end y",
  from: "start place",
  to: "end place",
  path: "path from start to end",
  date: "date",
  time: "pickup time",
  earliest: "earliest",
  latest: "latest",
  delivery_earliest: "earliest delivery",
  delivery_latest: "latest delivery",
  size: "parcel size",
  fare: "fare",
  capacity: "capacity",
  max_duration: "longest shift",
  fixed_cost: "cost of the vehicle",
  optional: "may be turned down",
  required: "must be carried",
  service_time: "minutes at a stop",
  pickup_service_time: "minutes at the pickup",
  delivery_service_time: "minutes at the delivery",
  fixed_vehicle: "its only vehicle",
  booked: "time of booking",
  booked_date: "date of booking",
  dropoff_time: "drop-off time",
  duration: "duration",
  distance: "distance driven",
  status: "status",
  cancelled: "cancelled",
};

export const METHODS = {
  ils: "Search for a good plan",
  exact: "Prove the best plan (small days)",
  paper: "The paper's search (for reference)",
};

export const POLICIES: Words<PolicyName> = {
  search: "Search for a good plan",
  insertion: "Plain insertion (for reference)",
};

export const STATUSES: Words<Status> = {
  optimal: "proved best",
  feasible: "plan found",
  infeasible: "no plan exists",
  unknown: "no plan found",
};

/** From loose to strict. */
export const CARRIAGES: Readonly<Record<string, string>> = Object.fromEntries(
  CARRIAGE_NAMES.toReversed().map((name) => [
    name,
    `${name === "free" ? "Shared" : name[0].toUpperCase() + name.slice(1)}: ${CARRIAGE_RULES[name].summary}`,
  ]),
);

export const METRICS: Words<MetricName> = {
  haversine: "great circle, from degrees",
  "manhattan-km": "street grid, from degrees",
  euclidean: "straight, from km",
  "euclidean-floor1": "straight, rounded down to 0.1",
  grubhub: "as in the Grubhub files",
};

export const DECIMALS: Words<LoadOptions["decimal"]> = { point: "point, as in 1.5", comma: "comma, as in 1,5" };
export const DATE_ORDERS: Words<LoadOptions["dateOrder"]> = { dmy: "day first", mdy: "month first" };
export const TIME_UNITS: Words<LoadOptions["timeUnit"]> = {
  minutes: "minutes",
  hours: "hours",
  days: "days",
  seconds: "seconds",
  hhmm: "hhmm: 930 is 09:30",
};
export const XY_UNITS: Words<LoadOptions["xyUnit"]> = { km: "kilometres", m: "metres", mi: "miles", ft: "feet" };
export const LAYOUTS: Words<Recipe["layout"]> = { uniform: "uniform", clustered: "clustered", suburban: "suburban" };
export const TIME_PATTERNS: Words<Recipe["times"]> = { uniform: "uniform", "rush-hour": "rush hours" };
export const FAMILIES: Words<FamilyName> = {
  md: "md",
  "md-medium": "md-medium",
  "md-large": "md-large",
  day: "day",
  city: "city",
  "md-online": "md-online",
};
export const FOLDED_DAYS = "all days laid over one";
