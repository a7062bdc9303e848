import { assertHonoured, InputError, type Instance } from "@sarp/model";
import { type Limits, type SearchWorker, solve } from "@sarp/solver";
import { cheapBound } from "./cheap-bound.js";
import { type ExactMethod, type Finding, type Job, type Report, TIME_IS_UP } from "./job.js";
import { type ExactResult, Knowledge } from "./knowledge.js";
import { arcVariables } from "./milp/size.js";
import { runProver } from "./prover.js";
import { MOST_TRACKED, trackedRequests } from "./routes/network.js";

/** `timeLimit` is for the whole; the other limits are for the ILS that finds the first plan. */
export interface ExactOptions extends Limits {
  /** `exact` when absent. */
  readonly method?: ExactMethod;
  /** Without it the proof blocks this thread, and cannot be aborted. */
  readonly startProver?: () => SearchWorker;
}

const MOST_ARC_VARIABLES = 500_000;
const MOST_STOPS = 250;
const MOST_VEHICLES = 500;
const PROGRESS_MILLISECONDS = 250;
const ABORTED = "the run was stopped";

/** Finds a plan with the ILS, then proves it optimal, improves it, or bounds how far from optimal it is. */
export async function solveExactly(instance: Instance, options: ExactOptions = {}): Promise<ExactResult> {
  const began = performance.now();
  const seconds = (): number => (performance.now() - began) / 1000;
  const { method = "exact", startProver, ...limits } = options;
  if (method !== "exact" && method !== "milp")
    throw new InputError([{ place: "method", cause: "must be exact or milp" }]);
  assertHonoured(instance, `the method ${method}`, []);
  const { timeLimit = Infinity, signal, onProgress } = limits;
  const deadline = began + 1000 * timeLimit;
  const obstacle = whyTooLarge(instance, method);
  const requests = instance.passengers.length + instance.parcels.length;
  const start = obstacle
    ? { timeLimit: 0.8 * timeLimit }
    : { timeLimit: 0.5 * timeLimit, iterations: limits.iterations ?? 30 * requests ** 2 };
  const first = await solve(instance, { ...limits, ...start });
  if (first.status === "infeasible") return first;

  const knowledge = new Knowledge(instance, first);
  const showProgress = (): void => {
    const { iterations, profit, bound, routes } = knowledge.result(0);
    onProgress?.({ seconds: seconds(), iterations, profit, bound, routes: () => routes });
  };
  knowledge.learn({
    bound: cheapBound(instance, signal?.aborted ? performance.now() + 100 : deadline),
    end: signal?.aborted ? ABORTED : obstacle,
  });
  if (knowledge.isSettled || knowledge.reason) return knowledge.result(seconds());

  const plan = first.profit === null ? undefined : { routes: first.routes };
  // The prover stops a little early, so that its last bound arrives in time.
  const job: Job = { instance, method, plan, milliseconds: 0.97 * (deadline - performance.now()) - 50 };
  const ticker = setInterval(showProgress, PROGRESS_MILLISECONDS);
  const learn: Report = (finding) => knowledge.learn(finding);
  await (startProver ? delegate(startProver, job, deadline, signal, learn) : runProver(job, learn)).finally(() =>
    clearInterval(ticker),
  );
  return knowledge.result(seconds());
}

function whyTooLarge(instance: Instance, method: ExactMethod): string | undefined {
  const { passengers, parcels, vehicles } = instance;
  if (method === "milp") {
    return arcVariables(instance) > MOST_ARC_VARIABLES
      ? `the MILP would have over ${MOST_ARC_VARIABLES} arc variables`
      : undefined;
  }
  if (passengers.length + 2 * parcels.length > MOST_STOPS || vehicles.length > MOST_VEHICLES) {
    return `the exact method takes at most ${MOST_STOPS} stops and ${MOST_VEHICLES} vehicles`;
  }
  const tooMany = trackedRequests({ ...instance, parcels: [] }).length > MOST_TRACKED;
  return tooMany ? `the exact method takes at most ${MOST_TRACKED} passengers with wide windows` : undefined;
}

/** Has a worker do the job, and ends it at the deadline or the signal, wherever it is. */
function delegate(
  start: () => SearchWorker,
  job: Job,
  deadline: number,
  signal: AbortSignal | undefined,
  learn: Report,
): Promise<void> {
  return new Promise((resolve) => {
    const worker = start();
    const onAbort = (): void => hear({ end: ABORTED });
    const wait = deadline - performance.now();
    const timer = wait < 2 ** 31 ? setTimeout(() => hear({ end: TIME_IS_UP }), wait) : undefined;
    function hear(finding: Finding): void {
      learn(finding);
      if (finding.end === undefined) return;
      clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
      worker.terminate();
      resolve();
    }
    signal?.addEventListener("abort", onAbort);
    worker.addEventListener("message", (event) => hear((event as { data: Finding }).data));
    worker.addEventListener("error", (event) =>
      hear({ end: `the prover failed: ${(event as { message?: string }).message}` }),
    );
    worker.postMessage(job);
  });
}
