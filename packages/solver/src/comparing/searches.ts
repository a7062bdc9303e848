import { type Check, checkRoutes, type Instance, keepPlan, type Plan } from "@sarp/model";
import type { Limits, Solver } from "../options.js";
import type { Result } from "../result.js";
import { solve } from "../solve.js";
import { Budget } from "./budget.js";
import { Column } from "./column.js";
import { PlanPool } from "./plan-pool.js";

interface Kind {
  /** As a share of a main search. */
  readonly effort: number;
  /** A column's first search, which is made whatever is left of the limits. */
  readonly isMain?: true;
  readonly hasOtherSeed?: true;
  /** Takes only changes that pay, so the rides stay as they are wherever nothing speaks against it. */
  readonly isCold?: true;
}

const MAIN: Kind = { effort: 1, isMain: true };
const REPEAT: Kind = { effort: 1 / 2, hasOtherSeed: true };
const COLD: Kind = { effort: 1 / 8, isCold: true };
const KEPT: Kind = { effort: 1 / 2, isMain: true };
const KEPT_BRIEFLY: Kind = { effort: 1 / 8, hasOtherSeed: true };

export interface Setting {
  readonly limits: Limits;
  readonly solver: Solver;
  readonly keepsRides: boolean;
  readonly onSearch?: (column: Column) => void;
}

/**
 * The searches of one comparison. Two searches of the same rides end further apart than a few parcels are worth, so
 * plans are passed to and fro between the columns by cold searches, after which they differ only where parcels matter.
 */
export class Searches {
  readonly pool: PlanPool;
  readonly alone: Column;
  /** From strict to loose. */
  readonly rules: readonly Column[];
  kept: Column | undefined;
  private readonly budget: Budget;
  private solverProves = false;

  constructor(
    alone: Instance,
    rules: readonly Instance[],
    private readonly setting: Setting,
    ridesResult?: Result,
  ) {
    this.pool = new PlanPool(alone);
    this.alone = new Column(alone);
    this.rules = rules.map((instance) => new Column(instance));
    const forRides = (ridesResult ? 0 : MAIN.effort) + COLD.effort;
    const forEachRule = MAIN.effort + REPEAT.effort + 2 * COLD.effort;
    const forKept = setting.keepsRides ? KEPT.effort + rules.length * KEPT_BRIEFLY.effort : 0;
    const whole = rules[0].parcels.length === 0 ? MAIN.effort : forRides + rules.length * forEachRule + forKept;
    this.budget = new Budget(setting.limits, whole);
    if (ridesResult) this.record(this.alone, ridesResult);
  }

  /** The passengers alone. */
  async searchRides(): Promise<void> {
    const { alone } = this;
    if (alone.results.length === 0) await this.search(alone, MAIN, this.bestRides());
  }

  /** No rule starts from another's plan, so none gains from coming later. The repeat shows the noise. */
  async searchEachRule(): Promise<void> {
    const { pool, rules } = this;
    const rides = this.bestRides();
    const starts = rules.map(({ instance }) => pool.bestFor(instance));
    for (const [index, column] of rules.entries()) await this.search(column, MAIN, starts[index]);
    for (const column of rules) await this.search(column, REPEAT, allowed(column.instance, rides));
  }

  /** What each rule's search learnt about the rides goes to the passengers alone, less its detours for parcels. */
  async handRidesBack(): Promise<void> {
    for (const { ranking } of this.rules) await this.improve(this.alone, ranking[0] && this.pool.ridesOf(ranking[0]));
  }

  /** Every column goes on from the best rides, for equally long. */
  async handRidesOut(): Promise<void> {
    const rides = this.bestRides();
    for (const column of [...this.rules, this.alone]) await this.improve(column, allowed(column.instance, rides));
  }

  /** Last, as the rides can no longer change vehicles: each rule adds parcels to the final routes. */
  async keepRides(): Promise<void> {
    const { pool, rules } = this;
    for (const column of rules) {
      const rides = this.bestRides();
      if (!rides) return;
      const instance = keepPlan(column.instance, rides);
      if (column === rules.at(-1)) {
        this.kept = new Column(instance);
        await this.search(this.kept, KEPT, pool.bestFor(instance));
        await this.search(this.kept, KEPT_BRIEFLY, allowed(instance, rides));
      } else await this.search(column, KEPT_BRIEFLY, allowed(instance, rides), instance);
    }
  }

  bestRides(): Check | undefined {
    return this.pool.bestFor(this.alone.instance);
  }

  private async improve(column: Column, start: Plan | undefined): Promise<void> {
    if (start) await this.search(column, COLD, start);
    else this.budget.spend(COLD.effort);
  }

  private async search(column: Column, kind: Kind, initial?: Plan, instance = column.instance): Promise<void> {
    const { budget, setting } = this;
    if (!kind.isMain && (column.isSettled || budget.isSpent)) return budget.spend(kind.effort);
    const { seed = 1, without = [] } = setting.limits;
    const limits: Limits = {
      ...budget.limitsFor(kind.effort),
      ...(kind.hasOtherSeed && { seed: ~seed }),
      ...(kind.isCold && { without: [...without, "annealing", "multi-start"] }),
      initial,
    };
    setting.onSearch?.(column);
    // A proof that failed in the main search would fail again, and take as long.
    const solver = this.solverProves && !kind.isMain ? searchOnly : setting.solver;
    const result = await solver(instance, limits);
    budget.spend(kind.effort, result);
    this.record(column, result);
  }

  private record(column: Column, result: Result): void {
    column.results.push(result);
    this.solverProves ||= result.bound !== null;
    if (result.profit !== null) this.pool.add(result, result.profit);
  }
}

const searchOnly: Solver = (instance, limits) => solve(instance, { ...limits, method: "ils" });

/** As a start, which may lack required parcels. */
const allowed = (instance: Instance, plan: Plan | undefined): Plan | undefined =>
  plan && checkRoutes(instance, plan.routes).violations.length === 0 ? plan : undefined;
