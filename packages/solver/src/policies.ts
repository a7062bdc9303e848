import {
  assertFeasible,
  assertHonoured,
  assertValid,
  CARRIAGE_NAMES,
  type Carriage,
  checkPlan,
  InputError,
  type Instance,
  keepPlan,
  withOverrides,
  withoutTimes,
} from "@sarp/model";
import type { Column } from "./comparing/column.js";
import { Searches } from "./comparing/searches.js";
import type { Limits, Solver } from "./options.js";
import type { Result } from "./result.js";
import { solve } from "./solve.js";

/** One way to run the day, and the best plan found for it. */
export interface Policy {
  /** `rides-kept` adds parcels while each ride stays on its vehicle of `passengers-only`. */
  readonly name: "passengers-only" | "rides-kept" | Carriage;
  readonly label: string;
  /** The rules that `result` keeps. */
  readonly instance: Instance;
  readonly result: Result;
  /** How much less its second-best search earned. It is 0 for a proved optimum or without parcels, and null if unknown. */
  readonly noise?: number | null;
}

export interface PolicyOptions extends Limits {
  /** The instance's own rule when absent. The rides are kept under the loosest of these. */
  readonly carriages?: readonly Carriage[];
  /** False leaves `rides-kept` out, as a method that cannot fix vehicles needs. */
  readonly keepsRides?: boolean;
  /** A result for the same day without parcels, in place of that search. Comparisons of other parcels can share it. */
  readonly passengersOnly?: Result;
  /** Called before each search; a policy has several. */
  readonly onSearch?: (label: string) => void;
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
 * Solves the day without parcels, under each carriage rule, and with parcels added to the routes of the first. Each
 * policy gets the best plan that it allows from any of these searches, with or without that plan's parcels. So a looser
 * rule never shows less, and better routes for the rides never count as a gain from parcels. A time limit is for the whole.
 */
export async function comparePolicies(
  instance: Instance,
  options: PolicyOptions = {},
  solver: Solver = solve,
): Promise<Policy[]> {
  const { carriages, keepsRides = true, initial, passengersOnly, onSearch, ...limits } = options;
  const names = rulesOf(instance, carriages);
  assertValid(instance);
  const alone: Instance = { ...instance, parcels: [], carriage: "free" };
  const ruled = names.map((carriage) => withOverrides(instance, { carriage }));
  const nameOf = (column: Column): Policy["name"] =>
    column === searches.alone ? "passengers-only" : (names[searches.rules.indexOf(column)] ?? "rides-kept");
  const setting = { limits, solver, keepsRides, onSearch: (column: Column) => onSearch?.(LABELS[nameOf(column)]) };
  if (passengersOnly && passengersOnly.profit !== null)
    assertFeasible(alone, passengersOnly, "the plan for the passengers only");
  const searches: Searches = new Searches(alone, ruled, setting, passengersOnly);
  const given = initial && checkPlan({ ...instance, carriage: "free" }, withoutTimes(initial));
  if (given?.feasible) searches.pool.add(given, given.profit);

  await searches.searchRides();
  const hasParcels = instance.parcels.length > 0;
  if (hasParcels) {
    await searches.searchEachRule();
    await searches.handRidesBack();
    await searches.handRidesOut();
    if (keepsRides) await searches.keepRides();
  }

  const policyOf = (name: Policy["name"], rules: Instance, searched: Column | undefined): Policy => {
    const column = hasParcels && searched ? searched : searches.alone;
    const result = column.resultWith(searches.pool.bestFor(rules));
    return { name, label: LABELS[name], instance: rules, result, noise: hasParcels ? column.noiseOf(result) : 0 };
  };
  const first = policyOf("passengers-only", alone, searches.alone);
  const hasKept = keepsRides && first.result.profit !== null;
  return [
    first,
    ...(hasKept ? [policyOf("rides-kept", keepPlan(ruled[ruled.length - 1], first.result), searches.kept)] : []),
    ...names.map((name, index) => policyOf(name, ruled[index], searches.rules[index])),
  ];
}

/** Refuses at once what the method `paper` would refuse only after it has solved the passengers alone. */
export function assertPaperCanCompare(instance: Instance, carriages?: readonly Carriage[]): void {
  for (const carriage of rulesOf(instance, carriages))
    assertHonoured({ ...instance, carriage }, "the method paper", [], "; ils can");
}

/** From strict to loose. */
function rulesOf(instance: Instance, carriages: readonly Carriage[] = [instance.carriage ?? "free"]): Carriage[] {
  const rules = CARRIAGE_NAMES.filter((name) => carriages.includes(name));
  if (rules.length === 0 || carriages.some((name) => !rules.includes(name)))
    throw new InputError([{ place: "carriages", cause: `must list some of ${CARRIAGE_NAMES.join(", ")}` }]);
  return rules;
}
