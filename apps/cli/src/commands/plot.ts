import { hasSetOffTimes } from "@sarp/model";
import type { Command } from "commander";
import { addInstanceFlags, fileAndNext, type InstanceFlags, inputsOf, loadFromFlags } from "../flags/instance.js";
import { byExtension, withExamples } from "../flags/parsers.js";
import { readValidPlan } from "../inputs/given-plans.js";
import { assertWritable, writeOutput } from "../io/files.js";
import { explainPlan } from "../outputs/left-out.js";
import { PICTURES } from "../outputs/plan.js";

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
  const plan = planPath === undefined ? undefined : readValidPlan(planPath, instance);
  // A replay's requests were refused before the rest of its plan existed, so hindsight's reasons would be false.
  const isReplayed = plan !== undefined && plan.now === undefined && hasSetOffTimes(plan);
  const left = isReplayed
    ? (await import("@sarp/dispatch")).explainRefusals(instance, plan)
    : explainPlan(instance, plan, plan);
  writeOutput(flags.out, await write(instance, plan?.routes ?? [], left));
}
