import { countBookings, type InstanceFormat, loadRides } from "@sarp/formats";
import { completeLog, type GenerateOptions, generate, LAYOUTS, TIME_PATTERNS } from "@sarp/generator";
import { InputError, type Instance, type TimeWindow, tripKm } from "@sarp/model";
import type { Command } from "commander";
import { addKnownFlags, type BookingFlags, bookingsOf, drawnNotices } from "../flags/bookings.js";
import { inTermsOfFlags } from "../flags/naming.js";
import {
  amount,
  asFlag,
  choice,
  count,
  countFromOne,
  integer,
  orWord,
  positive,
  withExamples,
} from "../flags/parsers.js";
import { addRuleFlags, type RuleFlags, rulesOf } from "../flags/rules.js";
import { addTableFlags, MATRIX_HELP, TABLE_OPTIONS, type TableFlags, withTableOptions } from "../flags/tables.js";
import { withShortNames } from "../inputs/notes.js";
import { readTable } from "../io/read.js";
import { showPhase, warn } from "../io/terminal.js";
import { assertWritable, writeOutput } from "../io/write.js";
import { formatFor, instanceText, LOSSY_HELP } from "../outputs/instance.js";
import { counted, fixed } from "../text/columns.js";

interface Flags
  extends Omit<GenerateOptions, "passengers" | "day" | "rules" | "bookings">,
    Omit<RuleFlags, keyof BookingFlags>,
    BookingFlags,
    TableFlags {
  readonly passengers?: number;
  readonly detour?: number;
  readonly format?: InstanceFormat;
  readonly out?: string;
  readonly lossy?: boolean;
}

const OF_A_SQUARE = ["square", "meanTrip", "layout", "times"] as const;
const OF_A_LOG = ["matrix", "detour", "places", "badRows", "column", "loggedBookings", ...TABLE_OPTIONS] as const;

export function addGenerate(program: Command): void {
  const command = program
    .command("generate")
    .description("make an instance by the MD recipe, or around a log's rides; it is always solvable")
    .option("--passengers <n>", "the number of rides; with --rides, a sample of them (all)", count)
    .requiredOption("--parcels <m>", "the number of parcels", count)
    .option(
      "--lambda <n|inf>",
      "a destination is among this many nearest points",
      orWord(countFromOne, "inf", Infinity),
      5,
    )
    .option("--seed <n>", "the same seed gives the same instance", integer, 1)
    .option("--vehicles <K|fewest>", "the fleet (n − 1; with --rides, fewest)", orWord(count, "fewest", "fewest"))
    .option("--square <km>", "its side (30)", positive)
    .option("--mean-trip <km>", "fit the square to this mean trip length", positive)
    .option("--day <from-to>", "in minutes (0-1440); with --rides, one date as YYYY-MM-DD, or fold")
    .addOption(choice("--layout <name>", "of the points", LAYOUTS))
    .addOption(choice("--times <name>", "of the rides", TIME_PATTERNS))
    .option("--parcel-window <minutes>", "the length of each pickup window (the whole day)", amount)
    .option("-o, --out <file>", "in place of standard output")
    .addOption(
      choice("--format <name>", "by the output's extension; else md, unless that would lose a rule", ["md", "json"]),
    )
    .option("--lossy", LOSSY_HELP);
  addKnownFlags(addRuleFlags(command, undefined, drawnNotices()))
    .optionsGroup("From a trip log:")
    .option("--rides <file>", "keep these rides, and make up parcels and vehicles at their points")
    .option("--detour <factor>", "multiplies distances; like --speed, the log's own unless given", positive)
    .option("--logged-bookings", "keep the times at which the log's rides were requested")
    .option("--matrix <file>", MATRIX_HELP);
  withExamples(
    addTableFlags(command),
    "generate --passengers 9 --parcels 6 --lambda inf --seed 1 --out mine.txt",
    "generate --passengers 60 --parcels 40 --notice 5-30 --longest-wait 10 --known-parcels 0.5 --out online.json",
    "generate --rides trips.csv --skip-bad-rows --day 2026-03-03 --parcels 40 --vehicles fewest --out day.json",
  ).action(run);
}

