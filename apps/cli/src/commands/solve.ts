import { writePlan } from "@sarp/formats";
import { withOverrides } from "@sarp/model";
import type { Command } from "commander";
import { addInstanceFlags, type InstanceFlags, inputsOf, loadFromFlags } from "../flags/instance.js";
import { withExamples } from "../flags/parsers.js";
import { addSearchFlags, limitsOf, type SearchFlags } from "../flags/search.js";
import { hurryCompilerIfShort } from "../flags/warm-up.js";
import { assertStartFlags, type StartFlags, startOf } from "../inputs/start.js";
import { interruptible } from "../io/signals.js";
import { EXIT, print, showPhase, showProgress, warn, writeStandardOutput } from "../io/terminal.js";
import { explainPlan } from "../outputs/left-out.js";
import { assertCanWrite, outOption, planFilesOf, writePlanFiles } from "../outputs/plan-files.js";
import { whyNoPlan } from "../text/no-plan.js";
import { answerText } from "../text/plan.js";

interface Flags extends InstanceFlags, SearchFlags, StartFlags {
  readonly json?: boolean;
  readonly full?: boolean;
  readonly passengersOnly?: boolean;
  readonly out?: readonly string[];
}

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .summary("find the most profitable plan")
    .description("Find the most profitable plan. Ctrl-C returns the best so far.")
    .usage("[options] <files...>")
    .argument("[files...]", "an instance (md text or JSON), or tables (CSV, xlsx, xls, ods or Parquet)")
    .option("--json", "print one JSON object and nothing else")
    .option("--full", "print every timetable and id, however large the plan")
    .addOption(outOption());
  addSearchFlags(command)
    .option("--initial <plan>", "start from this plan, and never return worse")
    .option("--now <time>", "plan from this moment on, such as 13:30; what --initial has set off for or promised stays")
    .option("--wait-in-place", "with --now: vehicles have stayed put until they had to leave for their next stop")
    .option("--passengers-only", "leave all parcels aside, as for a plan to --keep");
  addInstanceFlags(command, true).action(run);
  withExamples(
    command,
    "solve sarp-7-5-A-1.txt --vehicles 3 --method exact",
    "solve day.xlsx --time-limit 10 --out timetable.csv",
    "solve day.csv --initial plan.json --now 13:30",
  );
}

async function run(paths: readonly string[], flags: Flags): Promise<void> {
  const files = planFilesOf(flags.out);
  assertStartFlags(flags);
  showPhase("reading");
  const { instance: loaded, keep } = await loadFromFlags(paths, flags, { plan: flags.initial });
  const instance = flags.passengersOnly ? { ...loaded, parcels: [] } : loaded;
  assertCanWrite(files, instance, inputsOf(paths, flags));
  const start = startOf(instance, flags, keep);
  hurryCompilerIfShort(instance, flags);
  const found = await interruptible((signal) => start.search({ ...limitsOf(flags), signal, onProgress: showProgress }));

  const solved = withOverrides(instance, { vehicles: found.fleetSize });
  const hasPlan = found.profit !== null;
  showPhase("explaining");
  const left = explainPlan(instance, hasPlan ? found : undefined, found);
  const { routes, ...summary } = found;
  const run = { instance: instance.name, method: flags.method, seed: flags.seed };
  const reasons = { leftOut: left.parcels, ...(found.turnedDown && { leftOutRides: left.rides }) };
  const document = { ...run, ...summary, ...reasons, routes };
  if (!hasPlan) process.exitCode = EXIT.noPlan;
  // Without even a partial plan, a file of the day so far must not be replaced.
  if (found.stranded) for (const { path } of files) warn(`${path}: not written, as there is no plan`);
  else await writePlanFiles(files, solved, document, left);
  if (!flags.json) print(answerText(instance, found, left, flags.full));
  else {
    writeStandardOutput(writePlan(document));
    if (!hasPlan) warn(whyNoPlan(found).join("\n"));
  }
  for (const advice of start.advise?.(found, left) ?? []) warn(advice);
}
