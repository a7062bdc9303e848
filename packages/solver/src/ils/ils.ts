import type { SolveOptions } from "../options.js";
import { Random } from "../random.js";
import type { Run } from "../run.js";
import { varietyFor } from "./moves/mix.js";
import type { SearchPart } from "./parts.js";
import { construct, typicalLegCost } from "./schedule/construct.js";
import { Prices } from "./schedule/prices.js";
import { Search } from "./schedule/search.js";
import { routesOf, type Share, wholeShare } from "./state/share.js";
import { merge, partition } from "./threads/partition.js";
import { WorkerPool } from "./threads/pool.js";
import type { Outcome, Task } from "./threads/task.js";

/** A worker takes about this long to start and warm up, so shorter searches go without. */
const LEAST_MILLISECONDS_FOR_WORKERS = 500;
const LEAST_STEPS_FOR_WORKERS = 20_000;
const MOST_STEPS_PER_EPOCH = 10_000;
// Temperatures, in legs.
const HOT = 1.4;
const COLD = 0.05;
const ROUND_GROWTH = 1.01;
/** After this share of epochs, threads with plans of their own all go on from the best one. */
const SHARE_FOLLOWING_THE_LEADER = 0.3;

const firstRoundSteps = (requests: number): number => 60 + 0.03 * requests * requests * requests;

/** With no limit given: a count, so that the seed fixes the result. */
export function defaultIterations(requests: number): number {
  return Math.ceil(6000 * Math.sqrt(requests) * Math.min(1, requests / 10));
}

/**
 * Our search: rounds of annealing, each longer than the last. A round is cut into epochs, after which the threads meet.
 * They split one plan between them where it comes apart well; elsewhere each has its own.
 */
export class Ils {
  private readonly search: Search;
  private readonly pool: WorkerPool;
  private readonly random: Random;
  private readonly without: readonly SearchPart[];
  private readonly threads: number;
  private plans: Share[] = [];
  private prices: Float64Array;
  private scale = 0;

  constructor(
    private readonly run: Run,
    private readonly options: SolveOptions,
  ) {
    const { problem } = run;
    this.without = options.without ?? [];
    this.threads = options.threads ?? 1;
    this.random = new Random(options.seed ?? 1);
    this.search = new Search(problem, this.without);
    this.pool = new WorkerPool(this.search);
    this.prices = Prices.initial(problem.passengers);
  }

  async solve(): Promise<void> {
    const { run, without } = this;
    const { problem } = run;
    try {
      this.startWorkers();
      this.begin(wholeShare(problem, run.best));
      if (problem.firstDelivery === 0 || problem.vehicles === 0) return;
      let length = without.includes("multi-start") ? Infinity : firstRoundSteps(problem.firstDelivery);
      for (let hot = HOT; !run.isOver(); length *= ROUND_GROWTH) {
        await this.anneal(length, hot);
        if (!run.isOver()) hot = this.restart(length > (this.options.stall ?? Infinity));
      }
      this.topUp();
    } finally {
      this.pool.terminate();
    }
  }

  private startWorkers(): void {
    const { run, without, threads } = this;
    const { startWorker } = this.options;
    const isLong =
      run.millisecondsLeft() >= LEAST_MILLISECONDS_FOR_WORKERS && run.stepsLeft() >= LEAST_STEPS_FOR_WORKERS;
    if (startWorker && isLong) this.pool.start(threads - 1, startWorker, { instance: run.problem.instance, without });
  }

  /**
   * Returns the temperature to go on from: a cooler round keeps more of its start, and so differs more from the others.
   * Rounds that are `cutShort` could not catch up from nothing, so they go on from the best plan.
   */
  private restart(cutShort: boolean): number {
    const { random, run } = this;
    if (cutShort) {
      this.begin(wholeShare(run.problem, run.best));
      return 4 * COLD;
    }
    const variety = varietyFor(run.problem.firstDelivery);
    this.begin(wholeShare(run.problem, run.problem.noRoutes()), random.unit() < variety);
    return HOT * Math.exp(-2 * variety * random.unit());
  }

  private begin(share: Share, crowded = false): void {
    const { search, run } = this;
    const { solution } = search;
    construct(search, share, this.random.bits(), run.deadline, crowded);
    this.scale ||= typicalLegCost(solution);
    this.plans = [solution.share()];
    run.offer({ absent: solution.absentPassengers.size, profit: solution.profit }, () => routesOf(this.plans[0]));
  }