async function run(flags: Flags): Promise<void> {
  const { rides, out } = flags;
  const misplaced = (rides === undefined ? OF_A_LOG : OF_A_SQUARE).find((name) => flags[name] !== undefined);
  if (misplaced)
    throw new InputError(
      `${asFlag(misplaced)} ${rides === undefined ? "needs --rides" : "does not go with --rides, as the log gives the places and times"}`,
    );
  const inputs = [rides, flags.places, flags.matrix];
  if (out) assertWritable(out, inputs);
  const instance = rides === undefined ? onSquare(flags) : await aroundLog(rides, flags, inputs);
  const sudden = instance.passengers.filter(
    ({ booked, window }) => booked !== undefined && booked >= window.latest,
  ).length;
  if (2 * sudden > instance.passengers.length)
    warn(
      "most rides are booked with no time for a vehicle to come; for a replay, give --longest-wait or more --notice",
    );
  writeOutput(out, instanceText(instance, flags.format ?? formatFor(instance, out), flags.lossy));
}

function termsOf(flags: Flags): Pick<GenerateOptions, "rules" | "bookings"> {
  return { rules: rulesOf({ ...flags, notice: undefined, parcelNotice: undefined }), bookings: bookingsOf(flags) };
}

function onSquare({ passengers, day, ...flags }: Flags): Instance {
  if (passengers === undefined)
    throw new InputError("give the number of rides with --passengers, or a log of them with --rides");
  return namingFlags(() => generate({ ...flags, passengers, day: minutesOf(day), ...termsOf(flags) }));
}

function minutesOf(day: string | undefined): TimeWindow | undefined {
  if (day === undefined) return undefined;
  const [, earliest, latest] = /^(\d+)[-,:](\d+)$/.exec(day) ?? [];
  if (!latest)
    throw new InputError(`--day: without --rides it must be two whole minutes, such as 540-1140, not ${day}`);
  return { earliest: Number(earliest), latest: Number(latest) };
}

async function aroundLog(path: string, flags: Flags, inputs: readonly (string | undefined)[]): Promise<Instance> {
  const { passengers, parcels, vehicles, lambda, seed, parcelWindow, speed, detour } = flags;
  showPhase("reading");
  const { instance: log, notes } = await withTableOptions(flags, inputs, async (options) =>
    loadRides(await readTable(path), { ...options, speed, detour }),
  );
  for (const note of withShortNames(notes, inputs)) warn(note);
  showPhase("completing");
  const instance = namingFlags(() =>
    completeLog(log, { passengers, parcels, vehicles, lambda, seed, parcelWindow, ...termsOf(flags) }),
  );
  warn(whatIsMadeUp(instance));
  if (countBookings(log) && !countBookings(instance))
    warn("the log's booking times are left out; --logged-bookings keeps them");
  return instance;
}

function whatIsMadeUp(instance: Instance): string {
  const { passengers, parcels, vehicles, fares } = instance;
  const meanKm = (trips: readonly { readonly from: number; readonly to: number }[]): string =>
    fixed(trips.reduce((sum, trip) => sum + tripKm(instance, trip), 0) / trips.length, 1);
  const made = `keeps ${counted(passengers.length, "ride")} of the log; ${counted(parcels.length, "parcel")} and ${counted(vehicles.length, "vehicle")} are made up`;
  if (parcels.length === 0 || passengers.length === 0) return made;
  return (
    `${made}\na parcel goes ${meanKm(parcels)} km on average (see --lambda), where a ride goes ${meanKm(passengers)}, ` +
    `and pays ${fares.parcelBase} plus ${fares.parcelPerKm} per km (see --parcel-base and --parcel-per-km)`
  );
}

function namingFlags(make: () => Instance): Instance {
  try {
    return make();
  } catch (error) {
    throw error instanceof InputError ? inTermsOfFlags(error) : error;
  }
}
