import { type InputFile, type LoadOptions, loadInstance, type TableFile } from "@sarp/formats";
import { InputError, type Instance, METRIC_NAMES, type Point } from "@sarp/model";
import type { Command, Option } from "commander";
import { withShortNames } from "../inputs/notes.js";
import { readIfGiven, readTable } from "../io/read.js";
import { warn } from "../io/terminal.js";
import { assertNotAnInput } from "../io/write.js";
import { choice, count, orWord, pointOrPlace, positive } from "./parsers.js";
import { addRuleFlags, type RuleFlags, rulesOf } from "./rules.js";
import { addTableFlags, MATRIX_HELP, type TableFlags, withTableOptions } from "./tables.js";

export interface InstanceFlags extends RuleFlags, TableFlags, Pick<LoadOptions, "vehicles" | "metric" | "detour"> {
  readonly start?: Point | string;
  readonly rules?: string;
  readonly keep?: string;
  readonly parcels?: string;
  readonly fleet?: string;
}

/** With `fewest`, the command can search for the shortest fleet. `carriage` replaces the usual flag. */
export function addInstanceFlags(command: Command, fewest = false, carriage?: Option): Command {
  const fleet = `use the first K vehicles${fewest ? "; min finds the fewest that serve all that is required" : ""}`;
  addRuleFlags(command, carriage)
    .option(`--vehicles <K${fewest ? "|min" : ""}>`, fleet, fewest ? orWord(count, "min", "min") : count)
    .addOption(choice("--metric <name>", "how coordinates give distances", METRIC_NAMES))
    .option("--detour <factor>", "multiplies distances, to stand for roads (1)", positive)
    .option("--rules <file>", "these fares and rules as JSON; flags win over it")
    .option("--keep <plan>", "its requests must be served, each by its vehicle there")
    .option("--matrix <file>", MATRIX_HELP)
    .optionsGroup("Spreadsheets and trip logs:")
    .option("--rides <file>", "a table of rides, whatever its name")
    .option("--parcels <file>", "a table of parcels")
    .option("--fleet <file>", "a table of vehicles")
    .option(
      "--start <lat,lon>",
      "with --vehicles, where they start if none are listed; or a place's name",
      pointOrPlace,
    )
    .option("--day <date|fold>", "take one day of a log, as YYYY-MM-DD; or lay all days over one");
  return addTableFlags(command);
}

/** Parts the arguments `<file> [next]`, of which `--rides` may replace the first. So commands declare them all as optional. */
export function fileAndNext(
  first: string | undefined,
  second: string | undefined,
  { rides }: InstanceFlags,
): [paths: string[], next: string | undefined] {
  return first === undefined || (rides !== undefined && second === undefined) ? [[], first] : [[first], second];
}

/** The flags that name files to read. */
export const FILE_FLAGS = ["matrix", "rules", "keep", "parcels", "fleet", "rides", "places"] as const;

export const inputsOf = (paths: readonly string[], flags: InstanceFlags): (string | undefined)[] => [
  ...paths,
  ...FILE_FLAGS.map((flag) => flags[flag]),
];

/** Runs one of the library's readers on the files and options that the flags give. */
export async function readWithFlags<Value>(
  paths: readonly string[],
  flags: InstanceFlags,
  read: (files: readonly TableFile[], options: LoadOptions) => Promise<Value>,
): Promise<Value> {
  const { vehicles, metric, detour, start, matrix, rules, rides, parcels, fleet } = flags;
  if (paths.length === 0 && rides === undefined) throw new InputError("give a file to read, or a table with --rides");
  if (matrix && metric) throw new InputError("give either --matrix or --metric");
  const files: TableFile[] = rides === undefined ? [] : [{ ...(await readTable(rides)), kind: "passenger" }];
  for (const path of paths) files.push(await readTable(path));
  if (parcels) files.push({ ...(await readTable(parcels)), kind: "parcel" });
  if (fleet) files.push({ ...(await readTable(fleet)), kind: "vehicle" });
  return withTableOptions(flags, inputsOf(paths, flags), (options) =>
    read(files, {
      ...options,
      ...rulesOf(flags),
      ...{ vehicles, metric, detour, rules: readIfGiven(rules), keep: readIfGiven(flags.keep) },
      ...(typeof start === "string" ? { startPlace: start } : { start }),
    }),
  );
}

interface Loading {
  /** A plan that the command goes on to read. */
  readonly plan?: string;
  /** Gets the notes with whole paths, for a command that reads many files. */
  readonly onNote?: (note: string) => void;
}

/** `keep` is the file of `--keep`, which as a pipe could not be read again. */
export function loadFromFlags(
  paths: readonly string[],
  flags: InstanceFlags,
  { plan, onNote }: Loading = {},
): Promise<{ instance: Instance; keep?: InputFile }> {
  if (flags.badRows) assertNotAnInput(flags.badRows, [plan]);
  return readWithFlags(paths, flags, async (files, options) => {
    const { instance, notes } = await loadInstance(files, options);
    if (onNote) for (const note of notes) onNote(note);
    else for (const note of withShortNames(notes, inputsOf(paths, flags))) warn(note);
    return { instance, keep: options.keep };
  });
}
