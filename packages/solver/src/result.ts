import {
  type Breakdown,
  type Check,
  checkPlan,
  describeViolation,
  type Instance,
  type Plan,
  type ScheduledRoute,
} from "@sarp/model";
import type { Cause } from "./explain/causes.js";

/** `optimal` and `infeasible` are proved; `unknown` means that no plan was found. */
export type Status = "optimal" | "feasible" | "infeasible" | "unknown";

/** Keeps every rule except that it leaves some passengers or required parcels out. */
export interface PartialPlan extends Plan {
  readonly profit: number;
  /** Not those who are optional. */
  readonly unservedPassengers: readonly number[];
  /** Only if there are any. */
  readonly unservedRequiredParcels?: readonly number[];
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
  /** The optional rides that the plan leaves out; only if there are any. */
  readonly turnedDown?: readonly number[];
  /** Empty without a plan. */
  readonly routes: readonly ScheduledRoute[];
  /** The proof behind `infeasible`. */
  readonly causes?: readonly Cause[];
  /** With `unknown`: the limit that ended the search. A stall limit counts as `iterations`. */
  readonly stoppedBy?: "time-limit" | "iterations" | "signal";
  /** The best that could be done, when there is no plan. */
  readonly partial?: PartialPlan;
}

/** The result of a method that has found nothing yet. */
export const NO_PLAN: Result = {
  status: "unknown",
  profit: null,
  bound: null,
  seconds: 0,
  iterations: 0,
  breakdown: null,
  unservedParcels: [],
  routes: [],
};

/** Has the checker score a search's plan. A broken rule, other than a request left out, is our bug. */
export function judge(instance: Instance, plan: Plan, iterations: number): Result {
  const check = checkPlan(instance, plan);
  if (check.feasible) return resultOf(check, iterations);
  const [unservedPassengers, parcels]: number[][] = [[], []];
  for (const violation of check.violations) {
    if ("route" in violation) throw new Error(`the search broke a rule: ${describeViolation(instance, violation)}`);
    (violation.type === "passenger-unserved" ? unservedPassengers : parcels).push(violation.request);
  }
  const partial: PartialPlan = {
    profit: check.profit,
    unservedPassengers,
    ...(parcels.length > 0 && { unservedRequiredParcels: parcels }),
    routes: check.routes,
  };
  return { ...NO_PLAN, iterations, partial };
}

/** A plan that has passed the checker, as a method's result. */
export function resultOf({ profit, breakdown, unservedParcels, turnedDown, routes }: Check, iterations = 0): Result {
  const left = { unservedParcels, ...(turnedDown.length > 0 && { turnedDown }) };
  return { status: "feasible", profit, bound: null, seconds: 0, iterations, breakdown, ...left, routes };
}
