import { assertAll, DEFAULTS, type Overrides, type TimeWindow } from "@sarp/model";

export const LAYOUTS = ["uniform", "clustered", "suburban"] as const;
export const TIME_PATTERNS = ["uniform", "rush-hour"] as const;

/** Minutes; or the least and the most, between which a whole number is drawn for each request. */
export type Notice = number | readonly [least: number, most: number];

/** When requests become known. A kind that none of these speaks of is known from the start. */
export interface Bookings {
  /** Before a ride's window opens. It wins over the rule of that name, and is 0 if only `knownRides` is given. */
  readonly notice?: Notice;
  /** Likewise. An all-day parcel is booked at any minute that leaves so long to spare for its delivery. */
  readonly parcelNotice?: Notice;
  /** The share, from 0 to 1, that is known from the start: 1 less the degree of dynamism. */
  readonly knownRides?: number;
  readonly knownParcels?: number;
  /** Keeps a log's own booking times, as the rule `onDemand` does too. */
  readonly logged?: boolean;
}

/** What instances of one family have in common. */
export interface Recipe {
  /** The side of the square in km; 30 when absent. */
  readonly square?: number;
  /** Fits the square so that the mean trip is this many km. Not together with `square`. */
  readonly meanTrip?: number;
  /** 0 to 1440 when absent. */
  readonly day?: TimeWindow;
  readonly layout?: (typeof LAYOUTS)[number];
  readonly times?: (typeof TIME_PATTERNS)[number];
  /** The length in minutes of each parcel's pickup window; parcels have the whole day when absent. */
  readonly parcelWindow?: number;
  /** n − 1 when absent. `fewest` keeps the shortest prefix of those n − 1 that is found to serve all passengers. */
  readonly vehicles?: number | "fewest";
  readonly rules?: Omit<Overrides, "vehicles" | "metric" | "detour">;
  readonly bookings?: Bookings;
}

export interface GenerateOptions extends Recipe {
  readonly passengers: number;
  readonly parcels: number;
  /** A destination is drawn among this many nearest points; `Infinity` for any point. */
  readonly lambda: number;
  readonly seed: number;
  readonly name?: string;
}

const MOST_REQUESTS = 500_000;

export function assertOptions(options: GenerateOptions): void {
  const { passengers, parcels, lambda, seed, vehicles = "fewest", square, meanTrip, parcelWindow = 0 } = options;
  const { day = DEFAULTS.day, layout = "uniform", times = "uniform" } = options;
  const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0 && value <= MOST_REQUESTS;
  const isLength = (value = 1): boolean => value > 0 && value <= 1e5;
  const count = `must be a whole number from 0 to ${MOST_REQUESTS}`;
  const isDay = Number.isInteger(day.earliest) && Number.isInteger(day.latest) && day.earliest < day.latest;
  const fitsDay = parcelWindow >= 0 && (!isDay || parcelWindow <= day.latest - day.earliest);

  const { notice, parcelNotice, knownRides, knownParcels } = { ...options.rules, ...options.bookings };
  const isShare = (value = 0): boolean => value >= 0 && value <= 1;
  const isNotice = (value: Notice = 0): boolean =>
    typeof value === "number" ? value >= 0 && value < Infinity : value.every(isCount) && value[0] <= value[1];
  const minutes = "must be minutes from 0, or a range of whole minutes, the fewer first";

  assertAll([
    ["passengers", isCount(passengers), count],
    ["parcels", isCount(parcels), count],
    [
      "parcels",
      !isCount(passengers) || !isCount(parcels) || isCount(passengers + parcels),
      `with the passengers, must be at most ${MOST_REQUESTS}`,
    ],
    ["vehicles", vehicles === "fewest" || isCount(vehicles), count],
    [
      "lambda",
      lambda === Infinity || (Number.isInteger(lambda) && lambda >= 1),
      "must be a whole number from 1, or inf",
    ],
    ["seed", Number.isSafeInteger(seed), "must be a whole number"],
    ["square", isLength(square), "must be above 0 and at most 100000 km"],
    ["meanTrip", isLength(meanTrip), "must be above 0 and at most 100000 km"],
    ["meanTrip", square === undefined || meanTrip === undefined, "decides the square, so give only one of the two"],
    ["day", isDay, "must be two whole minutes, the earlier first"],
    ["parcelWindow", fitsDay, "must be from 0 to the length of the day"],
    [
      "requiredParcels",
      !options.rules?.requiredParcels,
      "cannot be promised to be solvable, as only the rides are planned here; require the parcels when solving",
    ],
    ["notice", isNotice(notice), minutes],
    ["parcelNotice", isNotice(parcelNotice), minutes],
    ["knownRides", isShare(knownRides), "must be a share from 0 to 1"],
    ["knownParcels", isShare(knownParcels), "must be a share from 0 to 1"],
    ["layout", LAYOUTS.includes(layout), `must be one of ${LAYOUTS.join(", ")}`],
    ["times", TIME_PATTERNS.includes(times), `must be one of ${TIME_PATTERNS.join(", ")}`],
  ]);
}
