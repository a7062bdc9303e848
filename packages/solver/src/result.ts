import {
  type Breakdown,
  checkPlan,
  describeViolation,
  type Instance,
  type Plan,
  type ScheduledRoute,
} from "@sarp/model";
import type { Cause } from "./explain/causes.js";

/** `optimal` and `infeasible` are proved; `unknown` means that no plan was found. */
export type Status = "optimal" | "feasible" | "infeasible" | "unknown";

/** Keeps every rule except that it leaves some passengers out. */
export interface PartialPlan extends Plan {
  readonly profit: number;
  readonly unservedPassengers: readonly number[];
  readonly routes: readonly ScheduledRoute[];
}

export interface Result extends Plan {
  readonly status: Status;
  /** Null without a plan. */
  readonly profit: number | null;
  /** A proved upper bound on profit, or null. */
  readonly bound: number | null;
  readonly seconds: number;
  readonly iterations: number;
  readonly breakdown: Breakdown | null;
  readonly unservedParcels: readonly number[];
  /** Empty without a plan. */
  readonly routes: readonly ScheduledRoute[];
  /** The proof behind `infeasible`. */
  readonly causes?: readonly Cause[];
  /** With `unknown`: the limit that ended the search. A stall limit counts as `iterations`. */
  readonly stoppedBy?: "time-limit" | "iterations" | "signal";
  /** The best that could be done, when there is no plan. */
  readonly partial?: PartialPlan;
}

/** Has the checker score a search's plan. A broken rule, other than a passenger left out, is our bug. */
export function judge(instance: Instance, plan: Plan, iterations: number): Result {
  const { feasible, violations, profit, breakdown, routes, unservedParcels } = checkPlan(instance, plan);
  const unservedPassengers = violations.map((violation) => {
    if (violation.type === "passenger-unserved") return violation.request;
    throw new Error(`the search broke a rule: ${describeViolation(instance, violation)}`);
  });
  const effort = { bound: null, seconds: 0, iterations };
  if (feasible) return { status: "feasible", profit, ...effort, breakdown, unservedParcels, routes };
  const partial = { profit, unservedPassengers, routes };
  return { status: "unknown", profit: null, ...effort, breakdown: null, unservedParcels: [], routes: [], partial };
}
