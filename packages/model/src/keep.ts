import { checkPlan } from "./check.js";
import type { Instance } from "./instance.js";
import type { Plan } from "./plan.js";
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
  const muddles = checkPlan(instance, plan).violations.filter(({ type }) => MUDDLES.includes(type));
  assertNone(instance, muddles, source);
  const [passengers, parcels] = [[...instance.passengers], [...instance.parcels]];
  for (const { vehicle, stops } of plan.routes) {
    for (const { kind, request } of stops) {
      if (kind === "pickup") parcels[request] = { ...parcels[request], required: true, vehicle };
      if (kind !== "passenger") continue;
      const { optional: _, ...passenger } = passengers[request];
      passengers[request] = { ...passenger, vehicle };
    }
  }
  return { ...instance, passengers, parcels };
}
