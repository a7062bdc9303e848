import { InputError } from "@sarp/model";
import * as z from "zod";
import { KM_IN_UNIT } from "../../basics/lengths.js";
import { foreignFormat } from "../../bytes/file-type.js";
import { readLegs } from "../../json/legs.js";
import type { JsonFile } from "../../json/parse.js";
import { conform, located } from "../../json/read.js";
import type { Matrix, Waypoint } from "./matrix.js";

type Json = Readonly<Record<string, unknown>>;

/** A router's table, still in its own unit of length and in seconds. */
export interface Reply extends Pick<Matrix, "distances" | "durations" | "waypoints" | "notes"> {
  readonly router: string;
  readonly unitsPerKm: number;
}

const UNITS_PER_KM = { m: 1000, km: 1, kilometers: 1, mi: 1 / KM_IN_UNIT.mi, miles: 1 / KM_IN_UNIT.mi };
const unit = z.enum(["m", "km", "kilometers", "mi", "miles"]);
const lonLat = z.tuple([z.number(), z.number()], z.number()).transform(([y, x]) => ({ x, y }));
const km = z.number().transform((metres) => metres / 1000);

/** Tells the routers apart by the keys of their replies. Undefined for a file that is from none. */
export function readReply(file: JsonFile): Reply | undefined {
  const data: Json = Object(file.data);
  const has = (key: string): boolean => key in data;
  const about: Json = Object(data.metadata ?? data.info);
  if (has("labels")) return undefined;
  if (has("sources_to_targets")) return fromValhalla(data, file);
  if (has("code")) return fromOsrm(data, file);
  if (has("error"))
    throw refusal(has("error_code") ? "Valhalla" : "openrouteservice", Object(data.error).message ?? data.error, file);
  if (about.query || about.service === "matrix" || JSON.stringify(data.sources ?? "").includes("snapped_distance"))
    return fromOpenRouteService(file);
  if (has("sources")) return fromOsrm(data, file);
  if (has("origin_addresses"))
    throw foreignFormat("a reply from Google", "give its distances as a square CSV table", file.source);
  const isUnfinished = !has("distances") && ["message", "status", "job_id"].some(has);
  const isGraphHoppers = about.copyrights || ["times", "weights", "solution"].some(has);
  return isUnfinished || isGraphHoppers ? fromGraphHopper(data, file) : undefined;
}

const refusal = (router: string, answer: unknown, { source }: JsonFile): InputError =>
  new InputError(`${router} gave no table, but answered: ${answer}`, source);

function tablesIn(
  file: JsonFile,
  parent: readonly string[],
  timeKey: string,
  ask: string,
): Pick<Reply, "distances" | "durations"> {
  const data: Json = parent.reduce((outer, key) => Object(outer[key]), Object(file.data));
  if (!data.distances) throw new InputError(`the reply has no distances; ask ${ask}`, file.source);
  return {
    distances: readLegs(data.distances, [...parent, "distances"], file),
    durations: data[timeKey] ? readLegs(data[timeKey], [...parent, timeKey], file) : undefined,
  };
}

/** Rows and columns must be the same points in the same order. */
function sameEnds(
  sources: readonly Waypoint[] | undefined,
  targets = sources,
  { source }: JsonFile,
): readonly Waypoint[] | undefined {
  const isAt = (one: Waypoint, other: Waypoint): boolean =>
    Math.abs((one.point?.x ?? 0) - (other.point?.x ?? 0)) + Math.abs((one.point?.y ?? 0) - (other.point?.y ?? 0)) <
    1e-4;
  if (!sources || !targets) return sources ?? targets;
  if (sources.length === targets.length && sources.every((one, index) => isAt(one, targets[index]))) return sources;
  throw new InputError("the reply's sources and destinations differ; ask for the whole table", source);
}

const osrmPoints = z
  .array(
    z
      .object({ location: lonLat, distance: km.optional() })
      .transform(({ location, distance }): Waypoint => ({ point: location, moved: distance })),
  )
  .nullish()
  .transform((points) => points ?? undefined);
const osrmSchema = z.object({
  sources: osrmPoints,
  destinations: osrmPoints,
  fallback_speed_cells: z.array(z.unknown()).default([]),
});

