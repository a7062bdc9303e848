import { distance, InputError, type Instance } from "@sarp/model";
import { type FleetNeeds, fleetNeeds } from "@sarp/solver";
import type { Command } from "commander";
import { expandFolders, writeOutput } from "../files.js";
import { withExamples } from "../flags.js";
import { addInstanceFlags, type InstanceFlags, loadFromFlags } from "../instance-flags.js";
import { EXIT, print, warn } from "../terminal.js";
import { columns, fixed } from "../text/columns.js";

interface Description extends FleetNeeds {
  readonly file: string;
  readonly passengers: number;
  readonly parcels: number;
  readonly vehicles: number;
  readonly tripKm: Readonly<Record<"mean" | "deviation" | "longest", number>>;
}

export function addDescribe(program: Command): void {
  const command = program
    .command("describe")
    .description("sizes, trip lengths, peak rides and a lower bound on the fleet")
    .argument("<files...>", "instances, or folders of them")
    .option("--json", "print a JSON list");
  withExamples(addInstanceFlags(command), "describe md/*.txt").action(run);
}

async function run(paths: readonly string[], flags: InstanceFlags & { json?: boolean }): Promise<void> {
  const described: Description[] = [];
  for (const file of expandFolders(paths)) {
    try {
      described.push(describe(file, await loadFromFlags([file], flags)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(error.message);
      process.exitCode = EXIT.badInput;
    }
  }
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
  if (flags.json) writeOutput(undefined, `${JSON.stringify(described)}\n`);
  else if (rows.length > 0) print(columns([header, ...rows]).join("\n"));
}

function describe(file: string, instance: Instance): Description {
  const { passengers, parcels, vehicles } = instance;
  const trips = [...passengers, ...parcels].map(({ from, to }) => distance(instance, from, to)).filter(Number.isFinite);
  const average = (value: (km: number) => number): number =>
    trips.reduce((sum, km) => sum + value(km), 0) / (trips.length || 1);
  const mean = average((km) => km);
  const tripKm = {
    mean,
    deviation: Math.sqrt(average((km) => (km - mean) ** 2)),
    longest: trips.reduce((a, b) => Math.max(a, b), 0),
  };
  return {
    file,
    passengers: passengers.length,
    parcels: parcels.length,
    vehicles: vehicles.length,
    tripKm,
    ...fleetNeeds(instance),
  };
}
