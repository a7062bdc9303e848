import type { Limits } from "../options.js";
import type { Result } from "../result.js";

/** Of its share of the time, what a search gets however far the earlier ones have overrun theirs. */
const LEAST_OF_SHARE = 0.5;
/** The short searches at the end are what makes the noise cancel, so they are made even a little late. */
const GRACE = { seconds: 0.5, share: 0.05 };

/** Deals a comparison's limits out to its searches. An effort of 1 is that of a main search. */
export class Budget {
  private readonly began = performance.now();
  private effortLeft: number;
  private mostIterations = 0;

  constructor(
    private readonly limits: Limits,
    private readonly wholeEffort: number,
  ) {
    this.effortLeft = wholeEffort;
  }

  get isSpent(): boolean {
    const { signal, timeLimit = 0 } = this.limits;
    return signal?.aborted === true || -this.secondsLeft() > GRACE.seconds + GRACE.share * timeLimit;
  }

  /** What is left of the time is shared out afresh for each search. */
  limitsFor(effort: number): Limits {
    const { limits } = this;
    const { timeLimit } = limits;
    // With neither limit, only the solver knows how long a search is; so the main ones show it.
    const whole = limits.iterations ?? (timeLimit === undefined && effort < 1 ? this.mostIterations : undefined);
    return {
      ...limits,
      iterations: effort < 1 && whole !== undefined ? Math.ceil(effort * whole) : whole,
      timeLimit:
        timeLimit &&
        effort * Math.max((LEAST_OF_SHARE * timeLimit) / this.wholeEffort, this.secondsLeft() / this.effortLeft),
    };
  }

  /** For a search that was made, or left out. */
  spend(effort: number, result?: Result): void {
    this.effortLeft -= effort;
    if (effort === 1 && result) this.mostIterations = Math.max(this.mostIterations, result.iterations);
  }

  private secondsLeft(): number {
    return (this.limits.timeLimit ?? Infinity) - (performance.now() - this.began) / 1000;
  }
}
