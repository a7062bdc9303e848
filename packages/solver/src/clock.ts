import type { Progress, SolveOptions } from "./options.js";
import type { Work } from "./work.js";

const MILLISECONDS_BETWEEN_YIELDS = 25;

/** A run's dealings with its caller: the time limit, the abort signal and reports of progress. */
export class Clock {
  /** On the clock of `performance.now()`. */
  deadline: number;
  /** Milliseconds past the deadline that a last touch may take. */
  readonly grace: number;
  describe: () => Omit<Progress, "seconds"> = () => PREPARING;
  private readonly began = performance.now();
  private yieldedAt = this.began;

  constructor(private readonly options: SolveOptions) {
    const { timeLimit = Infinity } = options;
    this.deadline = this.began + 1000 * timeLimit;
    this.grace = 10 * timeLimit + 15;
  }

  seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  millisecondsLeft(): number {
    return this.deadline - performance.now();
  }

  /** The time limit for the next of some searches that are to end when `share` of this clock's limit has passed. */
  limitUntil(share: number, searches = 1): Pick<SolveOptions, "timeLimit"> {
    const { timeLimit } = this.options;
    return timeLimit === undefined
      ? {}
      : { timeLimit: Math.max(0.001, (share * timeLimit - this.seconds()) / searches) };
  }

  isAborted(): boolean {
    return this.options.signal?.aborted === true;
  }

  isInterrupted(overtime = 0): boolean {
    return this.millisecondsLeft() <= -overtime || this.isAborted();
  }

  /** Undefined if the work was given up: on the signal, or `overtime` milliseconds past the deadline. */
  async perform<Value>(work: Work<Value>, overtime = 0): Promise<Value | undefined> {
    while (!this.isInterrupted(overtime)) {
      const step = work.next();
      if (step.done) return step.value;
      if (this.isYieldDue()) await this.yieldIfDue();
    }
    return undefined;
  }

  /** Now and then, reports progress and lets the event loop turn, so that signals and messages get through. */
  async yieldIfDue(): Promise<void> {
    if (!this.isYieldDue()) return;
    this.options.onProgress?.({ seconds: this.seconds(), ...this.describe() });
    await nextTurn();
    this.yieldedAt = performance.now();
  }

  private isYieldDue(): boolean {
    return performance.now() - this.yieldedAt >= MILLISECONDS_BETWEEN_YIELDS;
  }
}

const PREPARING = { phase: "preparing", iterations: 0, profit: null, bound: null, routes: () => [] } as const;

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
