import type { InstanceFormat } from "@sarp/formats";
import { type GenerateOptions, generate, LAYOUTS, TIME_PATTERNS } from "@sarp/generator";
import { InputError, type Instance, type TimeWindow } from "@sarp/model";
import { type Command, InvalidArgumentError } from "commander";
import { assertWritable, writeOutput } from "../files.js";
import { amount, choice, count, countFromOne, integer, orWord, positive, withExamples } from "../flags.js";
import { addRuleFlags, type RuleFlags, rulesOf } from "../instance-flags.js";
import { formatFor, instanceText, LOSSY_HELP } from "../instance-output.js";

interface Flags extends GenerateOptions, RuleFlags {
  readonly format?: InstanceFormat;
  readonly out?: string;
  readonly lossy?: boolean;
}

export function addGenerate(program: Command): void {
  const command = program
    .command("generate")
    .description("make an instance by the MD recipe; it is always solvable")
    .requiredOption("--passengers <n>", "the number of rides", count)
    .requiredOption("--parcels <m>", "the number of parcels", count)
    .option(
      "--lambda <n|inf>",
      "a destination is among this many nearest points",
      orWord(countFromOne, "inf", Infinity),
      5,
    )
    .option("--seed <n>", "the same seed gives the same instance", integer, 1)
    .option("--vehicles <K|fewest>", "the fleet (n − 1)", orWord(count, "fewest", "fewest"))
    .option("--square <km>", "its side (30)", positive)
    .option("--mean-trip <km>", "fit the square to this mean trip length", positive)
    .option("--day <from-to>", "in minutes (0-1440)", day)
    .addOption(choice("--layout <name>", "of the points", LAYOUTS))
    .addOption(choice("--times <name>", "of the rides", TIME_PATTERNS))
    .option("--parcel-window <minutes>", "the length of each pickup window (the whole day)", amount)
    .option("-o, --out <file>", "in place of standard output")
    .addOption(
      choice("--format <name>", "by the output's extension; else md, unless that would lose a rule", ["md", "json"]),
    )
    .option("--lossy", LOSSY_HELP);
  withExamples(
    addRuleFlags(command),
    "generate --passengers 9 --parcels 6 --lambda inf --seed 1 --out mine.txt",
  ).action(run);
}

function day(text: string): TimeWindow {
  const [, earliest, latest] = /^(\d+)[-,:](\d+)$/.exec(text) ?? [];
  if (!latest) throw new InvalidArgumentError("It must be two whole minutes, such as 540-1140.");
  return { earliest: Number(earliest), latest: Number(latest) };
}

function run(flags: Flags): void {
  if (flags.out) assertWritable(flags.out, []);
  const instance = generateNamingFlags({ ...flags, rules: rulesOf(flags) });
  writeOutput(flags.out, instanceText(instance, flags.format ?? formatFor(instance, flags.out), flags.lossy));
}

function generateNamingFlags(options: GenerateOptions): Instance {
  try {
    return generate(options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const asFlag = (place?: string): string | undefined =>
      place?.replace(/^(\w+)$/, (name) => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`);
    throw new InputError(error.faults.map(({ place, cause }) => ({ place: asFlag(place), cause })));
  }
}
