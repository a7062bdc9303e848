import { type Plan, provesOptimal } from "@sarp/model";
import type { Highs } from "highs";
import type { Graph, Path } from "../graph/graph.js";
import type { Report } from "../job/job.js";
import { Master } from "./master.js";
import type { Certificate, RouteSpace } from "./route-space.js";

/**
 * In units. Routes this far below zero are added too, which pins the prices down sooner;
 * and a bound this close to the LP's value is left for the listing to close.
 */
const NEAR_ZERO = 0.025;
const FIRST_MARGIN = 0.07;

/** What every stage of a proof needs. */
export interface Context {
  readonly highs: Highs;
  readonly graph: Graph;
  readonly deadline: number;
  readonly report: Report;
}

/** Column generation gives a bound. The best plan is then picked from all routes that could be part of it. */
export class ColumnProver {
  best: readonly Path[] | undefined;
  /** Of `best`; without one, less than any plan earns. */
  private profit: number;
  private readonly penalty: number;
  /** About what one stop can earn or cost. */
  private readonly unit: number;

  constructor(
    private readonly context: Context,
    private readonly space: RouteSpace,
    plan: Plan | undefined,
  ) {
    const { graph } = context;
    const dearestTo = (column: number): number =>
      graph.cost.reduce((most, row) => (row[column] < Infinity ? Math.max(most, row[column]) : most), 0);
    const atStops = graph.visits.reduce((sum, { revenue }, node) => sum + Math.abs(revenue) + dearestTo(node), 1);
    const stakes = graph.instance.vehicles.reduce((sum, _, vehicle) => sum + dearestTo(graph.size + vehicle), atStops);
    this.profit = -stakes;
    this.penalty = 3 * stakes;
    this.unit = atStops / Math.max(1, graph.size);
    if (plan) this.consider(graph.toPaths(plan));
  }

  /** Reports the bound of the linear relaxation. */
  bound(): Certificate {
    const { highs, graph, deadline, report } = this.context;
    const master = new Master(highs, graph, deadline, this.space.isCostly);
    const closeEnough = (this.space.isCostly ? 2 : 1) * NEAR_ZERO * this.unit;
    for (const path of this.best ?? []) master.add(path);
    const fleet = graph.instance.vehicles.length;
    for (;;) {
      const duals = master.duals(this.penalty);
      const gap = Math.max(0, duals.total - this.profit) + closeEnough / 4;
      let added = 0;
      for (const search of this.space.searches) {
        const { paths, isComplete } = search(
          duals,
          -NEAR_ZERO * this.unit,
          gap < FIRST_MARGIN * this.unit ? gap : undefined,
        );
        added += paths.filter((path) => master.add(path) && path.value > 1e-7 * this.unit).length;
        // Lagrange's bound: a plan earns the prices plus the reduced profit of its routes, one a vehicle at most.
        const most = paths.reduce((highest, { value }) => Math.max(highest, value), 0);
        const bound = duals.total + fleet * most;
        if (isComplete) report({ bound: Math.max(bound, this.profit) });
        if (isComplete && (added === 0 || provesOptimal(bound, this.profit) || fleet * most < closeEnough))
          return { ...duals, most, bound };
        // What a quick search finds may be too little to be worth another round.
        if (added > 0 && (!this.space.isCostly || fleet * most > closeEnough / 5)) break;
      }
    }
  }

  prove(): void {
    const { report } = this.context;
    const certificate = this.bound();
    const { bound } = certificate;
    let doubt = 0;
    // Short lists first: they are cheap, lower the bound, and may hold a better plan, which shortens the last list.
    for (let margin = FIRST_MARGIN * this.unit; bound > this.profit; margin *= 2) {
      if (provesOptimal(bound, this.profit)) {
        doubt = bound - this.profit;
        break;
      }
      const isLast = margin > 0.7 * (bound - this.profit);
      if (isLast) margin = bound - this.profit;
      const choice = this.space.bestWithin(certificate, margin + 1e-7 * this.unit);
      this.consider(choice.paths);
      doubt = choice.doubt;
      if (isLast || bound - margin <= this.profit) break;
      report({ bound: bound - margin + doubt });
    }
    report({ bound: this.best ? this.profit + doubt : -Infinity });
  }

  private consider(paths: readonly Path[] | undefined): void {
    const { graph, report } = this.context;
    const profit = paths?.reduce((sum, path) => sum + graph.profitOf(path), 0) ?? -Infinity;
    if (!paths || profit <= this.profit) return;
    [this.best, this.profit] = [paths, profit];
    report({ plan: graph.toPlan(paths) });
  }
}