function fromOsrm(data: Json, file: JsonFile): Reply {
  if ((data.code ?? "Ok") !== "Ok")
    throw new InputError(`OSRM answered ${data.code}: ${data.message ?? "no table"}`, file.source);
  const tables = tablesIn(file, [], "durations", "OSRM's table service with annotations=distance,duration");
  const { sources, destinations, fallback_speed_cells: guessed } = conform(osrmSchema, file);
  const note = `fallback_speed_cells: OSRM found no road for ${guessed.length} of the legs, such as ${JSON.stringify(guessed[0])}, and guessed them from the straight line`;
  const waypoints = sameEnds(sources, destinations, file);
  return { router: "OSRM", unitsPerKm: 1000, ...tables, waypoints, notes: guessed.length > 0 ? [note] : [] };
}

const orsPoints = z
  .array(
    z
      .object({ location: lonLat, snapped_distance: km.optional() })
      .nullable()
      .transform((found): Waypoint => ({ point: found?.location, moved: found?.snapped_distance })),
  )
  .optional();
const orsQuery = z.object({
  locations: z.array(lonLat).optional(),
  sources: z.unknown().optional(),
  units: unit.optional(),
});
const orsAbout = z.object({ query: orsQuery.optional() }).optional();
// Earlier versions call the metadata `info`.
const orsSchema = z.object({ sources: orsPoints, destinations: orsPoints, metadata: orsAbout, info: orsAbout });

function fromOpenRouteService(file: JsonFile): Reply {
  const tables = tablesIn(file, [], "durations", 'openrouteservice with "metrics": ["distance", "duration"]');
  const { sources, destinations, info, metadata = info } = conform(orsSchema, file);
  const { locations, sources: chosen, units = "m" } = metadata?.query ?? {};
  const isChoice = Array.isArray(chosen) && !chosen.includes("all");
  const asked = isChoice ? chosen.map((index) => locations?.[Number(index)]) : locations;
  const found = sameEnds(sources, destinations, file) ?? asked?.map(() => ({}));
  const waypoints = found?.map((waypoint, index) => ({ ...waypoint, asked: asked?.[index] }));
  return { router: "openrouteservice", unitsPerKm: UNITS_PER_KM[units], ...tables, waypoints, notes: [] };
}

// Earlier versions wrap the list of points in another.
const valhallaPoints = z
  .preprocess(
    (points) => (Array.isArray(points) ? points.flat() : points),
    z.array(
      z
        .object({ lat: z.number(), lon: z.number() })
        .nullable()
        .transform((found): Waypoint => (found ? { point: { x: found.lat, y: found.lon } } : {})),
    ),
  )
  .optional();
const valhallaSchema = z.object({ sources: valhallaPoints, targets: valhallaPoints, units: unit.default("km") });

function fromValhalla({ sources_to_targets: table }: Json, file: JsonFile): Reply {
  const { sources, targets, units } = conform(valhallaSchema, file);
  const tables = Array.isArray(table)
    ? verboseTables(table, file)
    : tablesIn(file, ["sources_to_targets"], "durations", "Valhalla's sources_to_targets");
  const waypoints = sameEnds(sources, targets, file);
  return { router: "Valhalla", unitsPerKm: UNITS_PER_KM[units], ...tables, waypoints, notes: [] };
}

/** An object for each leg, which repeats its place in the table. */
function verboseTables(table: readonly unknown[], file: JsonFile): Pick<Reply, "distances" | "durations"> {
  const valuesOf = (key: string): number[][] => {
    const pick = (leg: unknown, from: number, to: number): unknown => {
      const { from_index = from, to_index = to, [key]: value } = Object(leg);
      if (from_index === from && to_index === to) return value;
      throw located([{ path: ["sources_to_targets", from, to], cause: "is out of its order" }], file);
    };
    const rows = table.map((row, from) => (Array.isArray(row) ? row.map((leg, to) => pick(leg, from, to)) : row));
    return readLegs(rows, ["sources_to_targets"], file);
  };
  return { distances: valuesOf("distance"), durations: valuesOf("time") };
}

/** A batch job's table comes inside `solution`. */
function fromGraphHopper({ solution, distances, times, weights, message, status }: Json, file: JsonFile): Reply {
  if (!(solution ?? distances ?? times ?? weights))
    throw refusal("GraphHopper", message ?? status ?? "nothing yet", file);
  const tables = tablesIn(
    file,
    solution ? ["solution"] : [],
    "times",
    'GraphHopper with "out_arrays": ["distances", "times"]',
  );
  return { router: "GraphHopper", unitsPerKm: 1000, ...tables, notes: [] };
}
