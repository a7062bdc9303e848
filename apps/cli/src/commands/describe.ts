import {
  type BadRow,
  type BookingCount,
  countBookings,
  type LoadOptions,
  loadInstance,
  type Survey,
  surveyLog,
  type TableFile,
} from "@sarp/formats";
import { InputError, type Instance, tripKm } from "@sarp/model";
import { type FleetNeeds, fleetNeeds } from "@sarp/solver";
import type { Command } from "commander";
import { addInstanceFlags, type InstanceFlags, inputsOf, readWithFlags } from "../flags/instance.js";
import { withExamples } from "../flags/parsers.js";
import { withShortNames } from "../inputs/notes.js";
import { expandFolders } from "../io/read.js";
import { EXIT, print, warn, writeStandardOutput } from "../io/terminal.js";
import { columns, fixed } from "../text/columns.js";
import { bookingsText, surveyText } from "../text/survey.js";

interface Description extends FleetNeeds {
  readonly file: string;
  readonly passengers: number;
  readonly parcels: number;
  readonly vehicles: number;
  readonly tripKm: Readonly<Record<"mean" | "deviation" | "longest", number>>;
  readonly bookings?: BookingCount;
}

interface LogDescription extends Survey {
  readonly file: string;
}

export function addDescribe(program: Command): void {
  const command = program
    .command("describe")
    .description("sizes, trip lengths and a lower bound on the fleet; or a log's days, hours, bad rows and pace")
    .usage("[options] <files...>")
    .argument("[files...]", "instances or trip logs, or folders of them")
    .option("--json", "print a JSON list");
  withExamples(addInstanceFlags(command), "describe md/*.txt", "describe trips.csv").action(run);
}

async function run(paths: readonly string[], flags: InstanceFlags & { json?: boolean }): Promise<void> {
  const groups = paths.length > 0 ? expandFolders(paths).map((file) => [file]) : [[]];
  if (flags.badRows && groups.length > 1) throw new InputError("--bad-rows is for one file at a time");
  const found: (Description | LogDescription)[] = [];
  const tell = (notes: readonly string[]): void => {
    for (const note of withShortNames(notes, inputsOf(groups.flat(), flags))) warn(note);
  };
  for (const group of groups) {
    try {
      found.push(await readWithFlags(group, flags, (files, options) => describeFiles(files, options, tell)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(error.message);
      process.exitCode = EXIT.badInput;
    }
  }
  if (flags.json) return writeStandardOutput(`${JSON.stringify(found)}\n`);
  const instances = found.filter((one) => "tripKm" in one);
  const logs = found.filter((one) => "needs" in one).map((log) => surveyText(log.file, log));
  if (found.length > 0) print([...logs, ...(instances.length > 0 ? [instancesText(instances)] : [])].join("\n\n"));
}

/** Tables without a fleet are a log. */
async function describeFiles(
  files: readonly TableFile[],
  options: LoadOptions,
  tell: (notes: readonly string[]) => void,
): Promise<Description | LogDescription> {
  const { name: file } = files[0];
  const bad: BadRow[] = [];
  const onBadRow = options.onBadRow && ((row: BadRow) => bad.push(row));
  const survey = (options.start ?? options.startPlace) ? undefined : await surveyLog(files, { ...options, onBadRow });
  if (survey?.vehicles === 0) {
    for (const row of bad) options.onBadRow?.(row);
    tell(survey.notes);
    return { file, ...survey };
  }
  const { instance, notes } = await loadInstance(files, options);
  tell(notes);
  return describe(file, instance);
}

function instancesText(described: readonly Description[]): string {
  const header = [
    "file",
    "passengers",
    "parcels",
    "vehicles",
    "mean km",
    "sd km",
    "longest km",
    "peak rides",
    "fleet at least",
  ];
  const rows = described.map(({ file, passengers, parcels, vehicles, tripKm, peakRides, fewestVehicles }) =>
    [
      file,
      passengers,
      parcels,
      vehicles,
      ...Object.values(tripKm).map((km) => fixed(km, 2)),
      peakRides,
      fewestVehicles,
    ].map(String),
  );
  return [
    ...columns([header, ...rows]),
    ...bookingsText(described.length === 1 ? described[0] : inAll(described)),
  ].join("\n");
}

/** Medians do not add up, so there is none. */
function inAll(described: readonly Description[]): Pick<Description, "passengers" | "parcels" | "bookings"> {
  const sum = (counts: readonly BookingCount[]): BookingCount => ({
    passengers: counts.reduce((total, { passengers }) => total + passengers, 0),
    parcels: counts.reduce((total, { parcels }) => total + parcels, 0),
  });
  return { ...sum(described), bookings: sum(described.flatMap(({ bookings }) => bookings ?? [])) };
}

function describe(file: string, instance: Instance): Description {
  const { passengers, parcels, vehicles } = instance;
  const trips = [...passengers, ...parcels].map((trip) => tripKm(instance, trip)).filter(Number.isFinite);
  const average = (value: (km: number) => number): number =>
    trips.reduce((sum, km) => sum + value(km), 0) / (trips.length || 1);
  const mean = average((km) => km);
  const lengths = {
    mean,
    deviation: Math.sqrt(average((km) => (km - mean) ** 2)),
    longest: trips.reduce((a, b) => Math.max(a, b), 0),
  };
  return {
    file,
    passengers: passengers.length,
    parcels: parcels.length,
    vehicles: vehicles.length,
    tripKm: lengths,
    bookings: countBookings(instance),
    ...fleetNeeds(instance),
  };
}
