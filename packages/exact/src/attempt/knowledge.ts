import { checkPlan, type Instance, type Plan, provesOptimal } from "@sarp/model";
import { NO_PLAN, type Result, resultOf } from "@sarp/solver";
import type { Finding } from "../job/job.js";

export interface ExactResult extends Result {
  /** Why nothing was proved, when nothing was. */
  readonly reason?: string;
}

/** The best plan and the lowest bound so far. A prover's plan counts only once the checker has passed it. */
export class Knowledge {
  bound = Infinity;
  reason = "";

  private best: Result = NO_PLAN;

  constructor(private readonly instance: Instance) {}

  get plan(): Plan | undefined {
    return this.best.profit === null ? undefined : { routes: this.best.routes };
  }

  /** A search's result, which is checked already. */
  learnFrom(result: Result): void {
    const iterations = this.best.iterations + result.iterations;
    const isBetter = this.best.profit === null || (result.profit ?? -Infinity) > this.best.profit;
    this.best = { ...(isBetter ? result : this.best), iterations };
    if (result.status === "infeasible") this.bound = -Infinity;
  }

  learn({ bound = Infinity, plan, end }: Finding): void {
    this.bound = Math.min(this.bound, bound);
    this.reason = end ?? this.reason;
    if (!plan) return;
    const check = checkPlan(this.instance, plan);
    if (check.feasible && check.profit > (this.best.profit ?? -Infinity) + 1e-9)
      this.best = resultOf(check, this.best.iterations);
  }

  get isSettled(): boolean {
    const { profit } = this.best;
    return profit === null ? this.bound === -Infinity : provesOptimal(this.bound, profit);
  }

  result(seconds: number): ExactResult {
    const { best, bound } = this;
    const { profit } = best;
    if (profit === null && bound === -Infinity) {
      const message = "an exhaustive search shows that no plan serves all that is required with this fleet";
      const { stoppedBy: _, causes = [{ type: "exhausted", passengers: [], message }], ...rest } = best;
      return { ...rest, status: "infeasible", seconds, causes };
    }
    // A checked plan above the bound means that HiGHS lost precision, and then its bounds are worth nothing.
    if (profit !== null && profit - bound > 1e-4 + 1e-10 * Math.abs(profit)) {
      return { ...best, seconds, reason: "the solver's rounding errors were too large for a proof" };
    }
    if (this.isSettled) return { ...best, status: "optimal", bound: Math.max(bound, profit as number), seconds };
    const reason = this.reason || "the solver's rounding errors leave this much doubt";
    return { ...best, bound: Number.isFinite(bound) ? bound : null, seconds, reason };
  }
}
