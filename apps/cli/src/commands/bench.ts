import { availableParallelism } from "node:os";
import { join } from "node:path";
import { InputError } from "@sarp/model";
import { type Command, InvalidArgumentError } from "commander";
import { planRuns, type RunFlags } from "../experiments/plan-runs.js";
import { keyOf, openLog, readRecords } from "../experiments/records.js";
import { REFERENCE_COPY, readReference } from "../experiments/reference.js";
import { runJobs } from "../experiments/run-jobs.js";
import { addInstanceFlags } from "../flags/instance.js";
import { asFlag, count, countFromOne, integer, listOf, withExamples } from "../flags/parsers.js";
import { everyOption, NO_FEWEST, POLICIES, policy } from "../flags/replay.js";
import { addLimitFlags, METHODS, type Method } from "../flags/search.js";
import { readInput } from "../io/read.js";
import { EXIT, warn } from "../io/terminal.js";
import { makeFolder, writeOutput } from "../io/write.js";
import { counted } from "../text/columns.js";
import { printReport } from "./report.js";

interface Flags extends RunFlags {
  readonly out: string;
  readonly runs: number;
  readonly seed: number;
  readonly method?: readonly Method[];
  readonly policy?: readonly string[];
  readonly reference?: string;
  readonly shard?: readonly [index: number, count: number];
  readonly jobs?: number;
}

export function addBench(program: Command): void {
  const command = program
    .command("bench")
    .summary("run instances × methods × seeds, resumably")
    .description(
      "Run instances × methods × seeds on all cores, then print the report. Run again, it does only what is missing.",
    )
    .argument("<files...>", "instances, or folders of them")
    .requiredOption("-o, --out <folder>", "for the records of the runs")
    .option("--runs <n>", "seeds for each instance and method", countFromOne, 1)
    .option("--seed <n>", "the first seed", integer, 1)
    .option("--method <a,b>", `any of ${METHODS.join(", ")} (ils)`, listOf(METHODS))
    .option("--reference <csv>", "known values, and the rules for each file")
    .option("--shard <I/N>", "do only the I-th of N parts, counted from 1", shard)
    .option("--jobs <n>", "runs at a time (the cores, divided by --threads)", countFromOne)
    .optionsGroup("Replays, beside which --method plans with hindsight and every request optional:")
    .option("--policy <a,b>", `replay with any of ${POLICIES}`, policyList)
    .addOption(everyOption())
    .option("--policy-iterations <n>", "of the search in each decision", count);
  addInstanceFlags(addLimitFlags(command.optionsGroup("Search:")), true).action(run);
  withExamples(
    command,
    "bench md --method paper,ils --runs 15 --out results",
    "bench md --policy insertion,search --method ils --notice 30 --parcel-notice 30 --out results",
  );
}

const policyList = (text: string, earlier: readonly string[] = []): string[] => [
  ...new Set([...earlier, ...text.split(",").map((part) => policy(part.trim()))]),
];

/** A flag that no run uses would still part the tables. */
function assertAllUsed(flags: RunFlags, hasMethods: boolean, hasPolicies: boolean): void {
  if (hasPolicies && flags.vehicles === "min") throw new InputError(NO_FEWEST);
  const given = (...names: (keyof RunFlags)[]): string | undefined => names.find((name) => flags[name] !== undefined);
  const forPolicies = !hasPolicies && given("every", "policyIterations");
  if (forPolicies) throw new InputError(`${asFlag(forPolicies)} is for replays; give --policy too`);
  const forMethods = !hasMethods && given("timeLimit", "iterations", "stall", "threads");
  if (forMethods)
    throw new InputError(`${asFlag(forMethods)} is for --method; a decision's search takes --policy-iterations`);
}

function shard(text: string): [number, number] {
  const [index, count] = /^\d+\/\d+$/.test(text) ? text.split("/").map(Number) : [];
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError("It must be I/N, with I from 1 to N.");
  return [index, count];
}

async function run(paths: readonly string[], given: Flags): Promise<void> {
  const {
    out,
    runs,
    seed,
    policy: policies = [],
    method: methods = policies.length > 0 ? [] : ["ils"],
    reference: referencePath,
    shard: [index, shards] = [1, 1],
    jobs: atOnce,
    ...others
  } = given;
  assertAllUsed(others, methods.length > 0, policies.length > 0);
  const flags = policies.length > 0 ? { ...others, replay: true } : others;
  const referenceFile = referencePath === undefined ? undefined : readInput(referencePath);
  const reference = referenceFile && (await readReference(referenceFile));
  const planned = planRuns({ paths, reference, flags, methods, policies, firstSeed: seed, runs });
  const mine = planned.filter((_, position) => position % shards === index - 1);
  makeFolder(out);
  if (referenceFile) writeOutput(join(out, REFERENCE_COPY), referenceFile.content);

  const done = new Set(readRecords(out).map(keyOf));
  const missing = mine.filter(
    ({ identity }) => !done.has(keyOf(identity)) && (identity.checksum === "" || done.add(keyOf(identity))),
  );
  const keep = openLog(join(out, shards === 1 ? "runs.jsonl" : `runs-${index}-of-${shards}.jsonl`));
  const threads = Math.min(
    missing.length,
    atOnce ?? Math.max(1, Math.floor(availableParallelism() / (flags.threads ?? 1))),
  );
  const failed = await runJobs(missing, threads, new URL("./bench-thread.js", import.meta.url), keep);
  warn(
    `${counted(missing.length - failed, "run")} done now, ${mine.length - missing.length} done before, ${failed} failed`,
  );
  if (shards === 1 && failed < mine.length) await printReport(out, {});
  if (failed > 0) process.exitCode = EXIT.badInput;
}
