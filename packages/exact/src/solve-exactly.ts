import { assertFeasible, assertHonoured, InputError, type Instance } from "@sarp/model";
import { boundByAssignment, type Limits, type SearchWorker, solve } from "@sarp/solver";
import { delegate } from "./delegate.js";
import { ABORTED, type ExactMethod, HONOURED, type Job, type Report, TIME_IS_UP } from "./job.js";
import { type ExactResult, Knowledge } from "./knowledge.js";
import { outlookFor } from "./outlook.js";
import { runProver } from "./prover.js";
import { searchBeside } from "./search-beside.js";

/** `timeLimit` is for the whole; the other limits are for the ILS that finds the first plan. */
export interface ExactOptions extends Limits {
  /** `exact` when absent. */
  readonly method?: ExactMethod;
  /** Without it the proof blocks this thread, and cannot be aborted. */
  readonly startProver?: () => SearchWorker;
}

const PROGRESS_MILLISECONDS = 250;
// Shares of the time limit.
const FOR_ASSIGNMENT = 0.6;
const FOR_FIRST_PLAN = 0.25;
const FOR_BLOCKING_PROVER = 0.85;
/** Without a limit, the assignment of a city's day could take longer than anyone expects of a search. */
const SECONDS_FOR_ASSIGNMENT = 60;

/** Finds a plan with the ILS, then proves it optimal, improves it, or bounds how far from optimal it is. */
export async function solveExactly(instance: Instance, options: ExactOptions = {}): Promise<ExactResult> {
  const began = performance.now();
  const seconds = (): number => (performance.now() - began) / 1000;
  const { method = "exact", startProver, ...limits } = options;
  if (method !== "exact" && method !== "milp")
    throw new InputError([{ place: "method", cause: "must be exact or milp" }]);
  assertHonoured(instance, `the method ${method}`, HONOURED);
  const { timeLimit = Infinity, signal, onProgress } = limits;
  const deadline = began + 1000 * timeLimit;
  const knowledge = new Knowledge(instance);
  const search = async (more: Limits): Promise<void> => {
    const left = Math.max(0.001, Math.min(timeLimit - seconds(), more.timeLimit ?? Infinity));
    knowledge.learnFrom(await solve(instance, { ...limits, ...more, timeLimit: left, initial: knowledge.plan }));
  };

  const forAssignment = timeLimit === Infinity ? SECONDS_FOR_ASSIGNMENT : FOR_ASSIGNMENT * timeLimit;
  knowledge.learn(await boundByAssignment(instance, { ...limits, timeLimit: forAssignment }));
  if (limits.initial) knowledge.learn({ plan: assertFeasible(instance, limits.initial, "the initial plan") });
  if (knowledge.isSettled && knowledge.plan) return knowledge.result(seconds());

  const { hasProver, obstacle } = outlookFor(instance, method);
  const requests = instance.passengers.length + instance.parcels.length;
  const iterations = limits.iterations ?? Math.min(30 * requests ** 2, 200 * requests + 20_000);
  if (knowledge.isSettled) await search({ iterations: Math.min(iterations, 2000) });
  else await search(hasProver ? { iterations, timeLimit: FOR_FIRST_PLAN * timeLimit } : {});
  if (signal?.aborted) knowledge.learn({ end: ABORTED });
  else if (!hasProver) knowledge.learn({ end: obstacle });
  if (knowledge.isSettled || knowledge.reason) return knowledge.result(seconds());

  const ticker = setInterval(() => {
    const { iterations, profit, bound, routes } = knowledge.result(0);
    onProgress?.({ seconds: seconds(), iterations, profit, bound, routes: () => routes });
  }, PROGRESS_MILLISECONDS);
  // The prover stops a little early, so that its last bound arrives in time.
  const milliseconds = (startProver ? 0.97 : FOR_BLOCKING_PROVER) * (deadline - performance.now()) - 50;
  const job: Job = { instance, method, plan: knowledge.plan, milliseconds };
  const learn: Report = (finding) => knowledge.learn(finding);
  const proving = startProver ? delegate(startProver, job, deadline, signal, learn) : runProver(job, learn);
  const searchesOn = limits.iterations === undefined;
  const beside = startProver && searchesOn ? searchBeside(instance, limits, began, proving) : undefined;
  await proving.finally(() => clearInterval(ticker));

  const found = (await beside) ?? [];
  // A proof's plan must not depend on how far the search beside it has come.
  if (knowledge.isSettled) return knowledge.result(seconds());
  for (const result of found) knowledge.learnFrom(result);
  const hasTime = !startProver || knowledge.reason !== TIME_IS_UP;
  if (searchesOn && hasTime && !signal?.aborted) await search({});
  return knowledge.result(seconds());
}
