import { CARRIAGE_NAMES, type Carriage } from "@sarp/model";
import { assertPaperCanCompare, comparePolicies, describeNoise, figuresOf, type Policy } from "@sarp/solver";
import { type Command, Option } from "commander";
import { addInstanceFlags, type InstanceFlags, loadFromFlags } from "../flags/instance.js";
import { listOf, withExamples } from "../flags/parsers.js";
import { addSearchFlags, limitsOf, type SearchFlags, solverFor } from "../flags/search.js";
import { keptStart } from "../inputs/given-plans.js";
import { interruptible } from "../io/signals.js";
import { EXIT, print, showPhase, showProgress, warn, writeStandardOutput } from "../io/terminal.js";
import { whyNoPlan } from "../text/no-plan.js";
import { policiesText } from "../text/policies.js";

interface Flags extends Omit<InstanceFlags, "carriage">, SearchFlags {
  readonly carriage?: readonly Carriage[];
  readonly json?: boolean;
}

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .summary("what parcels add: passengers only against shared")
    .description(
      "Solve with passengers only, with parcels added to those same routes, and afresh under each carriage rule. Better routes for the rides, whichever search finds them, go to every column. A time limit is for the whole.",
    )
    .usage("[options] <files...>")
    .argument("[files...]", "an instance, or tables")
    .option("--json", "print one JSON object and nothing else");
  const carriages = new Option("--carriage <a,b|all>", `the rules to compare: ${CARRIAGE_NAMES.join(", ")} (free)`);
  withExamples(
    addInstanceFlags(addSearchFlags(command), false, carriages.argParser(carriageList)),
    "compare day.csv --time-limit 10",
    "compare day.csv --carriage all --return",
  ).action(run);
}

function carriageList(text: string, earlier?: readonly Carriage[]): readonly Carriage[] {
  return text === "all" ? CARRIAGE_NAMES : listOf(CARRIAGE_NAMES, "all, or a list")(text, earlier);
}

async function run(paths: readonly string[], { carriage: carriages, ...flags }: Flags): Promise<void> {
  showPhase("reading");
  const { instance, keep } = await loadFromFlags(paths, flags);
  if (flags.method === "paper") assertPaperCanCompare(instance, carriages);
  const options = {
    ...limitsOf(flags),
    carriages,
    keepsRides: flags.method !== "paper",
    initial: keptStart(keep, instance),
  };
  const policies = await interruptible(async (signal) => {
    const solver = solverFor(flags.method);
    const found = await comparePolicies(instance, { ...options, signal, onProgress: showProgress }, solver);
    if (signal.aborted) warn("stopped early, so some columns had little or no search");
    return found;
  });
  const { result: loosest } = policies[policies.length - 1];
  if (flags.json) writeStandardOutput(`${JSON.stringify(asJson(policies))}\n`);
  else print(policiesText(policies));
  if (loosest.profit !== null) return;
  warn(whyNoPlan(loosest).join("\n"));
  process.exitCode = EXIT.noPlan;
}

function asJson(policies: readonly Policy[]): object {
  const before = policies[0].result.profit;
  const gainOf = ({ result: { profit } }: Policy): number | null =>
    before === null || profit === null ? null : profit - before;
  const sideOf = ({ result, noise }: Policy): object => ({ noise, ...figuresOf(result), ...result });
  const shared = policies[policies.length - 1];
  return {
    gain: gainOf(shared),
    passengersOnly: sideOf(policies[0]),
    shared: sideOf(shared),
    policies: policies.map((policy) => ({ name: policy.name, gain: gainOf(policy), ...sideOf(policy) })),
    notes: describeNoise(policies),
  };
}
