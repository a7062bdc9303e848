import type { Highs, Model } from "highs";
import { type Constraint, type LinearModel, type Term, withHighs } from "../highs/linear-model.js";
import { GiveUp, TIME_IS_UP } from "../job/job.js";

/** A variable from 0 up, with a 1 in each of its rows for each time that it lists it. The rows are in order. */
export interface Column {
  readonly rows: readonly number[];
  readonly profit: number;
  /** Makes them −1. */
  readonly isNegative?: boolean;
}

export type Limit = Pick<Constraint, "relation" | "limit">;

export const ONCE: Limit = { relation: "=", limit: 1 };
export const AT_MOST_ONCE: Limit = { relation: "<=", limit: 1 };

export function reducedProfit({ rows, profit }: Column, prices: Float64Array): number {
  return rows.reduce((sum, row) => sum - prices[row], profit);
}

/**
 * The dual prices of the LP with these columns and rows. Prices from the middle
 * of the optimal face make for far fewer rounds of column generation than a vertex does.
 */
export function interiorDuals(
  highs: Highs,
  columns: readonly Column[],
  limits: readonly Limit[],
  tolerance: number,
  deadline: number,
): Float64Array {
  if (columns.length === 0) return new Float64Array(limits.length);
  const terms = limits.map((): Term[] => []);
  columns.forEach(({ rows, isNegative }, index) => {
    for (const [at, row] of rows.entries())
      if (row !== rows[at - 1]) terms[row].push([index, (rows.lastIndexOf(row) - at + 1) * (isNegative ? -1 : 1)]);
  });
  const model: LinearModel = {
    variables: columns.map(({ profit }) => ({
      name: "",
      objective: profit,
      lower: 0,
      upper: Infinity,
      isInteger: false,
    })),
    constraints: terms.map((own, row) => ({ name: "", terms: own, ...limits[row] })),
  };
  const { modelStatus } = highs.constants;
  for (const method of ["ipm", "simplex"]) {
    const prices = withHighs(highs, model, deadline, (solver) => {
      solver.options.set({ solver: method, run_crossover: "off", ipm_optimality_tolerance: tolerance });
      const outcome = outcomeOf(solver);
      if (outcome === modelStatus.timeLimit) throw new GiveUp(TIME_IS_UP);
      const isUsable = outcome === modelStatus.optimal || outcome === modelStatus.unknown;
      return isUsable ? solver.getSolution().rowDual : undefined;
    });
    // Any prices with these signs give a valid bound, however well the LP was solved.
    if (prices?.every(Number.isFinite))
      return prices.map((price, row) => (limits[row].relation === "=" ? price : Math.max(0, price)));
  }
  throw new GiveUp("HiGHS returned no dual prices");
}

/** Undefined if the method broke down, which the library throws for. */
function outcomeOf(solver: Model): number | undefined {
  try {
    return solver.run().modelStatus;
  } catch {
    return undefined;
  }
}
