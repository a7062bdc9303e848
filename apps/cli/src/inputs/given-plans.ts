import { type InputFile, type MatchedPlan, readPlanFor } from "@sarp/formats";
import { assertFeasible, type Check, checkPlan, hasSetOffTimes, type Instance } from "@sarp/model";
import { readInput } from "../io/files.js";
import { warn } from "../io/terminal.js";

/** The plan of `--keep` is a start, if it keeps the other rules too. */
export function keptStart(keep: InputFile | undefined, instance: Instance): Check | undefined {
  const check = keep && checkPlan(instance, readPlanFor(instance, keep, true).plan);
  return check?.feasible ? check : undefined;
}

/** Matches a plan to the instance, and tells what is gone. */
export function readGivenPlan(path: string, instance: Instance, asStart = false): MatchedPlan & { name: string } {
  const file = readInput(path);
  const matched = readPlanFor(instance, file, asStart);
  for (const note of matched.notes) warn(note);
  return { ...matched, name: file.name };
}

/** Refuses a plan that breaks a rule, naming the stop. */
export function readValidPlan(path: string, instance: Instance): Check & Pick<MatchedPlan, "now"> {
  const { plan, name, now } = readGivenPlan(path, instance);
  const advice = adviceOnRefusals(checkPlan(instance, plan));
  if (advice) warn(advice);
  return { ...assertFeasible(instance, plan, name), now };
}

/** For a plan that says when vehicles set off, as a replay's does, and whose only fault is what it leaves out. */
export function adviceOnRefusals(check: Check): string | undefined {
  const { violations } = check;
  if (!hasSetOffTimes(check) || violations.some((violation) => "route" in violation)) return undefined;
  if (!violations.some(({ type }) => type === "passenger-unserved")) return undefined;
  return "a replay may refuse rides; if this plan is from one, or was replanned with --optional-rides, add --optional-rides";
}
