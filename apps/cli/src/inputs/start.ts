import { type InputFile, readNow, readPlanAt } from "@sarp/formats";
import { assertHonoured, assertStart, furtherRulesOf, InputError, type Instance } from "@sarp/model";
import { type Limits, replan, type Solver } from "@sarp/solver";
import { type Answer, answer, type Method, solverFor } from "../flags/search.js";
import { readInput } from "../io/read.js";
import { warn } from "../io/terminal.js";
import type { Left } from "../outputs/left-out.js";
import { counted } from "../text/columns.js";
import { adviceOnUnserved, adviceOnWaiting } from "../text/replanning.js";
import { keptStart, readGivenPlan } from "./given-plans.js";

export interface StartFlags {
  readonly method: Method;
  readonly vehicles?: number | "min";
  readonly initial?: string;
  readonly now?: string;
  readonly waitInPlace?: boolean;
}

/** Where a search begins: from nothing, from a plan, or in the middle of a day. */
export interface Start {
  search(limits: Limits): Promise<Answer>;
  /** What the user could do about what an answer leaves out. */
  advise?(found: Answer, left: Left): string[];
}

/** Refuses flags that do not go together, before any file is read. */
export function assertStartFlags({ vehicles, initial, now, waitInPlace }: StartFlags): void {
  if (vehicles === "min" && (initial ?? now) !== undefined)
    throw new InputError(`give either ${initial === undefined ? "--now" : "--initial"} or --vehicles min`);
  if (waitInPlace && (initial === undefined || now === undefined))
    throw new InputError("--wait-in-place says how a plan has been driven, so it needs --initial and --now");
}

/** `keep` is the file of `--keep`. */
export function startOf(instance: Instance, flags: StartFlags, keep: InputFile | undefined): Start {
  const { method, vehicles, initial: path, now } = flags;
  if (now !== undefined) return dayInProgress(instance, flags, now);
  if (vehicles === "min") return { search: (limits) => answer(instance, method, limits, true) };
  const given = path === undefined ? undefined : readGivenPlan(path, instance, true);
  const initial = given ? assertStart(instance, given.plan, given.name) : keptStart(keep, instance);
  const lacking = initial?.violations.length ?? 0;
  return {
    async search(limits) {
      const found = await answer(instance, method, { ...limits, initial }, false);
      const outcome = found.profit === null ? "no room was found" : "now fitted in";
      if (lacking > 0) warn(`${given?.name}: lacks ${counted(lacking, "request")} that must be served; ${outcome}`);
      return found;
    },
  };
}

function dayInProgress(instance: Instance, { method, initial, waitInPlace }: StartFlags, moment: string): Start {
  const { now, notes } = readNow(instance, moment, "--now");
  const file = initial === undefined ? undefined : readInput(initial);
  const driven = file && readPlanAt(instance, file, now, waitInPlace);
  for (const note of [...notes, ...(driven?.notes ?? [])]) warn(note);
  if (waitInPlace && driven?.isTimed)
    warn(`${file?.name}: says when vehicles set off, so --wait-in-place changes nothing`);
  if (method === "paper") assertHonoured(instance, "the method paper", [], "; ils can");
  const solver: Solver = (rest, limits) => {
    if (method === "paper" && furtherRulesOf(rest).length > 0)
      throw new InputError("the method paper cannot go on from a plan with parcels aboard or promised; ils can");
    return solverFor(method)(rest, limits);
  };
  return {
    advise: (found, left) => [
      ...adviceOnUnserved(instance, found, driven?.plan),
      ...(driven && !driven.isTimed && !waitInPlace ? adviceOnWaiting(instance, found, left, now) : []),
    ],
    search: (limits) => replan(instance, { ...limits, now, initial: driven?.plan, source: file?.name }, solver),
  };
}
