import { InputError, type Overrides, type TimeWindow } from "@sarp/model";
import * as z from "zod";
import { type TableOptions, TIME_UNITS, XY_UNITS } from "../basics/options.js";
import type { Content } from "../bytes/decode.js";
import { readVersioned } from "../json/read.js";
import { writeJson } from "../json/write.js";
import { bookingRules, furtherRules, ownFares, ownRules } from "./rules.js";

// A family is made whole in memory before any of it is written.
const MOST_MEMBERS = 100_000;
const MOST_ITEMS = 10_000_000;

const count = z.int().min(0);
const fleet = z
  .union([count, z.literal("fewest")], 'expected a number or "fewest"')
  .optional()
  .describe("When absent, n − 1; or with a log, the fewest.");
const lambda = z.union([z.int().min(1), z.literal("inf")], 'expected a whole number from 1, or "inf"');

/** Version 2 adds the log and the further rules, and version 3 bookings and the log's time zone, unit and own trips. */
const NEWEST = 3;
const version = z.literal([1, 2, NEWEST]);
const OF_A_SQUARE = ["square", "meanTrip", "day", "layout", "times"] as const;

const path = z.string().min(1);
const log = z
  .strictObject({
    file: path.describe("A trip log. Paths count from the folder of this file."),
    day: z.string().optional().describe('A date such as 2026-03-02, or "fold".'),
    skipBadRows: z.boolean().optional(),
    keepFarOff: z.boolean().optional(),
    loggedTrips: z.boolean().optional().describe("Rides take their logged minutes and kilometres."),
    places: path.optional(),
    matrix: path.optional(),
    detour: z.number().positive().optional().describe("The log's own, when absent."),
    columns: z.record(z.string(), z.string()).optional(),
    encoding: z.string().optional(),
    decimal: z.enum(["point", "comma"]).optional(),
    dateOrder: z.enum(["dmy", "mdy"]).optional(),
    timeUnit: z.enum(TIME_UNITS).optional(),
    timeZone: z.string().optional().describe("An IANA name such as Europe/Berlin."),
    xyUnit: z.enum(XY_UNITS).optional(),
    sha256: z
      .partialRecord(z.enum(["file", "places", "matrix"]), z.string())
      .optional()
      .describe("Other files are refused. A manifest always has these."),
  })
  .describe("Samples the rides from a log, and puts parcels and vehicles at its points.");

const notice = z
  .union([z.number().min(0), z.tuple([count, count])], "expected minutes, or a range of whole minutes such as [5, 30]")
  .optional();
const share = z.number().min(0).max(1).optional();
const bookings = z
  .strictObject({
    notice: notice.describe("Minutes before a ride's window opens; or the least and the most, to draw between."),
    parcelNotice: notice.describe("Likewise for a parcel. All-day parcels are booked throughout the day."),
    knownRides: share.describe("The share that is known from the start."),
    knownParcels: share,
    logged: z.boolean().optional().describe("Keeps the log's own booking times."),
  })
  .describe("When requests become known, for a replay.");

export const familySchema = z
  .strictObject({
    $schema: z.string().optional(),
    format: z.literal("sarp-family").default("sarp-family"),
    version: version.default(1),
    name: z.string().default("family"),
    sizes: z.array(z.strictObject({ passengers: count, parcels: count, vehicles: fleet })).min(1),
    lambdas: z.array(lambda).min(1).default([2, 5, "inf"]),
    replicates: z.int().min(1).max(10_000).default(1),
    vehicles: fleet,
    square: z.number().positive().optional().describe("Its side in km; 30 when absent."),
    meanTrip: z.number().positive().optional().describe("Fits the square so that the mean trip is this many km."),
    day: z.strictObject({ earliest: z.int(), latest: z.int() }).optional(),
    layout: z.enum(["uniform", "clustered", "suburban"]).optional(),
    times: z.enum(["uniform", "rush-hour"]).optional(),
    parcelWindow: z.number().min(0).optional().describe("The length in minutes of each pickup window."),
    log: log.optional(),
    rules: z.strictObject({ ...ownRules, fares: ownFares.optional() }).optional(),
    bookings: bookings.optional(),
  })
  .meta({ title: "A family of Share-a-Ride instances" });

const manifestSchema = z.strictObject({
  format: z.literal("sarp-manifest"),
  version,
  recipeVersion: z.int(),
  seed: z.int(),
  spec: familySchema,
  files: z.array(z.strictObject({ file: z.string().regex(/^[\w.-]+$/), seed: z.int(), sha256: z.string() })),
});

