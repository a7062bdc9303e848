import type { Plan } from "@sarp/model";
import type { Highs } from "highs";
import { Graph, type Path } from "../graph.js";
import { closes, GiveUp, type Report } from "../job.js";
import { type Duals, Master } from "./master.js";
import { Pricer } from "./pricer.js";

/** Pricing widens its beam only when the narrower one finds nothing. */
const STAGES = [
  { beam: 8, bounded: false },
  // With fewer parcels, the completion bounds cost less than this beam.
  { beam: 60, bounded: false, fromParcels: 8 },
  { beam: 500, bounded: true },
  { beam: Infinity, bounded: true },
];
/**
 * In units. Routes this far below zero are added too, which pins the prices down sooner;
 * and a bound this close to the LP's value is left for the listing to close.
 */
const NEAR_ZERO = 0.025;
const FIRST_MARGIN = 0.07;
const COLUMNS_PER_ROUND = 150;
const MOST_COLUMNS = 300_000;

/** Column generation gives a bound. Every route that could beat the best plan is then listed, and HiGHS picks. */
export class RouteProver {
  private readonly pricer: Pricer;
  private best: readonly Path[] | undefined;
  /** Of `best`; without one, less than any plan earns. */
  private profit: number;
  private readonly penalty: number;
  /** About what one stop can earn or cost. */
  private readonly unit: number;

  constructor(
    private readonly highs: Highs,
    private readonly graph: Graph,
    private readonly deadline: number,
    private readonly report: Report,
  ) {
    this.pricer = new Pricer(graph, deadline);
    const dearestEntries = graph.visits.map((_, node) =>
      graph.cost.reduce((most, row) => (row[node] < Infinity ? Math.max(most, row[node]) : most), 0),
    );
    const stakes = graph.visits.reduce((sum, { revenue }, node) => sum + Math.abs(revenue) + dearestEntries[node], 1);
    this.profit = -stakes;
    this.penalty = 3 * stakes;
    this.unit = stakes / Math.max(1, graph.size);
  }

  /** Reports the bound of the linear relaxation only. */
  bound(plan: Plan | undefined): void {
    if (plan) this.consider(this.graph.toPaths(plan));
    this.generateColumns();
  }

  prove(plan: Plan | undefined): void {
    const { graph } = this;
    if (plan) this.consider(graph.toPaths(plan));
    else if (this.passengersAloneFail()) {
      this.report({ bound: -Infinity });
      return;
    }
    const { duals, bound } = this.generateColumns();
    // Short lists first: they are cheap, lower the bound, and may hold a better plan, which shortens the last list.
    for (let margin = FIRST_MARGIN * this.unit; !closes(bound, this.profit); margin *= 2) {
      if (margin > 0.7 * (bound - this.profit)) margin = bound - this.profit;
      this.consider(this.bestWithin(duals, margin));
      if (closes(bound - margin, this.profit)) break;
      this.report({ bound: bound - margin });
    }
    this.report({ bound: this.best ? this.profit : -Infinity });
  }

  /** Where no parcel stop is a shortcut, the passengers alone decide whether there is a plan, and far sooner. */
  private passengersAloneFail(): boolean {
    const { graph } = this;
    const isShortcut = (node: number): boolean => node >= graph.passengers && graph.costOfSkipping(node) === Infinity;
    if (graph.parcels === 0 || [...graph.visits.keys()].some(isShortcut)) return false;
    const alone = new RouteProver(this.highs, new Graph({ ...graph.instance, parcels: [] }), this.deadline, () => {});
    alone.prove(undefined);
    this.consider(alone.best);
    return !alone.best;
  }

  private consider(paths: readonly Path[] | undefined): void {
    const profit = paths?.reduce((sum, path) => sum + this.graph.profitOf(path), 0) ?? -Infinity;
    if (!paths || profit <= this.profit) return;
    [this.best, this.profit] = [paths, profit];
    this.report({ plan: this.graph.toPlan(paths) });
  }

  private generateColumns(): { duals: Duals; bound: number } {
    const master = new Master(this.highs, this.graph, this.deadline);
    for (const path of this.best ?? []) master.add(path);
    const fleet = this.graph.instance.vehicles.length;
    const stages = STAGES.filter(({ fromParcels = 0 }) => this.graph.parcels >= fromParcels);
    for (;;) {
      const duals = master.duals(this.penalty);
      for (const { beam, bounded } of stages) {
        const { paths, isComplete } = this.pricer.price(
          duals,
          { floor: -NEAR_ZERO * this.unit, beam },
          COLUMNS_PER_ROUND,
          bounded,
        );
        const added = paths.filter((path) => master.add(path) && path.value > 1e-7 * this.unit).length;
        // Lagrange's bound: a plan earns the prices plus the reduced profit of its routes, one a vehicle at most.
        const bound = duals.total + fleet * paths.reduce((most, { value }) => Math.max(most, value), 0);
        if (isComplete) this.report({ bound: Math.max(bound, this.profit) });
        if (isComplete && (added === 0 || closes(bound, this.profit) || bound - duals.total < NEAR_ZERO * this.unit))
          return { duals, bound };
        if (added > 0) break;
      }
    }
  }

  /** Finds the best plan, provided that it is within `margin` of the bound. */
  private bestWithin(duals: Duals, margin: number): Path[] | undefined {
    const safe = margin + 1e-7 * this.unit;
    const { paths } = this.pricer.price(duals, { floor: -safe, margin: safe }, MOST_COLUMNS, true);
    if (paths.length >= MOST_COLUMNS) throw new GiveUp("there are too many routes to hold in memory");
    const master = new Master(this.highs, this.graph, this.deadline);
    for (const path of paths) master.add(path);
    return master.bestPartition();
  }
}
