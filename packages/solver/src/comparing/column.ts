import { type Check, type Instance, provesOptimal } from "@sarp/model";
import { type Result, resultOf } from "../result.js";

/** One set of rules, and what the searches made for it have found. */
export class Column {
  /** The first is its main search, under exactly its rules. Later ones may have had stricter rules. */
  readonly results: Result[] = [];

  constructor(readonly instance: Instance) {}

  /** The results with a plan, best first. */
  get ranking(): Result[] {
    return this.results.filter(({ profit }) => profit !== null).sort((a, b) => Number(b.profit) - Number(a.profit));
  }

  /** Whether no further search can change it. */
  get isSettled(): boolean {
    const status = this.results[0]?.status;
    return status === "optimal" || status === "infeasible";
  }

  /** The main search's result, with the best plan of all and the effort of every search. */
  resultWith(best: Check | undefined): Result {
    const [main] = this.results;
    const total = (key: "seconds" | "iterations"): number => this.results.reduce((sum, one) => sum + one[key], 0);
    const effort = { seconds: total("seconds"), iterations: total("iterations") };
    if (!best) return { ...main, ...effort };
    const { partial, causes, stoppedBy, turnedDown, reason, ...rest }: Result & { reason?: string } = main;
    const bound = main.bound === null ? null : Math.max(main.bound, best.profit);
    const isProved = bound !== null && provesOptimal(bound, best.profit);
    const proof = isProved ? ({ status: "optimal", bound } as const) : { bound, ...(reason && { reason }) };
    return { ...rest, ...resultOf(best), ...proof, ...effort };
  }

  /** How far its second-best search fell short of `result`, or its proof's gap if that is less. Null if neither is known. */
  noiseOf({ status, profit, bound }: Result): number | null {
    if (profit === null) return null;
    if (status === "optimal") return 0;
    const second = this.ranking[1]?.profit ?? -Infinity;
    const noise = Math.min(profit - second, (bound ?? Infinity) - profit);
    return noise === Infinity ? null : noise;
  }
}
