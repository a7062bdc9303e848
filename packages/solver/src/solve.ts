import { assertFeasible, assertValid, type Instance, type Plan } from "@sarp/model";
import { findCauses } from "./explain/causes.js";
import { defaultIterations, Ils } from "./ils/ils.js";
import { assertOptions, type SolveOptions } from "./options.js";
import { paperIls } from "./paper/ils.js";
import { Problem } from "./problem/problem.js";
import { judge, type Result } from "./result.js";
import { Run } from "./run.js";

/** Searches for the most profitable plan. Bad input is an `InputError`; finding no plan is a status. */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<Result> {
  const began = performance.now();
  assertOptions(options);
  assertValid(instance);
  const problem = new Problem(instance);
  const isPaper = options.method === "paper";
  const run = new Run(problem, options, began, isPaper ? Infinity : defaultIterations(problem.firstDelivery));
  if (options.initial) startFrom(run, options.initial);
  if (run.millisecondsLeft() > -run.grace) await (isPaper ? paperIls(run, options) : new Ils(run, options).solve());

  const result = judge(instance, problem.toPlan(run.best), run.iterations);
  const causes = result.partial ? findCauses(problem, result.partial.unservedPassengers, run.deadline + run.grace) : [];
  const seconds = (performance.now() - began) / 1000;
  return causes.length > 0 ? { ...result, status: "infeasible", seconds, causes } : { ...result, seconds };
}

function startFrom(run: Run, initial: Plan): void {
  const { problem } = run;
  const { profit } = assertFeasible(problem.instance, initial, "the initial plan");
  run.offer({ absent: 0, profit: profit - problem.passengerRevenue }, () => problem.toRoutes(initial));
}
