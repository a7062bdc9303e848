import { checkPlan, type ScheduledRoute } from "@sarp/model";
import type { Clock } from "./clock.js";
import type { Phase, Progress, SolveOptions } from "./options.js";
import type { Compiled } from "./problem/compile.js";
import { noRoutes, type Problem, type Routes } from "./problem/problem.js";
import { isBetter, type Score } from "./score.js";

/** Without a complete plan, a default limit is granted up to this many times, and fewer on a tiny instance. */
const MOST_DEFAULTS = 20;
const MOST_WITHOUT_PLAN = 2e6;

/** What all methods share: the count of iterations and its limits, and the best plan so far. */
export class Run {
  readonly problem: Problem;
  best: Routes;
  score: Score;
  iterations = 0;
  phase: Phase = "constructing";
  /** Whether the result must follow from the seed alone. */
  isCounted: boolean;
  readonly stall: number;
  private mostIterations: number;
  /** How far a default limit is put off while there is no plan. */
  private utmostIterations: number;
  private readonly defaultIterations: number;
  private readonly searchBegan = performance.now();
  private improvedAt = 0;

  constructor(
    private readonly compiled: Compiled,
    readonly clock: Clock,
    { timeLimit = Infinity, iterations, stall }: SolveOptions,
    defaultIterations: number,
  ) {
    this.problem = compiled.problem;
    const isDefault = iterations === undefined && timeLimit === Infinity && stall === undefined;
    this.defaultIterations = defaultIterations;
    this.mostIterations = isDefault ? defaultIterations : (iterations ?? Infinity);
    const defaults = Math.min(MOST_DEFAULTS, this.problem.firstDelivery / 4);
    this.utmostIterations = isDefault ? Math.min(defaults * defaultIterations, MOST_WITHOUT_PLAN) : 0;
    this.isCounted = iterations !== undefined || timeLimit === Infinity;
    this.stall = stall ?? Infinity;
    this.best = noRoutes(this.problem);
    this.score = { absent: this.problem.isRequired.reduce((count, one) => count + one, 0), profit: 0 };
    clock.describe = () => this.progress();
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

  /** In place of the default count, or beside the other limits. */
  limitTo(iterations: number): void {
    this.mostIterations = iterations;
    this.utmostIterations = 0;
    this.isCounted = true;
  }

  /** Grants the default count once more, if that has run out without a plan. */
  extend(): boolean {
    const mayGoOn = this.score.absent > 0 && this.iterations < this.utmostIterations && !this.clock.isInterrupted();
    if (mayGoOn) this.mostIterations += this.defaultIterations;
    return mayGoOn;
  }

  stepsLeft(): number {
    return this.mostIterations - this.iterations;
  }

  /** Under a time limit, a guess from the pace so far. */
  expectedStepsLeft(): number {
    if (this.isCounted || this.iterations === 0) return this.stepsLeft();
    return (this.clock.millisecondsLeft() * this.iterations) / (performance.now() - this.searchBegan);
  }

  isOver(): boolean {
    return this.iterations - this.improvedAt >= this.stall || this.stepsLeft() <= 0 || this.clock.isInterrupted();
  }

  private progress(): Omit<Progress, "seconds"> {
    const { compiled, best, score, iterations, phase } = this;
    return {
      phase,
      iterations,
      profit: score.absent === 0 ? score.profit + compiled.requiredRevenue : null,
      bound: null,
      routes(): readonly ScheduledRoute[] {
        const check = checkPlan(compiled.instance, compiled.toPlan(best));
        return check.feasible ? check.routes : [];
      },
    };
  }
}
