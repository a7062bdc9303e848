import {
  CARRIAGE_NAMES,
  type Carriage,
  checkPlan,
  InputError,
  type Instance,
  keepPlan,
  withOverrides,
} from "@sarp/model";
import type { Limits, Solver } from "./fewest-vehicles.js";
import type { Result } from "./result.js";
import { solve } from "./solve.js";

/** One way to run the day, and the best plan found for it. */
export interface Policy {
  /** `rides-kept` adds parcels while each ride stays on its vehicle of `passengers-only`. */
  readonly name: "passengers-only" | "rides-kept" | Carriage;
  readonly label: string;
  /** The rules that `result` was solved under. */
  readonly instance: Instance;
  readonly result: Result;
}

export interface PolicyOptions extends Limits {
  /** The instance's own rule when absent. The rides are kept under the loosest of these. */
  readonly carriages?: readonly Carriage[];
  /** False leaves `rides-kept` out, as a method that cannot fix vehicles needs. */
  readonly keepsRides?: boolean;
}

const LABELS: Readonly<Record<Policy["name"], string>> = {
  "passengers-only": "Passengers only",
  "rides-kept": "Same routes",
  across: "Across",
  attached: "Attached",
  dedicated: "Dedicated",
  apart: "Apart",
  free: "Shared",
};

/**
 * Solves the day without parcels, with parcels added to those routes, and under each carriage rule, from strict to loose.
 * Each starts from the best earlier plan that it allows, so a looser rule never shows less. They share the time equally.
 */
export async function comparePolicies(
  instance: Instance,
  options: PolicyOptions = {},
  solver: Solver = solve,
): Promise<Policy[]> {
  const { carriages = [instance.carriage ?? "free"], keepsRides = true, initial: given, ...limits } = options;
  const rules = CARRIAGE_NAMES.filter((name) => carriages.includes(name));
  if (rules.length === 0 || carriages.some((name) => !rules.includes(name)))
    throw new InputError([{ place: "carriages", cause: `must list some of ${CARRIAGE_NAMES.join(", ")}` }]);
  const count = 1 + Number(keepsRides) + rules.length;
  const timeLimit = limits.timeLimit === undefined ? undefined : limits.timeLimit / count;
  const policies: Policy[] = [];
  const add = async (name: Policy["name"], ruled: Instance): Promise<Result> => {
    const plans = policies.flatMap(({ result }) => (result.profit === null ? [] : [result]));
    const starts = [...plans, ...(given && name !== "passengers-only" ? [given] : [])]
      .map((plan) => checkPlan(ruled, plan))
      .filter(({ feasible }) => feasible);
    const initial = starts.sort((a, b) => b.profit - a.profit)[0];
    const result = await solver(ruled, { ...limits, timeLimit, initial });
    policies.push({ name, label: LABELS[name], instance: ruled, result });
    return result;
  };

  const alone = await add("passengers-only", { ...instance, parcels: [], carriage: "free" });
  if (keepsRides && alone.profit !== null)
    await add("rides-kept", keepPlan(withOverrides(instance, { carriage: rules.at(-1) }), alone));
  for (const carriage of rules) await add(carriage, withOverrides(instance, { carriage }));
  return policies;
}