/** A trip log and how to read it. */
export interface FamilyLog extends Omit<TableOptions, "start" | "startPlace" | "onBadRow"> {
  readonly file: string;
  readonly places?: string;
  readonly matrix?: string;
  readonly detour?: number;
  readonly encoding?: string;
  /** The checksums that those three files must have. */
  readonly sha256?: Readonly<Partial<Record<"file" | "places" | "matrix", string>>>;
}

export interface FamilySpec {
  readonly name: string;
  readonly sizes: readonly {
    readonly passengers: number;
    readonly parcels: number;
    readonly vehicles?: number | "fewest";
  }[];
  readonly lambdas: readonly number[];
  readonly replicates: number;
  readonly vehicles?: number | "fewest";
  readonly square?: number;
  readonly meanTrip?: number;
  readonly day?: TimeWindow;
  readonly layout?: "uniform" | "clustered" | "suburban";
  readonly times?: "uniform" | "rush-hour";
  readonly parcelWindow?: number;
  readonly log?: FamilyLog;
  readonly rules?: Omit<Overrides, "vehicles" | "metric" | "detour">;
  readonly bookings?: {
    readonly notice?: number | readonly [least: number, most: number];
    readonly parcelNotice?: number | readonly [least: number, most: number];
    readonly knownRides?: number;
    readonly knownParcels?: number;
    readonly logged?: boolean;
  };
}

/** What a family's folder was made from, and what came out. */
export interface Manifest {
  readonly recipeVersion: number;
  readonly seed: number;
  readonly spec: FamilySpec;
  readonly files: readonly { readonly file: string; readonly seed: number; readonly sha256: string }[];
}

function fromFile(file: z.output<typeof familySchema>, source?: string): FamilySpec {
  const { $schema, format, version, lambdas, ...spec } = file;
  const misplaced = spec.log && OF_A_SQUARE.find((key) => spec[key] !== undefined);
  if (misplaced) {
    const cause = `does not go with a log, which gives the places and times${misplaced === "day" ? "; its date goes in log.day" : ""}`;
    throw new InputError([{ place: misplaced, cause }], source);
  }
  if (spec.bookings?.logged && !spec.log)
    throw new InputError([{ place: "bookings.logged", cause: "needs a log" }], source);
  const ofEachSize = lambdas.length * spec.replicates;
  const members = spec.sizes.length * ofEachSize;
  if (members > MOST_MEMBERS)
    throw new InputError(`${members} members are more than the limit of ${MOST_MEMBERS}`, source);
  const items = spec.sizes.reduce((sum, { passengers, parcels, vehicles = spec.vehicles }) => {
    return sum + ofEachSize * (passengers + parcels + (typeof vehicles === "number" ? vehicles : passengers));
  }, 0);
  if (items > MOST_ITEMS) {
    throw new InputError(`${items} requests and vehicles in all are more than the limit of ${MOST_ITEMS}`, source);
  }
  return { ...spec, lambdas: lambdas.map((value) => (value === "inf" ? Infinity : value)) };
}

/** The lowest that holds it. */
function versionFor({ log, bookings, rules = {} }: FamilySpec): number {
  const hasOneOf = (some: object): boolean =>
    Object.entries(rules).some(([key, value]) => key in some && value !== undefined);
  if (log?.timeZone || log?.xyUnit || log?.loggedTrips !== undefined || bookings || hasOneOf(bookingRules)) return 3;
  return log || hasOneOf(furtherRules) ? 2 : 1;
}

function toFile(spec: FamilySpec): object {
  return {
    format: "sarp-family",
    version: versionFor(spec),
    ...spec,
    lambdas: spec.lambdas.map((value) => (value === Infinity ? "inf" : value)),
  };
}

export const readFamily = (content: Content, source?: string): FamilySpec =>
  fromFile(readVersioned(familySchema, "sarp-family", NEWEST, content, source), source);

export const writeFamily = (spec: FamilySpec): string => writeJson(toFile(spec));

export function readManifest(content: Content, source?: string): Manifest {
  const { recipeVersion, seed, spec, files } = readVersioned(manifestSchema, "sarp-manifest", NEWEST, content, source);
  return { recipeVersion, seed, spec: fromFile(spec, source), files };
}

export function writeManifest({ recipeVersion, seed, spec, files }: Manifest): string {
  return writeJson({
    format: "sarp-manifest",
    version: versionFor(spec),
    recipeVersion,
    seed,
    spec: toFile(spec),
    files,
  });
}
