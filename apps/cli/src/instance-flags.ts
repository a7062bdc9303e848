import { type LoadOptions, loadInstance, type TableFile, TIME_UNITS } from "@sarp/formats";
import { DEFAULTS, type Fares, InputError, type Instance, METRIC_NAMES, type Overrides, type Point } from "@sarp/model";
import { type Command, InvalidArgumentError } from "commander";
import { readInput } from "./files.js";
import { amount, choice, count, orWord, pointOrPlace, positive } from "./flags.js";
import { warn } from "./terminal.js";

export type RuleFlags = Partial<Fares> &
  Pick<Overrides, "maxDuration" | "capacity" | "fixedCost" | "speed" | "serviceTime">;

export interface InstanceFlags
  extends RuleFlags,
    Omit<LoadOptions, "matrix" | "rules" | "fares" | "columns" | "start" | "startPlace"> {
  readonly start?: Point | string;
  readonly matrix?: string;
  readonly rules?: string;
  readonly parcels?: string;
  readonly fleet?: string;
  readonly column?: Readonly<Record<string, string>>;
}

export function addRuleFlags(command: Command): Command {
  const { fares } = DEFAULTS;
  return command
    .optionsGroup("Rules, in place of the file's or the paper's:")
    .option("--max-duration <minutes>", `the longest shift (${DEFAULTS.maxDuration})`, amount)
    .option("--capacity <size>", "of every vehicle, for parcels (no limit)", amount)
    .option("--fixed-cost <amount>", "of every vehicle used (0)", amount)
    .option("--speed <km/h>", `(${DEFAULTS.speed})`, positive)
    .option("--service-time <minutes>", `at each stop (${DEFAULTS.serviceTime})`, amount)
    .option("--passenger-base <amount>", `γ1, a ride's base fare (${fares.passengerBase})`, amount)
    .option("--passenger-per-km <amount>", `μ1 (${fares.passengerPerKm})`, amount)
    .option("--parcel-base <amount>", `γ2, a parcel's base fare (${fares.parcelBase})`, amount)
    .option("--parcel-per-km <amount>", `μ2 (${fares.parcelPerKm})`, amount)
    .option("--cost-per-km <amount>", `μ3, the cost of driving (${fares.costPerKm})`, amount);
}

/** With `fewest`, the command can search for the shortest fleet. */
export function addInstanceFlags(command: Command, fewest = false): Command {
  const fleet = `use the first K vehicles${fewest ? "; min finds the fewest that serve every passenger" : ""}`;
  return addRuleFlags(command)
    .option(`--vehicles <K${fewest ? "|min" : ""}>`, fleet, fewest ? orWord(count, "min", "min") : count)
    .addOption(choice("--metric <name>", "how coordinates give distances", METRIC_NAMES))
    .option("--detour <factor>", "multiplies distances, to stand for roads (1)", positive)
    .option("--rules <file>", "these fares and rules as JSON; flags win over it")
    .option("--matrix <file>", "road distances: a router's table reply, JSON or CSV")
    .optionsGroup("Spreadsheets:")
    .option("--parcels <file>", "a table of parcels")
    .option("--fleet <file>", "a table of vehicles")
    .option(
      "--start <lat,lon>",
      "with --vehicles, where they start if none are listed; or a place of the matrix",
      pointOrPlace,
    )
    .option("--column <field=header>", "the header that gives a field; may be repeated", mapping)
    .option("--encoding <name>", "of files that are not Unicode (windows-1252)")
    .addOption(choice("--decimal <mark>", "when 1,234 could be read two ways", ["point", "comma"]))
    .addOption(choice("--date-order <order>", "when 01/02/2026 could", ["dmy", "mdy"]))
    .addOption(choice("--time-unit <unit>", "of times given as plain numbers", TIME_UNITS));
}

function mapping(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, field, header] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!field) throw new InvalidArgumentError("It must be like from_lat=Breite.");
  return { ...earlier, [field.trim()]: header };
}

export function rulesOf(flags: RuleFlags): Omit<Overrides, "vehicles"> {
  const {
    maxDuration,
    capacity,
    fixedCost,
    speed,
    serviceTime,
    passengerBase,
    passengerPerKm,
    parcelBase,
    parcelPerKm,
    costPerKm,
  } = flags;
  return {
    maxDuration,
    capacity,
    fixedCost,
    speed,
    serviceTime,
    fares: { passengerBase, passengerPerKm, parcelBase, parcelPerKm, costPerKm },
  };
}

export const inputsOf = (paths: readonly string[], flags: InstanceFlags): (string | undefined)[] => [
  ...paths,
  flags.matrix,
  flags.rules,
  flags.parcels,
  flags.fleet,
];

export async function loadFromFlags(
  paths: readonly string[],
  flags: InstanceFlags,
  onNote: (note: string) => void = warn,
): Promise<Instance> {
  const { vehicles, metric, detour, start, decimal, dateOrder, timeUnit, column, matrix, rules, parcels, fleet } =
    flags;
  if (matrix && metric) throw new InputError("give either --matrix or --metric");
  const files: TableFile[] = paths.map(readInput);
  if (parcels) files.push({ ...readInput(parcels), kind: "parcel" });
  if (fleet) files.push({ ...readInput(fleet), kind: "vehicle" });
  const { instance, notes } = await loadInstance(files, {
    ...rulesOf(flags),
    ...{ vehicles, metric, detour, decimal, dateOrder, timeUnit, encoding: flags.encoding, columns: column },
    ...(typeof start === "string" ? { startPlace: start } : { start }),
    matrix: matrix === undefined ? undefined : readInput(matrix),
    rules: rules === undefined ? undefined : readInput(rules),
  });
  for (const note of notes) onNote(note);
  return instance;
}
