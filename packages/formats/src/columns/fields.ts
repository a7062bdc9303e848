export type Kind = "passenger" | "parcel" | "vehicle";

const FROM = "from|pickup|origin|orig|start|source|depot|home|pu|o|collection";
const TO = "to|dropoff|drop|destination|dest|delivery|end|target|do|d";

/** A column of a point: `pickup_lat`, `lat_from`, `lat1`; and plain `lat` for where a row starts. */
const coordinate = (side: string, axis: string, number: 1 | 2): string =>
  `(${side})(${axis})|(${axis})(${side}|${number})${number === 1 ? `|${axis}` : ""}`;

const TIME = "(time|datetime|at)?";

const SPAN = "time|duration|minutes";

/** `pickup service time` or `service time at pickup`; or by the `work` that is done there, as in `loading minutes`. */
const serviceAt = (side: string, work: string): string =>
  `(${side})(service|handling|dwell)(${SPAN})?|(service|handling|dwell)(${SPAN})?(at)?(${side})|(${work})(duration|minutes)`;

/** The fields of a table, and the headers that each answers to once case, spaces and punctuation are gone. */
const SPELLINGS: Partial<Record<Field, string>> = {
  kind: "kind|type|category|(request|record|row|job)(type|kind)",
  id: "id|ref|reference|(request|ride|trip|passenger|parcel|package|order|vehicle|car|driver|booking)(id|no|number|ref)",
  from_lat: coordinate(FROM, "lat|latitude", 1),
  from_lon: coordinate(FROM, "lon|lng|long|longitude", 1),
  to_lat: coordinate(TO, "lat|latitude", 2),
  to_lon: coordinate(TO, "lon|lng|long|longitude", 2),
  from_x: coordinate(FROM, "x", 1),
  from_y: coordinate(FROM, "y", 1),
  to_x: coordinate(TO, "x", 2),
  to_y: coordinate(TO, "y", 2),
  from: "(from|pickup|origin|start|depot)(location|index|node|zone)?",
  to: "(to|dropoff|destination|delivery)(location|index|node|zone)?",
  date: "(pickup|ride|trip|service)?date|day",
  time: "time|datetime|timestamp|when|(tpep|lpep)?(pickup|ride|departure|scheduled)(time|datetime|at)|departure",
  earliest: `(pickup)?earliest(pickup)?${TIME}|ready${TIME}|(pickup|time|available|shift)from|(pickup)?(window|tw)(start|open)|shift(start|begin)|pickup(start|after)|starttime`,
  latest: `(pickup)?latest(pickup)?${TIME}|(pickup|time|available|shift)(to|until|by)|(pickup)?(window|tw)(end|close)|shiftend|pickup(end|before)`,
  delivery_earliest: "deliver(y)?(earliest|from|after|(window)?start)|earliestdelivery|dropoff(earliest|from)",
  delivery_latest:
    "deliver(y)?(latest|by|to|until|before|deadline|(window)?end)|latestdelivery|dropoff(latest|by)|deadline|due(time)?",
  size: "(parcel)?(size|volume|weight)|load|demand|units",
  fare: "fare(amount)?|price|revenue|fee",
  capacity: "(parcel)?capacity|maxload",
  max_duration:
    "max(imum)?(duration|shift|hours|minutes)(hours|minutes|min)?|longestshift|shift(length|duration|hours|minutes)",
  fixed_cost: "(fixed|daily)cost",
  optional: "(is)?optional(ride)?",
  required: "(is)?(required|mandatory)(parcel)?|must(serve|carry|deliver)",
  service_time: "(service|handling|dwell)(time|duration|minutes)",
  pickup_service_time: serviceAt("pickup|collection|origin|from|pu", "loading|boarding"),
  delivery_service_time: serviceAt("delivery|dropoff|drop|destination|to|do", "unloading|alighting"),
  fixed_vehicle: "(fixed|assigned|only|required)(vehicle|car|driver)(id)?",
};

const MOMENT_FIELDS = ["time", "earliest", "latest", "delivery_earliest", "delivery_latest"] as const;
const SERVICE_FIELDS = ["service_time", "pickup_service_time", "delivery_service_time"] as const;

/** What a log records of a ride that was made, or was not. Their headers are known by their words alone. */
const LOG_FIELDS = ["dropoff_time", "duration", "distance", "status", "cancelled"] as const;

/** When a request became known. Only a replay needs that, so these columns have no say in how the others are read. */
export const BOOKING_FIELDS = ["booked", "booked_date"] as const;

export type Field = (typeof FIELDS)[number];
export const FIELDS = [
  "kind",
  "id",
  "from_lat",
  "from_lon",
  "to_lat",
  "to_lon",
  "from_x",
  "from_y",
  "to_x",
  "to_y",
  "from",
  "to",
  "path",
  "date",
  ...MOMENT_FIELDS,
  "size",
  "fare",
  "capacity",
  "max_duration",
  "fixed_cost",
  "optional",
  "required",
  ...SERVICE_FIELDS,
  "fixed_vehicle",
  ...BOOKING_FIELDS,
  ...LOG_FIELDS,
] as const;
export const isLogField = (field: Field): boolean => (LOG_FIELDS as readonly Field[]).includes(field);
export const isBookingField = (field: Field): boolean => (BOOKING_FIELDS as readonly Field[]).includes(field);

