import { assertValid, CARRIAGE_RULES, type Instance, type Plan, type StopKind } from "@sarp/model";
import { Clock } from "../clock.js";
import { assertOptions, type SolveOptions } from "../options.js";
import { type Compiled, compileInOrder, stopsByTime } from "../problem/compile.js";
import { MARGIN, minutesAtLeast } from "../problem/problem.js";
import { finish } from "../work.js";
import { Predecessors, type Terms } from "./predecessors.js";

export interface AssignmentBound {
  /** No plan earns more; −∞ if there is none. */
  readonly bound: number;
  /** The assignment read as routes, if it was finished. It may break any rule, and is the best plan if it breaks none. */
  readonly plan?: Plan;
}

/**
 * In every plan each stop follows another, or a start, and no two follow the same. The cheapest such assignment bounds
 * the profit. When the time is up, or on the signal, the bound is weaker and still holds.
 */
export async function boundByAssignment(
  instance: Instance,
  limits: Omit<SolveOptions, "method"> = {},
): Promise<AssignmentBound> {
  const clock = new Clock(limits);
  assertOptions(limits);
  assertValid(instance);
  const compiled = finish(compileInOrder(instance, stopsByTime(instance)));
  const predecessors = new Predecessors(compiled.problem, relaxedTerms(compiled));
  const solved = await clock.perform(predecessors.solve());
  if (solved === null) return { bound: -Infinity };
  return { bound: compiled.requiredRevenue + predecessors.bound(), plan: solved && compiled.toPlan(solved) };
}

const KINDS: readonly (StopKind | undefined)[] = ["passenger", "pickup", "delivery", undefined];

/** Every leg that some plan could drive, with half of a parcel's fare at each of its stops. */
function relaxedTerms({ problem, instance }: Compiled): Terms {
  const { passengers, parcels, firstDelivery, firstStart, earliest, latest, duration } = problem;
  const ready = earliest.map((time, node) => time + duration[node]);
  const due = latest.map((time) => time + MARGIN);
  const worth = problem.prize.slice();
  for (let pickup = passengers; pickup < firstDelivery; pickup++) {
    const delivery = pickup + parcels;
    const minutes = minutesAtLeast(problem, pickup, delivery);
    ready[delivery] = Math.max(ready[delivery], ready[pickup] + minutes + duration[delivery]);
    due[pickup] = Math.min(due[pickup], due[delivery] - minutes - duration[pickup]);
    worth[pickup] = worth[delivery] = worth[pickup] / 2;
  }
  const rule = CARRIAGE_RULES[instance.carriage ?? "free"];
  const follows = KINDS.map((first) => KINDS.map((second) => rule.mayFollow(first, second)));
  const kindOf = (node: number): number => +(node >= passengers) + +(node >= firstDelivery) + +(node >= firstStart);
  const mayFollow = (last: number, node: number): boolean =>
    follows[kindOf(last)][kindOf(node)] &&
    !(kindOf(last) === 2 && node === last - parcels) &&
    ready[node] - due[last] <= problem.longestShift;
  return { stops: firstStart, ready, due, worth, mayFollow };
}
