import {
  allStops,
  assertHonoured,
  assertStart,
  assertValid,
  type Check,
  type Instance,
  type Plan,
  visitOf,
} from "@sarp/model";
import { Clock } from "./clock.js";
import { type Cause, findCauses } from "./explain/causes.js";
import { ils } from "./ils/ils.js";
import { defaultIterations } from "./ils/schedule/rounds.js";
import { assertOptions, type SolveOptions } from "./options.js";
import { paperIls } from "./paper/ils.js";
import { type Compiled, compileInOrder, stopsByTime } from "./problem/compile.js";
import { judge, type Result } from "./result.js";
import { Run } from "./run.js";
import type { Score } from "./score.js";

/** Once no complete plan can exist, the search only has a partial one to find. */
const ITERATIONS_WHEN_INFEASIBLE = { ils: 2000, paper: 10 };

/** Searches for the most profitable plan. Bad input is an `InputError`; finding no plan is a status. */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<Result> {
  const clock = new Clock(options);
  assertOptions(options);
  assertValid(instance);
  const { method = "ils", initial } = options;
  if (method === "paper") assertHonoured(instance, "the method paper", [], "; ils can");
  const known = initial && assertStart(instance, initial);
  await clock.yieldIfDue();

  // Compiling and the proofs ignore the time limit, so that `infeasible` never depends on it.
  const stops = method === "paper" ? allStops(instance) : stopsByTime(instance);
  const compiled = await clock.perform(compileInOrder(instance, stops), Infinity);
  if (!compiled) return conclude(instance, known ?? { routes: [] }, 0, [], clock);

  const requests = compiled.problem.firstDelivery;
  const run = new Run(compiled, clock, options, method === "ils" ? defaultIterations(requests) : Infinity);
  let causes: Cause[] | undefined;
  // A complete plan leaves nothing to prove, and on a large day it is quicker to find.
  const refute = async (): Promise<void> => {
    if (causes || run.score.absent === 0) return;
    causes = (await clock.perform(findCauses(compiled), Infinity)) ?? [];
    if (causes.length > 0 && options.iterations === undefined) run.limitTo(ITERATIONS_WHEN_INFEASIBLE[method]);
  };
  if (known) run.offer(scoreOf(compiled, known), () => compiled.toRoutes(known));
  clock.deadline -= millisecondsToCheck(compiled);
  if (method === "ils") await ils(run, options, refute);
  await refute();
  if (method === "paper") await paperIls(run, options);
  return conclude(instance, compiled.toPlan(run.best), run.iterations, causes ?? [], clock);
}

/** For a plan whose violations are all requests that it lacks. */
function scoreOf({ instance, requiredRevenue }: Compiled, { profit, violations }: Check): Score {
  let served = requiredRevenue;
  for (const violation of violations) {
    if ("route" in violation) continue;
    const kind = violation.type === "passenger-unserved" ? "passenger" : "pickup";
    served -= visitOf(instance, { kind, request: violation.request }).revenue;
  }
  return { absent: violations.length, profit: profit - served };
}

/** About what it takes a new process to gather the best plan and check it. */
const millisecondsToCheck = ({ problem }: Compiled): number =>
  0.3 * Math.sqrt(problem.firstStart) + problem.firstStart / 280;

function conclude(instance: Instance, plan: Plan, iterations: number, causes: Cause[], clock: Clock): Result {
  const stoppedBy = clock.isAborted() ? "signal" : clock.isInterrupted() ? "time-limit" : "iterations";
  const result = { ...judge(instance, plan, iterations), seconds: clock.seconds() };
  if (!result.partial) return result;
  return causes.length > 0 ? { ...result, status: "infeasible", causes } : { ...result, stoppedBy };
}
