import { type InputFile, type MatchedPlan, readPlanFor } from "@sarp/formats";
import { assertFeasible, type Check, checkPlan, type Instance } from "@sarp/model";
import { readInput } from "../io/files.js";
import { warn } from "../io/terminal.js";

/** The plan of `--keep` is a start, if it keeps the other rules too. */
export function keptStart(keep: InputFile | undefined, instance: Instance): Check | undefined {
  const check = keep && checkPlan(instance, readPlanFor(instance, keep, true).plan);
  return check?.feasible ? check : undefined;
}

/** Matches a plan to the instance, and tells what is gone. */
export function readGivenPlan(path: string, instance: Instance, dropsRoutes = false): MatchedPlan & { name: string } {
  const file = readInput(path);
  const matched = readPlanFor(instance, file, dropsRoutes);
  for (const note of matched.notes) warn(note);
  return { ...matched, name: file.name };
}

/** Refuses a plan that breaks a rule, naming the stop. */
export function readValidPlan(path: string, instance: Instance): Check {
  const { plan, name } = readGivenPlan(path, instance);
  return assertFeasible(instance, plan, name);
}
