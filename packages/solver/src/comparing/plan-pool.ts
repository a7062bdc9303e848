import { type Check, checkPlan, type Instance, type Plan } from "@sarp/model";

/**
 * Every plan that a comparison has seen, and each of them again without its parcels. A column shows the best of these
 * that its rules allow, whichever search found it. That alone makes the columns consistent, however short the searches.
 */
export class PlanPool {
  /** Best first, and the earlier of two equals first. No rule that is compared changes what a plan earns. */
  private readonly plans: { readonly plan: Plan; readonly profit: number }[] = [];

  /** `alone` is the day without its parcels. */
  constructor(private readonly alone: Instance) {}

  add(plan: Plan, profit: number): void {
    this.insert(plan, profit);
    if (!plan.routes.some(({ stops }) => stops.some(({ kind }) => kind === "pickup"))) return;
    const rides = this.ridesOf(plan);
    if (rides) this.insert(rides, rides.profit);
  }

  /** The plan without its parcels; undefined if it needs one of their stops as a shortcut. */
  ridesOf({ routes }: Plan): Check | undefined {
    const check = checkPlan(this.alone, {
      routes: routes.map(({ vehicle, stops }) => ({
        vehicle,
        stops: stops.filter(({ kind }) => kind === "passenger"),
      })),
    });
    return check.feasible ? check : undefined;
  }

  bestFor(instance: Instance): Check | undefined {
    for (const { plan } of this.plans) {
      const check = checkPlan(instance, plan);
      if (check.feasible) return check;
    }
    return undefined;
  }

  private insert(plan: Plan, profit: number): void {
    const worse = this.plans.findIndex((other) => other.profit < profit);
    this.plans.splice(worse < 0 ? this.plans.length : worse, 0, { plan, profit });
  }
}
