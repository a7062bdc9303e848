import { DEFAULTS, type Fault, formatClock, type Instance, type Point, type TimeWindow } from "@sarp/model";
import type { Entry } from "./entries.js";
import type { Field, Kind } from "./fields.js";
import { timeline } from "./times.js";

const DAY = 1440;

export interface Assembly {
  readonly parts: Pick<Instance, "passengers" | "parcels" | "vehicles">;
  /** Coordinates, or the names that a matrix knows, by location number; each with an entry that uses it. */
  readonly places: readonly { readonly place: Point | string; readonly fault: (cause: string) => Fault }[];
  /** What a blank window stands for: the whole days that the given times span. */
  readonly days: TimeWindow;
  readonly date?: string;
}

/** Makes passengers, parcels and vehicles of entries, adding what is wrong with them to `faults`. */
export function assemble(entries: readonly Entry[], faults: Fault[]): Assembly {
  const moments = entries.flatMap(({ times }) => Object.values(times).filter((moment) => moment !== undefined));
  const { date, minutesOf } = timeline(moments);
  const last = moments.reduce((most, moment) => Math.max(most, minutesOf(moment)), DAY);
  const days = { earliest: 0, latest: Math.ceil(last / DAY) * DAY };

  const places: Assembly["places"][number][] = [];
  const numbers = new Map<string, number>();
  const locate = (entry: Entry, side: "from" | "to"): number => {
    const place = entry[side] ?? "";
    const key = typeof place === "string" ? place : `${place.x} ${place.y}`;
    if (!numbers.has(key)) numbers.set(key, places.push({ place, fault: (cause) => entry.fault(side, cause) }) - 1);
    return numbers.get(key) as number;
  };
  const minutes = (entry: Entry, field: keyof Entry["times"]): number | undefined =>
    entry.times[field] && minutesOf(entry.times[field]);
  const windowOf = (entry: Entry, field: Field, earliest = days.earliest, latest = days.latest): TimeWindow => {
    const cause = `the window ends at ${formatClock(latest)}, before it starts at ${formatClock(earliest)}`;
    const overnight = earliest - latest > DAY / 2 ? `; for the next day, write ${formatClock(latest + DAY)}` : "";
    if (latest < earliest) faults.push(entry.fault(field, cause + overnight));
    return { earliest, latest };
  };
  const opening = (entry: Entry): number | undefined => minutes(entry, "earliest") ?? minutes(entry, "time");
  const ownFare = ({ amounts: { fare } }: Entry): { fare?: number } => (fare === undefined ? {} : { fare });

  const passengers = withIds(entries, "passenger", faults).map(([id, entry]) => {
    const [earliest, latest] = [opening(entry), minutes(entry, "latest") ?? minutes(entry, "time")];
    const window = windowOf(entry, "latest", earliest ?? latest, latest ?? earliest);
    return { id, from: locate(entry, "from"), to: locate(entry, "to"), window, ...ownFare(entry) };
  });
  const parcels = withIds(entries, "parcel", faults).map(([id, entry]) => ({
    id,
    from: locate(entry, "from"),
    to: locate(entry, "to"),
    pickupWindow: windowOf(entry, "latest", opening(entry), minutes(entry, "latest")),
    deliveryWindow: windowOf(
      entry,
      "delivery_latest",
      minutes(entry, "delivery_earliest"),
      minutes(entry, "delivery_latest"),
    ),
    size: entry.amounts.size ?? 1,
    ...ownFare(entry),
  }));
  const vehicles = withIds(entries, "vehicle", faults).map(([id, entry]) => {
    const [earliest, latest] = [opening(entry), minutes(entry, "latest")];
    const { capacity, max_duration, fixed_cost = 0 } = entry.amounts;
    const isRostered = earliest !== undefined && latest !== undefined && latest - earliest < DAY - 1;
    return {
      id,
      start: locate(entry, "from"),
      window: earliest === undefined && latest === undefined ? days : windowOf(entry, "latest", earliest, latest),
      maxDuration: max_duration ?? (isRostered ? latest - earliest : DEFAULTS.maxDuration),
      ...(capacity === undefined ? {} : { capacity }),
      fixedCost: fixed_cost,
    };
  });
  return { parts: { passengers, parcels, vehicles }, places, days, date };
}

/** A row without an id gets its place among its kind, from 1, or the next number that is free. */
function withIds(entries: readonly Entry[], kind: Kind, faults: Fault[]): [string, Entry][] {
  const own = entries.filter((entry) => entry.kind === kind);
  const first = new Map<string, Entry>();
  for (const entry of own) {
    if (entry.id === undefined) continue;
    const earlier = first.get(entry.id)?.fault(undefined, "");
    if (earlier) faults.push(entry.fault("id", `the ${kind} id "${entry.id}" is also in ${earlier.place}`));
    else first.set(entry.id, entry);
  }
  let number = 0;
  return own.map((entry, index) => {
    if (entry.id !== undefined) return [entry.id, entry];
    for (number = Math.max(number, index) + 1; first.has(String(number)); ) number++;
    return [String(number), entry];
  });
}
