import { assertFeasible, type Check, checkPlan, hasSetOffTimes, type Instance } from "@sarp/model";
import type { Command } from "commander";
import { addInstanceFlags, fileAndNext, type InstanceFlags, inputsOf, loadFromFlags } from "../flags/instance.js";
import { byExtension, withExamples } from "../flags/parsers.js";
import { adviceOnRules, readGivenPlan } from "../inputs/given-plans.js";
import { warn } from "../io/terminal.js";
import { assertWritable, writeOutput } from "../io/write.js";
import { explainPlan } from "../outputs/left-out.js";
import { PICTURES, type Reasons } from "../outputs/plan.js";

export function addPlot(program: Command): void {
  const command = program
    .command("plot")
    .description("draw an instance, or a plan as a map and a timeline")
    .usage("[options] <file> [plan]")
    .argument("[file]", "the instance")
    .argument("[plan]", "JSON with routes; without it, the requests are drawn")
    .option("-o, --out <file>", ".svg for a figure, .html for a report; else SVG on standard output");
  withExamples(addInstanceFlags(command), "plot sarp-7-5-A-1.txt plan.json --out plan.svg").action(run);
}

async function run(
  first: string | undefined,
  second: string | undefined,
  flags: InstanceFlags & { out?: string },
): Promise<void> {
  const [paths, planPath] = fileAndNext(first, second, flags);
  const write = flags.out ? byExtension(flags.out, PICTURES) : PICTURES[".svg"];
  const { instance } = await loadFromFlags(paths, flags, { plan: planPath });
  if (flags.out) assertWritable(flags.out, [...inputsOf(paths, flags), planPath]);
  if (planPath === undefined) return writeOutput(flags.out, await write(instance, [], { parcels: [], rides: [] }));
  const { routes, left } = await explained(instance, planPath);
  writeOutput(flags.out, await write(instance, routes, left));
}

/** Refuses a plan that breaks a rule, naming the stop. */
async function explained(instance: Instance, path: string): Promise<Pick<Check, "routes"> & { left: Reasons }> {
  const { plan, name, now, replayed } = readGivenPlan(path, instance);
  const dispatch = replayed && (await import("@sarp/dispatch"));
  const day = dispatch ? dispatch.withAllOptional(instance) : instance;
  const advice = adviceOnRules(checkPlan(day, plan), replayed !== undefined);
  if (advice) warn(advice);
  const check = assertFeasible(day, plan, name);
  const { routes } = check;
  // A replay's requests were refused before the rest of its plan existed, so hindsight's reasons would be false.
  if (dispatch)
    return {
      routes,
      left: { ...dispatch.explainRefusals(day, { routes, ...replayed }, replayed.every), isReplay: true },
    };
  // Of any other plan with times a part is past, and nothing says which.
  const isExplicable = now !== undefined || !hasSetOffTimes(plan);
  return { routes, left: explainPlan(instance, isExplicable ? check : undefined, { now }) };
}