  /** Cools down within `length` steps a plan, or sooner if the limits are nearer. */
  private async anneal(length: number, hot: number): Promise<void> {
    const { run } = this;
    const wanted = Math.min(length * this.threads, this.options.stall ?? Infinity);
    // A round that would leave too little for another takes all that is left.
    const steps = run.expectedStepsLeft() < 2 * wanted ? run.stepsLeft() : Math.min(wanted, run.stepsLeft());
    const began = performance.now();
    const milliseconds = run.millisecondsLeft();
    const epochSteps = Math.min(MOST_STEPS_PER_EPOCH, Math.max(1000, run.problem.nodes)) * this.threads;
    const epochMilliseconds = 15 + run.problem.nodes / 100;
    const temperature = (progress: number): number =>
      this.without.includes("annealing") ? 1e-9 : hot * Math.exp(progress * Math.log(COLD / hot));
    const stride = Math.max(epochSteps / steps, run.isCounted ? 0 : epochMilliseconds / milliseconds, 1e-6);
    for (let from = 0, to = 0, done = 0; from < 1 && !run.isOver(); from = to) {
      // Under a count, the clock has no say until half the time is gone; so a limit that is not reached changes nothing.
      const byClock = (2 * (performance.now() + epochMilliseconds - began)) / milliseconds - 1;
      to = Math.min(1, Math.max(from + stride, run.isCounted ? byClock : 0));
      const due = began + milliseconds * (run.isCounted ? (1 + to) / 2 : to);
      const count = Math.min(Math.round(steps * to) - done, run.stepsLeft());
      done = Number.isFinite(steps) ? done + count : 0;
      if (due > performance.now()) await this.epoch(count, due, temperature(from), temperature(to));
      await run.yieldIfDue();
    }
  }

  private async epoch(steps: number, due: number, hot: number, cold: number): Promise<void> {
    const { run, search, random, scale, prices, plans } = this;
    const lanes = Math.min(steps, run.isCounted ? this.threads : this.pool.readyThreads);
    const parts = lanes > 1 ? partition(run.problem, search.neighbours, plans[0], lanes, random) : undefined;
    const shares = parts ?? Array.from({ length: lanes }, (_, lane) => plans[lane] ?? plans[0]);
    const left = Math.max(0.01, due - performance.now()) / Math.ceil(lanes / this.pool.readyThreads);
    const tasks = shares.map((share, lane): Task => {
      const seed = random.bits();
      return { share, seed, steps: Math.floor((steps + lane) / lanes), milliseconds: left, hot, cold, scale, prices };
    });
    if (lanes > 0) this.absorb(await this.pool.run(tasks), parts !== undefined);
  }

  private absorb(outcomes: readonly Outcome[], areParts: boolean): void {
    const { run } = this;
    const sum = (value: (outcome: Outcome) => number): number => outcomes.reduce((all, one) => all + value(one), 0);
    run.count(sum(({ steps }) => steps));
    this.prices = outcomes[0].prices;
    for (const { prices } of outcomes.slice(1)) this.prices = this.prices.map((price, i) => Math.max(price, prices[i]));
    if (areParts) {
      this.plans = [merge(outcomes.map(({ current }) => current))];
      const score = { absent: sum(({ score }) => score.absent), profit: sum(({ score }) => score.profit) };
      run.offer(score, () => routesOf(merge(outcomes.map(({ best }) => best))));
      return;
    }
    for (const { score, best } of outcomes) run.offer(score, () => routesOf(best));
    this.plans = outcomes
      .toSorted((a, b) => a.now.absent - b.now.absent || b.now.profit - a.now.profit)
      .map(({ current }) => current);
    if (outcomes.length > 1 && this.random.unit() < SHARE_FOLLOWING_THE_LEADER) this.plans.length = 1;
  }

  /** Adds to the best plan any parcel that pays in a place that the neighbour lists never showed. */
  private topUp(): void {
    const { run } = this;
    const { solution, recreate } = this.search;
    const { insertion } = recreate;
    solution.reset(wholeShare(run.problem, run.best));
    for (const parcel of solution.absentParcels.toArray()) {
      if (performance.now() > run.deadline + run.grace) break;
      insertion.cost = run.problem.prize[parcel];
      if (!insertion.findExactly(parcel)) continue;
      solution.pending.add(parcel);
      insertion.apply(parcel);
      solution.commit();
    }
    run.offer({ absent: solution.absentPassengers.size, profit: solution.profit }, () => routesOf(solution.share()));
  }
}
