import { type InputFile, readPlan } from "@sarp/formats";
import { assertFeasible, type Check, checkPlan, type Instance } from "@sarp/model";
import { readInput } from "../io/files.js";

/** The plan of `--keep` is a start, if it keeps the other rules too. */
export function keptStart(keep: InputFile | undefined, instance: Instance): Check | undefined {
  const check = keep && checkPlan(instance, readPlan(keep.content, keep.name));
  return check?.feasible ? check : undefined;
}

/** Refuses a plan that breaks a rule, naming the stop. */
export function readValidPlan(path: string, instance: Instance): Check {
  const { name, content } = readInput(path);
  return assertFeasible(instance, readPlan(content, name), name);
}