const patternsOf = (spellings: Partial<Record<Field, string>>): (readonly [Field, RegExp])[] =>
  Object.entries(spellings).map(([field, spelling]) => [field as Field, new RegExp(`^(${spelling})$`)]);
const PATTERNS = patternsOf(SPELLINGS);

const LOAD_UNIT = "kg|lbs?|m3|litres|liters";
const SPOT = "centroid|station|point|location";
const place = (side: string): string =>
  `(${side})(${SPOT}|zone){0,2}(id|coord(inate)?s?|geom(etry)?|wkt|position|lat(lon|lng|long)|(lon|lng)lat)?`;

/** Less certain spellings. They count only where no other column gives the field. */
const LOOSE_SPELLINGS: Partial<Record<Field, string>> = {
  from_lat: `(${FROM})(${SPOT})(lat|latitude)`,
  from_lon: `(${FROM})(${SPOT})(lon|lng|long|longitude)`,
  to_lat: `(${TO})(${SPOT})(lat|latitude)`,
  to_lon: `(${TO})(${SPOT})(lon|lng|long|longitude)`,
  from: `${place("from|pickup|origin|start|depot|pu")}|location|position|coordinates|geometry|wkt`,
  to: place("to|dropoff|destination|delivery|end|do"),
  time: "(trip)?(pickup|start)(timestamp|datetime)|tripstarttime",
  path: "(trip|route|gps)?(polyline|linestring|path|trajectory|track|trace)",
  size: `(parcel|package)?(size|volume|weight|load)(in)?(${LOAD_UNIT})`,
  capacity: `(max(imum)?(weight|volume|payload)|payload|(load|cargo|weight)capacity)(${LOAD_UNIT})?|(capacity|maxload)(in)?(${LOAD_UNIT})`,
};
const LOOSE_PATTERNS = patternsOf(LOOSE_SPELLINGS);

export type MomentField = (typeof MOMENT_FIELDS)[number];
export const isMoment = (field: Field): field is MomentField => MOMENT_FIELDS.includes(field as MomentField);

export const tellsWhen = (field: Field): boolean => field === "date" || isMoment(field);

export const isServiceTime = (field: Field): boolean => (SERVICE_FIELDS as readonly Field[]).includes(field);

export const isDuration = (field: Field): boolean => field === "max_duration" || isServiceTime(field);

/** A header without its unit, such as `(km)`, and without case, spaces or punctuation. */
export function plain(header: string): string {
  return header
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[([].*[)\]]|[ _](km|deg|min|usd|eur)$/g, "")
    .replace(/[^\p{L}\d]/gu, "");
}

export function fieldOf(header: string): Field | undefined {
  // Brackets mostly hold a unit, but in "service time (pickup)" they hold the side.
  const key = plain(header.replace(/(?<=(?:service|handling|dwell).*)[([](pick.?up|delivery|drop.?off)[)\]]/i, "$1"));
  return PATTERNS.find(([, pattern]) => pattern.test(key))?.[0];
}

/** The field of a less certain spelling, or of one with a unit after it, as in `time_s`. */
export function looseFieldOf(header: string): Field | undefined {
  const key = plain(header);
  const spelt = LOOSE_PATTERNS.find(([, pattern]) => pattern.test(key))?.[0];
  if (spelt) return spelt;
  const timed = fieldOf(header.replace(/[ _](ms|s|secs?|seconds|mins|minutes|h|hrs?|hours|hhmm|utc)$/i, ""));
  if (timed && (isMoment(timed) || isDuration(timed))) return timed;
  const measured = fieldOf(header.replace(/[ _](m|metres|meters|mi|miles|ft|feet)$/i, ""));
  return measured && /_[xy]$/.test(measured) ? measured : undefined;
}

export type AmountField =
  "size" | "fare" | "capacity" | "max_duration" | "fixed_cost" | (typeof SERVICE_FIELDS)[number];

/** The fields that mean something for each kind, besides `kind`, `id`, `date` and the places. */
export const FIELDS_OF: Readonly<
  Record<Kind, { readonly times: readonly MomentField[]; readonly amounts: readonly AmountField[] }>
> = {
  passenger: { times: ["time", "earliest", "latest"], amounts: ["fare", ...SERVICE_FIELDS] },
  parcel: { times: MOMENT_FIELDS, amounts: ["size", "fare", ...SERVICE_FIELDS] },
  vehicle: { times: ["time", "earliest", "latest"], amounts: ["capacity", "max_duration", "fixed_cost"] },
};

/** These mean something for passengers and parcels too. */
export const TERM_FIELDS = ["optional", "required", "fixed_vehicle"] as const;
