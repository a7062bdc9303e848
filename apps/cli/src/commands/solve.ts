import { writeGeoJson, writePlan } from "@sarp/formats";
import { InputError, withOverrides } from "@sarp/model";
import type { Command } from "commander";
import { addInstanceFlags, type InstanceFlags, inputsOf, loadFromFlags } from "../flags/instance.js";
import { byExtension, repeated, withExamples } from "../flags/parsers.js";
import { addSearchFlags, limitsOf, type SearchFlags } from "../flags/search.js";
import { hurryCompilerIfShort } from "../flags/warm-up.js";
import { assertStartFlags, type StartFlags, startOf } from "../inputs/start.js";
import { assertWritable, writeOutput } from "../io/files.js";
import { EXIT, interruptible, oneLine, print, showPhase, showProgress, warn } from "../io/terminal.js";
import { explainPlan } from "../outputs/left-out.js";
import { PLAN_WRITERS, type Writer } from "../outputs/plan.js";
import { whyNoPlan } from "../text/no-plan.js";
import { answerText } from "../text/plan.js";
import { adviceOnReplanning } from "../text/replanning.js";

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
    .option(
      "-o, --out <file>",
      "also write .json (plan), .csv (timetable), .geojson, .sol, .svg or .html; may be repeated",
      repeated,
    );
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
  const outputs = (flags.out ?? []).map((path) => ({
    path,
    write: byExtension<Writer | "plan">(path, { ".json": "plan", ...PLAN_WRITERS }),
  }));
  assertStartFlags(flags);
  showPhase("reading");
  const { instance: loaded, keep } = await loadFromFlags(paths, flags, { plan: flags.initial });
  const instance = flags.passengersOnly ? { ...loaded, parcels: [] } : loaded;
  for (const { path, write } of outputs) {
    assertWritable(path, inputsOf(paths, flags));
    // An empty plan shows now whether the instance has the coordinates for it.
    if (write === writeGeoJson) writeGeoJson(instance, []);
  }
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
  const isWritten = flags.json || outputs.some(({ write }) => write === "plan");
  const json = isWritten ? writePlan(document) : "";
  if (!hasPlan) process.exitCode = EXIT.noPlan;

  // Files come first, and each by itself: neither a full disk nor a reader who leaves may cost the others.
  for (const { path, write } of outputs) {
    showPhase(`writing ${oneLine(path)}`);
    try {
      // Without even a partial plan, the file would lose the day so far.
      if (write === "plan" && !found.stranded) writeOutput(path, json);
      else if (write !== "plan" && hasPlan) writeOutput(path, await write(solved, routes, left));
      else warn(`${path}: not written, as there is no plan`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(error.message);
      process.exitCode = EXIT.badInput;
    }
  }
  if (!flags.json) print(answerText(instance, found, left, flags.full));
  else {
    writeOutput(undefined, json);
    if (!hasPlan) warn(whyNoPlan(found).join("\n"));
  }
  for (const advice of adviceOnReplanning(instance, found, left, start.assumesEarlyLeaving)) warn(advice);
}
