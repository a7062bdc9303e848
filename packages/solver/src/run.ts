import { checkPlan, type ScheduledRoute } from "@sarp/model";
import type { SolveOptions } from "./options.js";
import type { Problem, Routes } from "./problem/problem.js";
import { isBetter, type Score } from "./score.js";

const MILLISECONDS_BETWEEN_YIELDS = 25;

/** What all methods share: the limits, the best plan so far, and reports to the caller. */
export class Run {
  best: Routes;
  score: Score;
  iterations = 0;
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
  /** Milliseconds past the deadline that a last touch may take. */
  readonly grace: number;
  /** Whether the result must follow from the seed alone. */
  readonly isCounted: boolean;
  private readonly mostIterations: number;
  private readonly searchBegan = performance.now();
  private improvedAt = 0;
  private yieldedAt = performance.now();

  constructor(
    readonly problem: Problem,
    private readonly options: SolveOptions,
    private readonly began: number,
    defaultIterations: number,
  ) {
    const { timeLimit = Infinity, iterations, stall } = options;
    // Checking the final plan takes about as long as reading the instance did.
    this.deadline = began + 1000 * timeLimit - (this.searchBegan - began);
    this.grace = 10 * timeLimit + 15;
    this.mostIterations = iterations ?? (timeLimit === Infinity && stall === undefined ? defaultIterations : Infinity);
    this.isCounted = iterations !== undefined || timeLimit === Infinity;
    this.best = problem.noRoutes();
    this.score = { absent: problem.passengers, profit: 0 };
  }

  /** Keeps a plan if it is the best so far, and only then asks for its routes. */
  offer(score: Score, routes: () => Routes): boolean {
    if (!isBetter(score, this.score)) return false;
    this.best = routes();
    this.score = score;
    this.improvedAt = this.iterations;
    return true;
  }

  count(iterations: number): void {
    this.iterations += iterations;
  }

  stepsLeft(): number {
    return this.mostIterations - this.iterations;
  }

  millisecondsLeft(): number {
    return this.deadline - performance.now();
  }

  /** Under a time limit, a guess from the pace so far. */
  expectedStepsLeft(): number {
    if (this.isCounted || this.iterations === 0) return this.stepsLeft();
    return (this.millisecondsLeft() * this.iterations) / (performance.now() - this.searchBegan);
  }

  isInterrupted(): boolean {
    return this.millisecondsLeft() <= 0 || this.options.signal?.aborted === true;
  }

  isOver(): boolean {
    const stalled = this.iterations - this.improvedAt >= (this.options.stall ?? Infinity);
    return stalled || this.stepsLeft() <= 0 || this.isInterrupted();
  }

  /** Now and then, reports progress and lets the event loop turn, so that signals and messages get through. */
  async yieldIfDue(): Promise<void> {
    if (performance.now() - this.yieldedAt < MILLISECONDS_BETWEEN_YIELDS) return;
    const { problem, best, score, iterations } = this;
    const isComplete = score.absent === 0;
    this.options.onProgress?.({
      seconds: (performance.now() - this.began) / 1000,
      iterations,
      profit: isComplete ? score.profit + problem.passengerRevenue : null,
      bound: null,
      routes(): readonly ScheduledRoute[] {
        const check = checkPlan(problem.instance, problem.toPlan(best));
        return check.feasible ? check.routes : [];
      },
    });
    await nextTurn();
    this.yieldedAt = performance.now();
  }
}

/** Browsers have no `setImmediate`, and make `setTimeout` wait 4 ms. */
function nextTurn(): Promise<unknown> {
  if (typeof setImmediate === "function") return new Promise((resolve) => setImmediate(resolve));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.addEventListener("message", resolve);
    port1.start();
    port2.postMessage(null);
  }).finally(() => port1.close());
}
