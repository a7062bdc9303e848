import { type InputFile, type MatchedPlan, readPlanFor } from "@sarp/formats";
import { type Check, checkPlan, hasSetOffTimes, type Instance, type Violation } from "@sarp/model";
import { readInput } from "../io/read.js";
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

/** For a plan that says when vehicles set off, and may only have been read under other rules than it was made for. */
export function adviceOnRules(check: Check, isReplay: boolean): string | undefined {
  const { violations } = check;
  const lacks = (unserved: Violation["type"]): boolean => violations.some(({ type }) => type === unserved);
  const isLate = violations.some((violation) => "route" in violation);
  if (!isReplay) {
    const isAdvised = hasSetOffTimes(check) && !isLate && lacks("passenger-unserved");
    return isAdvised ? "if this plan was replanned with --optional-rides, add --optional-rides" : undefined;
  }
  const advice = [
    isLate && "give the rules that it had, such as --longest-wait",
    lacks("passenger-unserved") && "as it may refuse rides, add --optional-rides",
    lacks("parcel-unserved") &&
      'as it may refuse required parcels, give --rules a file of { "requiredParcels": false }',
  ].filter(Boolean);
  return advice.length > 0 ? `this plan is from a replay: ${advice.join("; ")}` : undefined;
}
