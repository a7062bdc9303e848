import { assertHonoured, assertStart, InputError, type Instance } from "@sarp/model";
import { boundByAssignment, type Limits, type SearchWorker, solve } from "@sarp/solver";
import { ABORTED, type ExactMethod, HONOURED, type Job, type Report, TIME_IS_UP } from "../job/job.js";
import { outlookFor } from "../job/outlook.js";
import { runProver } from "../prover/prover.js";
import { Delegate } from "./delegate.js";
import { type ExactResult, Knowledge } from "./knowledge.js";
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
const ITERATIONS_FOR_PARTIAL_PLAN = 2000;
const MOST_REQUESTS_PROVED_AT_ONCE = 18;

/** Finds a plan with the ILS, then proves it optimal, improves it, or bounds how far from optimal it is. */
export async function solveExactly(instance: Instance, options: ExactOptions = {}): Promise<ExactResult> {
  const { method = "exact", startProver, ...limits } = options;
  if (method !== "exact" && method !== "milp")
    throw new InputError([{ place: "method", cause: "must be exact or milp" }]);
  assertHonoured(instance, `the method ${method}`, HONOURED);
  const attempt = new Attempt(instance, method, limits);
  const { knowledge } = attempt;
  const { hasProver, obstacle } = outlookFor(instance, method);
  const { timeLimit = Infinity, iterations = iterationsForFirstPlan(instance, method) } = limits;

  await attempt.assign();
  if (knowledge.isSettled) {
    if (!knowledge.plan) await attempt.search({ iterations: Math.min(iterations, ITERATIONS_FOR_PARTIAL_PLAN) });
  } else if (!hasProver) {
    await attempt.search({});
    knowledge.learn({ end: limits.signal?.aborted ? ABORTED : obstacle });
  } else {
    const delegate = startProver && new Delegate(startProver());
    try {
      await attempt.search({ iterations, timeLimit: FOR_FIRST_PLAN * timeLimit });
      if (limits.signal?.aborted) knowledge.learn({ end: ABORTED });
      else if (!knowledge.isSettled) await attempt.prove(delegate);
    } finally {
      delegate?.close();
    }
  }
  return knowledge.result(attempt.seconds());
}

/** On a small instance, a proof by routes finds the best plan sooner than a search would. */
function iterationsForFirstPlan({ passengers, parcels }: Instance, method: ExactMethod): number {
  const requests = passengers.length + parcels.length;
  const thorough = Math.min(4 * requests ** 3, 100_000 + 100 * requests);
  return method === "exact" && requests <= MOST_REQUESTS_PROVED_AT_ONCE ? Math.min(thorough, 30 * requests) : thorough;
}

/** The stages of one run, each of which adds to what is known. */
class Attempt {
  readonly knowledge: Knowledge;
  private readonly began = performance.now();
  private readonly timeLimit: number;

  constructor(
    private readonly instance: Instance,
    private readonly method: ExactMethod,
    private readonly limits: Limits,
  ) {
    this.knowledge = new Knowledge(instance);
    this.timeLimit = limits.timeLimit ?? Infinity;
  }

  seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  async assign(): Promise<void> {
    const { instance, limits, knowledge } = this;
    const timeLimit = this.timeLimit === Infinity ? SECONDS_FOR_ASSIGNMENT : FOR_ASSIGNMENT * this.timeLimit;
    knowledge.learn(await boundByAssignment(instance, { ...limits, timeLimit }));
    if (limits.initial) knowledge.learn({ plan: assertStart(instance, limits.initial) });
  }

  async search(own: Limits): Promise<void> {
    const { instance, limits, knowledge } = this;
    const timeLimit = Math.max(0.001, Math.min(this.timeLimit - this.seconds(), own.timeLimit ?? Infinity));
    const initial = knowledge.plan ?? limits.initial;
    knowledge.learnFrom(await solve(instance, { ...limits, ...own, timeLimit, initial }));
  }

  /** Unless the iterations are given, the ILS goes on too, in case there is no proof. */
  async prove(delegate: Delegate | undefined): Promise<void> {
    const { instance, method, limits, knowledge, began } = this;
    const deadline = began + 1000 * this.timeLimit;
    // The prover stops a little early, so that its last bound arrives in time.
    const milliseconds = (delegate ? 0.97 : FOR_BLOCKING_PROVER) * (deadline - performance.now()) - 50;
    const job: Job = { instance, method, plan: knowledge.plan, milliseconds };
    const learn: Report = (finding) => knowledge.learn(finding);
    const ticker = setInterval(() => this.showProgress(), PROGRESS_MILLISECONDS);
    const proving = delegate ? delegate.run(job, deadline, limits.signal, learn) : runProver(job, learn);
    const searchesOn = limits.iterations === undefined;
    const beside = delegate && searchesOn ? searchBeside(instance, limits, began, proving) : [];
    const [found] = await Promise.all([beside, proving]).finally(() => clearInterval(ticker));
    // A proof's plan must not depend on how far the search beside it has come.
    if (knowledge.isSettled) return;
    for (const result of found) knowledge.learnFrom(result);
    const hasTime = !delegate || knowledge.reason !== TIME_IS_UP;
    if (searchesOn && hasTime && !limits.signal?.aborted) await this.search({});
  }

  private showProgress(): void {
    const { iterations, profit, bound, routes } = this.knowledge.result(0);
    this.limits.onProgress?.({ seconds: this.seconds(), iterations, profit, bound, routes: () => routes });
  }
}
