import type { SolveOptions } from "../../options.js";
import type { Random } from "../../random.js";
import type { Run } from "../../run.js";
import type { Epoch } from "../schedule/epochs.js";
import { Prices } from "../schedule/prices.js";
import type { Search } from "../schedule/search.js";
import { routesOf, type Share } from "../state/share.js";
import { bytesOfLog, clearLog } from "./change-log.js";
import { merge, partition } from "./partition.js";
import { WorkerPool } from "./pool.js";
import type { Outcome, Task } from "./task.js";

/** A worker takes about this long to start and warm up, so shorter searches go without. */
const LEAST_MILLISECONDS_FOR_WORKERS = 500;
const LEAST_STEPS_FOR_WORKERS = 20_000;
/** With fewer, there is time for many rounds, and threads do better to try different plans. */
const LEAST_REQUESTS_FOR_ONE_PLAN = 200;
/** After this share of epochs, threads with plans of their own all go on from the best one. */
const SHARE_FOLLOWING_THE_LEADER = 0.3;

/** Browsers allow it only on pages that are isolated from other origins. */
const sharesMemory = ({ threads = 1, startWorker }: SolveOptions): boolean =>
  threads > 1 && startWorker !== undefined && typeof SharedArrayBuffer === "function";

/** Shared, if there may be workers to share it with. */
export function memoryFor(options: SolveOptions): (bytes: number) => ArrayBufferLike {
  return (bytes) => (sharesMemory(options) ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes));
}

/**
 * Spreads each epoch over the threads. Under a time limit they anneal a large plan together. Where the result must be
 * repeatable, they split it if it comes apart well. Otherwise each has a plan of its own.
 */
export class Lanes {
  private readonly pool: WorkerPool;
  private readonly log: SharedArrayBuffer | undefined;
  private plans: Share[] = [];
  private prices: Float64Array;
  private scale = 0;
  /** An abort does not wait for the workers to end their tasks. */
  private readonly onAbort = (): void => this.pool.terminate();

  constructor(
    private readonly run: Run,
    private readonly search: Search,
    private readonly random: Random,
    private readonly options: SolveOptions,
  ) {
    const { threads = 1, without = [], startWorker, signal } = options;
    this.pool = new WorkerPool(search, run.clock);
    this.prices = Prices.initial(run.problem.firstDelivery);
    const isLong =
      run.clock.millisecondsLeft() >= LEAST_MILLISECONDS_FOR_WORKERS && run.stepsLeft() >= LEAST_STEPS_FOR_WORKERS;
    if (startWorker && isLong) this.pool.start(threads - 1, startWorker, without);
    const isTogether = isLong && !run.isCounted && run.problem.firstDelivery >= LEAST_REQUESTS_FOR_ONE_PLAN;
    this.log = isTogether && sharesMemory(options) ? new SharedArrayBuffer(bytesOfLog(threads)) : undefined;
    signal?.addEventListener("abort", this.onAbort);
  }

  /** `scale` is the cost of a typical leg. */
  begin(plan: Share, scale: number): void {
    this.plans = [plan];
    this.scale = scale;
  }

  async anneal(epoch: Epoch): Promise<void> {
    const { run, search, random, scale, prices, plans, pool } = this;
    const began = performance.now();
    const lanes = Math.min(epoch.steps, run.isCounted ? (this.options.threads ?? 1) : pool.readyThreads);
    const memory = lanes > 1 ? this.log : undefined;
    if (memory) clearLog(memory, lanes);
    const parts = lanes > 1 && !memory ? partition(run.problem, search.neighbours, plans[0], lanes, random) : undefined;
    const shares = parts ?? Array.from({ length: lanes }, (_, lane) => plans[lane] ?? plans[0]);
    const left = Math.max(0.01, epoch.milliseconds - (performance.now() - began));
    const milliseconds = left / Math.ceil(lanes / pool.readyThreads);
    const tasks = shares.map((share, lane): Task => {
      const steps = Math.floor((epoch.steps + lane) / lanes);
      return {
        ...epoch,
        steps,
        milliseconds,
        share,
        seed: random.bits(),
        scale,
        prices,
        isRecorded: lane === 0,
        log: memory && { memory, lane },
      };
    });
    this.absorb(await pool.run(tasks), parts !== undefined);
  }

  close(): void {
    this.options.signal?.removeEventListener("abort", this.onAbort);
    this.pool.terminate();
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
    if (outcomes.length > 1 && (this.log || this.random.unit() < SHARE_FOLLOWING_THE_LEADER)) this.plans.length = 1;
  }
}
