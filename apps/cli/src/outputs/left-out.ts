import type { Instance, Plan } from "@sarp/model";
import { explainLeftOut, explainTurnedDown, type LeftOut } from "@sarp/solver";

/** The optional requests that a plan does not serve, each with its reason. */
export type Left = Readonly<Record<"parcels" | "rides", readonly LeftOut[]>>;

/** Without a plan there is nothing to explain. */
export function explainPlan(instance: Instance, plan: Plan | undefined, fleetSize?: number): Left {
  if (plan === undefined) return { parcels: [], rides: [] };
  return { parcels: explainLeftOut(instance, plan, fleetSize), rides: explainTurnedDown(instance, plan, fleetSize) };
}
