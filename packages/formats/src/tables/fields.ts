export type Kind = "passenger" | "parcel" | "vehicle";

const FROM = "from|pickup|origin|orig|start|source|depot|home|pu|o|collection";
const TO = "to|dropoff|drop|destination|dest|delivery|end|target|do|d";

/** A column of a point: `pickup_lat`, `lat_from`, `lat1`; and plain `lat` for where a row starts. */
const coordinate = (side: string, axis: string, number: 1 | 2): string =>
  `(${side})(${axis})|(${axis})(${side}|${number})${number === 1 ? `|${axis}` : ""}`;

const TIME = "(time|datetime|at)?";

/** The fields of a table, and the headers that each answers to once case, spaces and punctuation are gone. */
const SPELLINGS = {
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
} as const;

export type Field = keyof typeof SPELLINGS;
export const FIELDS = Object.keys(SPELLINGS) as readonly Field[];
const PATTERNS = FIELDS.map((field) => [field, new RegExp(`^(${SPELLINGS[field]})$`)] as const);

const KINDS: readonly (readonly [Kind, string])[] = [
  ["passenger", "passenger|ride|rider|pax|person|people|customer|trip|booking"],
  ["parcel", "parcel|package|delivery|deliveries|freight|shipment|goods"],
  ["vehicle", "vehicle|car|driver|taxi|cab|van|fleet"],
];

/** A header without its unit, such as `(km)`, and without case, spaces or punctuation. */
export function plain(header: string): string {
  return header
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[([].*[)\]]|[ _](km|deg|min|usd|eur)$/g, "")
    .replace(/[^\p{L}\d]/gu, "");
}

export function fieldOf(header: string): Field | undefined {
  const key = plain(header);
  return PATTERNS.find(([, pattern]) => pattern.test(key))?.[0];
}

export function kindOf(word: string): Kind | undefined {
  return KINDS.find(([, words]) => new RegExp(`^(${words})s?$`).test(plain(word)))?.[0];
}

/** The one kind that the name of a file or a sheet speaks of. */
export function kindInName(name: string): Kind | undefined {
  const kinds = new Set(name.split(/[^a-z]+/i).flatMap((word) => kindOf(word) ?? []));
  return kinds.size === 1 ? [...kinds][0] : undefined;
}

/** What to multiply a column by, for the unit that its header names. */
export function unitOf(field: Field, header: string): number {
  const says = (units: string): boolean => new RegExp(`[^a-z](${units})([^a-z]|$)`, "i").test(header);
  if (field === "max_duration") return says("h|hr|hrs") || /hours/i.test(header) ? 60 : 1;
  if (!/_[xy]$/.test(field)) return 1;
  return says("m|metres|meters") ? 0.001 : says("mi|miles") ? 1.609344 : 1;
}
