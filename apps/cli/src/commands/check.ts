import { checkPlan, describeViolation, InputError } from "@sarp/model";
import type { Command } from "commander";
import { addInstanceFlags, fileAndNext, type InstanceFlags, loadFromFlags } from "../flags/instance.js";
import { withExamples } from "../flags/parsers.js";
import { adviceOnRules, readGivenPlan } from "../inputs/given-plans.js";
import { EXIT, oneLine, print, warn, writeStandardOutput } from "../io/terminal.js";
import { counted } from "../text/columns.js";
import { profitLines } from "../text/plan.js";

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("say which rules a plan breaks, and what it earns")
    .usage("[options] <file> <plan>")
    .argument("[file]", "the instance")
    .argument("[plan]", "JSON with routes")
    .option("--json", "print one JSON object and nothing else");
  withExamples(addInstanceFlags(command), "check sarp-7-5-A-1.txt plan.json --vehicles 3").action(run);
}

async function run(
  first: string | undefined,
  second: string | undefined,
  flags: InstanceFlags & { json?: boolean },
): Promise<void> {
  const [paths, planPath] = fileAndNext(first, second, flags);
  if (planPath === undefined) throw new InputError("give an instance, and then the plan to check");
  const { instance } = await loadFromFlags(paths, flags, { plan: planPath });
  const { plan, replayed } = readGivenPlan(planPath, instance);
  const check = checkPlan(instance, plan);
  const violations = check.violations.map((violation) => ({
    ...violation,
    message: describeViolation(instance, violation),
  }));
  const verdict = check.feasible
    ? "The plan keeps every rule."
    : `The plan breaks ${counted(violations.length, "rule")}:`;
  if (flags.json) writeStandardOutput(`${JSON.stringify({ ...check, violations })}\n`);
  else
    print(
      [
        verdict,
        ...violations.map(({ message }) => `  ${oneLine(message)}`),
        "",
        ...profitLines(check.profit, check.breakdown),
      ].join("\n"),
    );
  const advice = adviceOnRules(check, replayed !== undefined);
  if (advice) warn(advice);
  if (!check.feasible) process.exitCode = EXIT.noPlan;
}
