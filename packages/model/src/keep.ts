import { type Check, checkPlan, checkRoutes } from "./check.js";
import type { Instance, RequestTerms } from "./instance.js";
import type { Plan, Route } from "./plan.js";
import { withoutTimes } from "./plan-times.js";
import { assertNone, type Violation } from "./violation.js";

/** With these it is unclear who is to serve what. A plan that is late, or leaves requests out, can still be kept. */
const MUDDLES: readonly Violation["type"][] = [
  "unknown-vehicle",
  "unknown-request",
  "repeated-stop",
  "not-aboard",
  "wrong-vehicle",
];

/** A copy of the instance in which every request of the plan is required, and fixed to its vehicle there. */
export function keepPlan(instance: Instance, plan: Plan, source?: string): Instance {
  const muddles = checkRoutes(instance, plan.routes).violations.filter(({ type }) => MUDDLES.includes(type));
  assertNone(instance, muddles, source);
  return withRequired(instance, plan, ({ vehicle }) => ({ vehicle }));
}

/** A copy of the instance in which every request of the plan is required, and has the terms of its route. */
export function withRequired(instance: Instance, plan: Plan, termsOf?: (route: Route) => RequestTerms): Instance {
  const [passengers, parcels] = [[...instance.passengers], [...instance.parcels]];
  for (const route of plan.routes) {
    const terms = termsOf?.(route);
    for (const { kind, request } of route.stops) {
      if (kind === "pickup") parcels[request] = { ...parcels[request], required: true, ...terms };
      if (kind !== "passenger") continue;
      const { optional: _, ...passenger } = passengers[request];
      passengers[request] = { ...passenger, ...terms };
    }
  }
  return { ...instance, passengers, parcels };
}

/**
 * The check of a plan that a search is to start from, without its times. It may lack required requests, and for any other
 * broken rule this throws an `InputError`.
 */
export function assertStart(instance: Instance, plan: Plan, source = "the initial plan"): Check {
  const check = checkPlan(instance, withoutTimes(plan));
  const inRoutes = check.violations.filter((violation) => "route" in violation);
  assertNone(instance, inRoutes, source);
  return check;
}
