// What the forms hold, as typed. A blank leaves the choice to the file or to the defaults, and a ticked box is "yes".

export const GENERATOR_SETTINGS = {
  passengers: "12",
  parcels: "8",
  vehicles: "",
  lambda: "5",
  seed: "1",
  layout: "uniform",
  times: "uniform",
  parcelWindow: "",
  dayFrom: "",
  dayTo: "",
};

export const BOOKING_SETTINGS = { notice: "", parcelNotice: "", longestWait: "", onDemand: "" };

export const RULE_SETTINGS = {
  carriage: "",
  returns: "",
  optionalRides: "",
  requiredParcels: "",
  passengerBase: "",
  passengerPerKm: "",
  parcelBase: "",
  parcelPerKm: "",
  costPerKm: "",
  fixedCost: "",
  speed: "",
  maxDuration: "",
  capacity: "",
  serviceTime: "",
  passengerServiceTime: "",
  parcelServiceTime: "",
  ...BOOKING_SETTINGS,
};

/** These go with the files that are open. */
export const FILE_SETTINGS = {
  day: "",
  skipBadRows: "",
  keepFarOff: "",
  loggedTrips: "",
  /** JSON, from each field to its column's header or number. */
  columns: "",
  fleet: "",
  start: "",
  metric: "",
  detour: "",
  decimal: "",
  dateOrder: "",
  timeUnit: "",
  timeZone: "",
  xyUnit: "",
  encoding: "",
  makeUp: "",
  madeUpParcels: "",
  madeUpVehicles: "",
  madeUpLambda: "5",
  madeUpWindow: "",
  madeUpSeed: "1",
  studyVolumes: "",
  studyDraws: "",
  studyVehicles: "",
  studySpare: "",
  studyParcelKm: "",
  studyFrom: "",
  studyTo: "",
  studyDueWithin: "",
  studyVanCapacity: "",
  studyCurrency: "",
  studySeconds: "",
  studySeed: "",
  studyNoReplay: "",
};

export const SEARCH_SETTINGS = {
  method: "ils",
  timeLimit: "",
  iterations: "",
  searchSeed: "",
  threads: "",
  policy: "search",
  every: "",
  replayIterations: "",
};

export const DEFAULT_SETTINGS = { ...GENERATOR_SETTINGS, ...RULE_SETTINGS, ...FILE_SETTINGS };

/** All that an instance follows from, besides files. */
export type Settings = Readonly<typeof DEFAULT_SETTINGS>;
export type SearchSettings = Readonly<typeof SEARCH_SETTINGS>;
export type SettingName = keyof Settings | keyof SearchSettings;

export const isReplay = (search: Pick<SearchSettings, "method"> | undefined): boolean => search?.method === "replay";

/** The command line's flags for reading files, and the settings that stand for them. */
export const FLAGS_OF_READING: Readonly<Record<string, keyof Settings>> = {
  day: "day",
  "skip-bad-rows": "skipBadRows",
  "keep-far-off": "keepFarOff",
  column: "columns",
  vehicles: "fleet",
  start: "start",
  metric: "metric",
  speed: "speed",
  detour: "detour",
  decimal: "decimal",
  "date-order": "dateOrder",
  "time-unit": "timeUnit",
  "time-zone": "timeZone",
  "xy-unit": "xyUnit",
  encoding: "encoding",
};

export function columnsOf({ columns }: Settings): Record<string, string> {
  try {
    return Object.fromEntries(Object.entries(JSON.parse(columns)).map(([field, column]) => [field, String(column)]));
  } catch {
    // It is blank, or from a link that was cut short.
    return {};
  }
}
