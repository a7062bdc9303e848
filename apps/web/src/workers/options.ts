// From what the forms hold to the packages' options.
import type { ReplayOptions } from "@sarp/dispatch";
import type { LoadOptions } from "@sarp/formats";
import type { CompleteOptions, GenerateOptions } from "@sarp/generator";
import { CARRIAGE_NAMES, InputError, type Overrides, type TimeWindow } from "@sarp/model";
import type { Limits } from "@sarp/solver";
import { STUDY_DEFAULTS } from "@sarp/study";
import { columnsOf, type SearchSettings, type SettingName, type Settings } from "../state/settings.js";

/** More would not fit in every browser's memory. */
const MOST_GENERATED = 50_000;
const RIDES_TO_A_PARCEL = 2;

export function numberIn(text: string, place: SettingName): number | undefined {
  if (text.trim() === "") return undefined;
  const value = /^(inf|∞)$/i.test(text.trim()) ? Infinity : Number(text);
  if (Number.isNaN(value)) throw new InputError([{ place, cause: `"${text}" is not a number` }]);
  return value;
}

const numbersOf = <Key extends SettingName>(
  values: Record<Key, string>,
  ...keys: Key[]
): Partial<Record<Key, number>> =>
  Object.fromEntries(keys.map((key) => [key, numberIn(values[key], key)])) as Partial<Record<Key, number>>;

const isTicked = (text: string): true | undefined => text !== "" || undefined;

function countOf(settings: Settings, place: keyof Settings): number | undefined {
  const count = settings[place].trim() === "fewest" ? undefined : numberIn(settings[place], place);
  if ((count ?? 0) > MOST_GENERATED)
    throw new InputError([{ place, cause: `this page makes at most ${MOST_GENERATED}; the command line makes more` }]);
  return count;
}

export function rulesOf(settings: Settings): Omit<Overrides, "vehicles"> {
  const carriage = CARRIAGE_NAMES.find((name) => name === settings.carriage);
  if (settings.carriage !== "" && !carriage)
    throw new InputError([{ place: "carriage", cause: `"${settings.carriage}" is not known` }]);
  return {
    carriage,
    returns: isTicked(settings.returns),
    optionalRides: isTicked(settings.optionalRides),
    requiredParcels: isTicked(settings.requiredParcels),
    ...numbersOf(settings, "fixedCost", "speed", "maxDuration", "capacity"),
    ...numbersOf(settings, "serviceTime", "passengerServiceTime", "parcelServiceTime"),
    // Each of the two says when a ride is booked, and the form shows only one.
    ...(isTicked(settings.onDemand) ? { onDemand: true } : numbersOf(settings, "notice")),
    ...numbersOf(settings, "parcelNotice", "longestWait"),
    fares: numbersOf(settings, "passengerBase", "passengerPerKm", "parcelBase", "parcelPerKm", "costPerKm"),
  };
}

/** The generator plans only the rides, so it cannot promise that all parcels fit. They are required afterwards. */
const recipeRulesOf = (settings: Settings): GenerateOptions["rules"] => ({
  ...rulesOf(settings),
  requiredParcels: undefined,
});

export function generateOptionsOf(settings: Settings): GenerateOptions {
  const {
    dayFrom = 0,
    dayTo = 24,
    lambda = Infinity,
    seed = 1,
    parcelWindow,
  } = numbersOf(settings, "dayFrom", "dayTo", "lambda", "seed", "parcelWindow");
  return {
    passengers: countOf(settings, "passengers") ?? 0,
    parcels: countOf(settings, "parcels") ?? 0,
    vehicles: settings.vehicles.trim() === "fewest" ? "fewest" : countOf(settings, "vehicles"),
    day: { earliest: Math.round(60 * dayFrom), latest: Math.round(60 * dayTo) },
    ...{ lambda, seed, parcelWindow },
    layout: settings.layout as GenerateOptions["layout"],
    times: settings.times as GenerateOptions["times"],
    rules: recipeRulesOf(settings),
  };
}

export function completeOptionsOf(settings: Settings, rides: number): CompleteOptions {
  const {
    madeUpLambda = Infinity,
    madeUpSeed = 1,
    madeUpWindow,
  } = numbersOf(settings, "madeUpLambda", "madeUpSeed", "madeUpWindow");
  return {
    parcels: countOf(settings, "madeUpParcels") ?? Math.ceil(rides / RIDES_TO_A_PARCEL),
    vehicles: countOf(settings, "madeUpVehicles") ?? "fewest",
    lambda: madeUpLambda,
    seed: madeUpSeed,
    parcelWindow: madeUpWindow,
    rules: recipeRulesOf(settings),
  };
}

function startOf(text: string): Pick<LoadOptions, "start" | "startPlace"> {
  if (text === "") return {};
  if (!text.includes(",") || /\p{L}{2}/u.test(text)) return { startPlace: text };
  const [x, y, more] = text.split(",").map((part) => numberIn(part, "start"));
  if (x === undefined || y === undefined || more !== undefined)
    throw new InputError([{ place: "start", cause: "needs two numbers, such as 52.52,13.40" }]);
  return { start: { x, y } };
}

/** How to read the cells. */
export function tableOptionsOf(settings: Settings): LoadOptions {
  const { day, decimal, dateOrder, timeUnit, timeZone, xyUnit, encoding } = settings;
  const chosen = Object.entries({ day, decimal, dateOrder, timeUnit, timeZone, xyUnit, encoding }).filter(
    ([, value]) => value !== "",
  );
  return {
    ...Object.fromEntries(chosen),
    columns: columnsOf(settings),
    skipBadRows: isTicked(settings.skipBadRows),
    loggedTrips: isTicked(settings.loggedTrips),
    keepFarOff: isTicked(settings.keepFarOff),
  };
}

export const travelOptionsOf = (settings: Settings): LoadOptions => ({
  ...numbersOf(settings, "speed", "detour"),
  metric: (settings.metric || undefined) as LoadOptions["metric"],
});

export const fleetOptionsOf = ({ fleet, start }: Settings): LoadOptions => ({
  vehicles: numberIn(fleet, "fleet"),
  ...startOf(start.trim()),
});

export function volumesOf({ studyVolumes }: Settings): number[] | undefined {
  const listed = studyVolumes.split(/[\s,;]+/).filter(Boolean);
  return listed.length > 0 ? listed.map((text) => numberIn(text, "studyVolumes") as number) : undefined;
}

export function parcelHoursOf(settings: Settings): TimeWindow | undefined {
  const { studyFrom, studyTo } = numbersOf(settings, "studyFrom", "studyTo");
  if ((studyFrom ?? studyTo) === undefined) return undefined;
  const minuteOf = (hour: number | undefined, end: keyof TimeWindow): number =>
    hour === undefined ? STUDY_DEFAULTS.parcelHours[end] : Math.round(60 * hour);
  return { earliest: minuteOf(studyFrom, "earliest"), latest: minuteOf(studyTo, "latest") };
}

function wholeIn(search: SearchSettings, place: keyof SearchSettings): number | undefined {
  const value = numberIn(search[place], place);
  if (value === undefined || Number.isSafeInteger(value)) return value;
  throw new InputError([{ place, cause: "must be a whole number" }]);
}

export const limitsOf = (search: SearchSettings): Limits => ({
  ...numbersOf(search, "timeLimit", "iterations", "threads"),
  seed: wholeIn(search, "searchSeed"),
});

export const replayOptionsOf = (search: SearchSettings): ReplayOptions => ({
  ...numbersOf(search, "every"),
  iterations: wholeIn(search, "replayIterations"),
  seed: wholeIn(search, "searchSeed"),
});
