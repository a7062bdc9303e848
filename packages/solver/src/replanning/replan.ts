import {
  assertValid,
  checkPlan,
  checkRoutes,
  type Instance,
  type Plan,
  type RemainingDay,
  remainingDay,
} from "@sarp/model";
import { Clock } from "../clock.js";
import { assertOptions, type Limits, type Progress, type Solver } from "../options.js";
import { judge, NO_PLAN, type Result } from "../result.js";
import { solve } from "../solve.js";
import { causesAt, exhaustedAt } from "./explain.js";
import { keepingPromises } from "./promises.js";

export interface ReplanOptions extends Limits {
  /** In the instance's minutes. */
  readonly now: number;
  /** The plan that is being driven. Without one, every vehicle has been idle so far. */
  readonly initial?: Plan;
  /** That plan's name in errors. */
  readonly source?: string;
}

/** For the whole day. `optimal`, `infeasible` and `bound` speak of the ways to go on from `now`. */
export interface Replanned extends Result {
  readonly now: number;
  /** The vehicles for which no way was found to finish what they have begun. There is then no `partial`. */
  readonly stranded?: readonly number[];
}

/** Of a time limit, for a partial plan, if the present plan is not complete. */
const SHARE_IN_RESERVE = 0.1;

/**
 * Plans the rest of a day in progress, with any method. What vehicles have set off for stays, and what the plan has
 * promised comes before what is new, in a partial plan too.
 */
export async function replan(instance: Instance, options: ReplanOptions, solver: Solver = solve): Promise<Replanned> {
  const { now, initial = { routes: [] }, source = "the initial plan", ...limits } = options;
  const { onProgress } = limits;
  const clock = new Clock(limits);
  assertOptions(limits);
  assertValid(instance);
  const day = remainingDay(instance, initial, now, source);
  const isComplete = checkPlan(day.instance, day.plan).feasible;
  const causes = causesAt(day, now, isComplete);
  const found: Result =
    causes.length > 0
      ? { ...NO_PLAN, status: "infeasible" }
      : await solver(day.instance, {
          ...limits,
          ...clock.limitUntil(isComplete ? 1 : 1 - SHARE_IN_RESERVE),
          initial: day.plan,
          onProgress: onProgress && ((progress) => onProgress(forWholeDay(day, progress))),
        });
  const plan =
    found.profit === null
      ? await keepingPromises(day, initial, found.partial, { ...limits, ...clock.limitUntil(1) })
      : day.wholePlan(found);
  const result = { ...conclude(day, found, plan), seconds: clock.seconds(), now };
  if (result.status !== "infeasible") return result;
  return { ...result, causes: causes.length > 0 ? causes : [exhaustedAt(day, now)] };
}

/** What was `found` for the rest of the day, with `plan` for the whole in place of its own. */
function conclude(day: RemainingDay, found: Result, plan: Plan): Omit<Replanned, "now"> {
  const { turnedDown: _, partial: __, stoppedBy, ...rest } = found;
  const broken = found.profit === null ? checkRoutes(day.promised, plan.routes).violations : [];
  const stranded = [...new Set(broken.flatMap((violation) => ("vehicle" in violation ? violation.vehicle : [])))];
  const { partial, ...judged } = judge(day.promised, stranded.length > 0 ? { routes: [] } : plan, found.iterations);
  const bound = found.bound === null ? null : Math.max(found.bound + day.earned, judged.profit ?? -Infinity);
  // The search for a partial plan may have had the luck that the main one lacked.
  if (!partial) return { ...rest, ...judged, bound, status: found.status === "optimal" ? "optimal" : "feasible" };
  const left = stranded.length > 0 ? { stranded } : { partial };
  return { ...rest, ...judged, bound, status: found.status, ...(stoppedBy && { stoppedBy }), ...left };
}

function forWholeDay(day: RemainingDay, progress: Progress): Progress {
  const [profit, bound] = [progress.profit, progress.bound].map((sum) => (sum === null ? null : sum + day.earned));
  const routes: Progress["routes"] = () =>
    profit === null ? [] : checkRoutes(day.promised, day.wholePlan({ routes: progress.routes() }).routes).routes;
  return { ...progress, profit, bound, routes };
}
