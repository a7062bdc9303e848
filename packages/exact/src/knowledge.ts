import { checkPlan, type Instance } from "@sarp/model";
import type { Result } from "@sarp/solver";
import { closes, type Finding } from "./job.js";

export interface ExactResult extends Result {
  /** Why nothing was proved, when nothing was. */
  readonly reason?: string;
}

/** The best plan and the lowest bound so far. A prover's plan counts only once the checker has passed it. */
export class Knowledge {
  bound = Infinity;
  reason = "";

  constructor(
    private readonly instance: Instance,
    public best: Result,
  ) {}

  learn({ bound = Infinity, plan, end }: Finding): void {
    this.bound = Math.min(this.bound, bound);
    this.reason = end ?? this.reason;
    if (!plan) return;
    const { feasible, profit, breakdown, unservedParcels, routes } = checkPlan(this.instance, plan);
    if (!feasible || profit <= (this.best.profit ?? -Infinity) + 1e-9) return;
    const { iterations } = this.best;
    this.best = { status: "feasible", profit, bound: null, seconds: 0, iterations, breakdown, unservedParcels, routes };
  }

  get isSettled(): boolean {
    const { profit } = this.best;
    return profit === null ? this.bound === -Infinity : closes(this.bound, profit);
  }

  result(seconds: number): ExactResult {
    const { best, bound } = this;
    const { profit } = best;
    if (profit === null && bound === -Infinity) {
      const message = "an exhaustive search shows that no plan serves every passenger with this fleet";
      return { ...best, status: "infeasible", seconds, causes: [{ type: "exhausted", passengers: [], message }] };
    }
    // A checked plan above the bound means that HiGHS lost precision, and then its bounds are worth nothing.
    if (profit !== null && profit - bound > 1e-4 + 1e-7 * Math.abs(profit)) {
      return { ...best, seconds, reason: "the solver's rounding errors were too large for a proof" };
    }
    if (this.isSettled) return { ...best, status: "optimal", bound: profit, seconds };
    const reason = this.reason || "the solver's plan broke a rule by a rounding error";
    return { ...best, bound: Number.isFinite(bound) ? bound : null, seconds, reason };
  }
}
