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
};

export const SEARCH_SETTINGS = { method: "ils", timeLimit: "", iterations: "", searchSeed: "", threads: "" };

export const DEFAULT_SETTINGS = { ...GENERATOR_SETTINGS, ...RULE_SETTINGS, ...FILE_SETTINGS };

/** All that an instance follows from, besides files. */
export type Settings = Readonly<typeof DEFAULT_SETTINGS>;
export type SearchSettings = Readonly<typeof SEARCH_SETTINGS>;
export type SettingName = keyof Settings | keyof SearchSettings;

export function columnsOf({ columns }: Settings): Record<string, string> {
  try {
    return Object.fromEntries(Object.entries(JSON.parse(columns)).map(([field, column]) => [field, String(column)]));
  } catch {
    // It is blank, or from a link that was cut short.
    return {};
  }
}
