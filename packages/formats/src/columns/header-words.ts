import type { Field } from "./fields.js";

/** What a word says of its column. Those of `filler` say nothing. */
const VOCABULARY = {
  from: "from pickup pick picked pu origin orig start started starting begin began source src departure depart departed checkout boarding",
  to: "to dropoff drop dropped do destination dest dst end ended ending stop stopped finish finished arrival arrived return returned completed alighting",
  asked: "request requested booking booked order ordered created",
  trip: "trip ride journey rental travel",
  time: "time datetime timestamp ts dt at",
  date: "date",
  lat: "lat latitude",
  lon: "lon lng long longitude",
  place: "location loc station zone area kiosk dock point place hub terminal shop store",
  finePlace: "tract address",
  id: "id no number num code",
  name: "name",
  distance: "distance dist mileage",
  length: "km kms kilometers kilometres mi miles meters metres",
  duration: "duration",
  timeUnit: "ms s sec secs seconds min mins minutes h hrs hours",
  status: "status outcome",
  cancelled: "cancelled canceled cancellation cancel",
  fare: "fare",
  base: "base",
  passenger: "passenger rider customer",
  utc: "utc gmt",
  filler:
    "tpep lpep taxi up off in of or and is by the actual local gps geo centroid community census details amount amt total flag reason m usd eur",
} as const;

type Role = keyof typeof VOCABULARY | "unknown";
const ROLES = new Map(
  Object.entries(VOCABULARY).flatMap(([role, words]) => words.split(" ").map((word) => [word, role as Role] as const)),
);
const LONGEST_HEADER = 80;

export interface WordMatch {
  readonly field: Field;
  /** Of several columns for one field, the lowest is taken. */
  readonly rank: number;
  /** Whether it tells when or where the ride was asked for, which counts only if nothing tells of the pickup. */
  readonly isOfRequest?: boolean;
}

/** `PULocationID`, `starttime` and `Begin Trip Lat` alike. */
export function wordsOf(header: string): string[] {
  const spaced = header.normalize("NFKC").replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ");
  return (spaced.toLowerCase().match(/\p{L}+/gu) ?? []).flatMap((run) => split(run) ?? [run]);
}

/** Into the fewest known words. A single letter is one only by itself, or "stops" would be a time in seconds. */
function split(run: string): string[] | undefined {
  const best: (string[] | undefined)[] = [[]];
  for (let end = 1; end <= Math.min(run.length, LONGEST_HEADER); end++) {
    for (let start = 0; start < end - 1; start++) {
      const [before, word] = [best[start], run.slice(start, end)];
      if (before && ROLES.has(word) && before.length + 1 < (best[end]?.length ?? Infinity))
        best[end] = [...before, word];
    }
  }
  return best[run.length];
}

/** The field that a header's words speak of, in whatever order they come. */
export function matchWords(header: string): WordMatch | undefined {
  if (header.length > LONGEST_HEADER) return undefined;
  const words = wordsOf(header.replace(/[([].*[)\]]/, ""));
  const roles = new Set(words.map((word) => ROLES.get(word) ?? "unknown"));
  roles.delete("filler");
  if (roles.has("from") && roles.has("to")) return undefined;
  const said: Said = {
    has: (...some) => some.some((role) => roles.has(role)),
    only: (...allowed) => [...roles].every((role) => role === "trip" || allowed.includes(role)),
    side: roles.has("from") ? "from" : roles.has("to") ? "to" : undefined,
  };
  if (words.length === 1 && /^(stop|drop)$/.test(words[0])) return { field: "to", rank: 4 };
  return coordinate(said) ?? place(said) ?? measure(said) ?? moment(said);
}

interface Said {
  has(...some: Role[]): boolean;
  /** Whether it has no other roles. */
  only(...allowed: Role[]): boolean;
  readonly side: "from" | "to" | undefined;
}

/** A side and an axis leave so little doubt that unknown words may stand beside them. */
function coordinate({ has, side }: Said): WordMatch | undefined {
  if (has("lat") === has("lon")) return undefined;
  const axis = has("lat") ? "lat" : "lon";
  const rank = Number(has("asked")) + 2 * Number(has("unknown"));
  if (side) return { field: `${side}_${axis}`, rank };
  return has("asked") ? { field: `from_${axis}`, rank: rank + 3, isOfRequest: true } : undefined;
}

function place({ has, only, side }: Said): WordMatch | undefined {
  if (!side || !has("place", "finePlace") || !only(side, "place", "finePlace", "id", "name")) return undefined;
  return { field: side, rank: has("finePlace") ? 3 : has("name") ? 2 : has("id") ? 0 : 1 };
}

function measure({ has, only }: Said): WordMatch | undefined {
  if (has("status") && only("status", "asked")) return { field: "status", rank: 0 };
  if (has("cancelled") && only("cancelled", "asked", "passenger", "time", "date"))
    return { field: "cancelled", rank: Number(has("passenger")) };
  if (has("distance", "length") && only("distance", "length")) return { field: "distance", rank: 0 };
  if ((has("duration") || (has("trip") && has("timeUnit"))) && only("duration", "timeUnit", "time"))
    return { field: "duration", rank: 0 };
  // A plain base fare is only a part of what is paid; New York's base passenger fare is the whole, before tax.
  const isFare = has("fare") && (only("fare", "passenger") || (has("passenger") && only("fare", "passenger", "base")));
  return isFare ? { field: "fare", rank: 0 } : undefined;
}

function moment({ has, only, side }: Said): WordMatch | undefined {
  if (!has("time", "date") || !only("from", "to", "asked", "time", "date", "timeUnit", "utc")) return undefined;
  const rank = 2 * Number(has("asked")) + Number(has("utc"));
  if (side === "to") return { field: "dropoff_time", rank: rank + (has("time") ? 0 : 4) };
  const field = has("time") ? "time" : "date";
  if (side === "from") return { field, rank };
  if (has("asked")) return { field, rank: rank + 4, isOfRequest: true };
  return has("trip") ? { field, rank: rank + 8 } : undefined;
}
