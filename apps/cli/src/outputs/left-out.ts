import type { Instance, Plan } from "@sarp/model";
import { explainLeftOut, explainLeftOutAt, explainTurnedDown, type LeftOut } from "@sarp/solver";

/** The optional requests that a plan does not serve, each with its reason. */
export type Left = Readonly<Record<"parcels" | "rides", readonly LeftOut[]>>;

/** The vehicles that a plan could use, and the moment from which it could change anything. */
interface Setting {
  readonly fleetSize?: number;
  readonly now?: number;
}

/** Without a plan there is nothing to explain. */
export function explainPlan(instance: Instance, plan: Plan | undefined, { fleetSize, now }: Setting = {}): Left {
  if (plan === undefined) return { parcels: [], rides: [] };
  if (now !== undefined) return explainLeftOutAt(instance, plan, now);
  return { parcels: explainLeftOut(instance, plan, fleetSize), rides: explainTurnedDown(instance, plan, fleetSize) };
}
