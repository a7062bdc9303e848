import type { Highs } from "highs";
import type { Graph, Path } from "../graph.js";
import { GiveUp, TIME_IS_UP } from "../job.js";
import { EXACT_MIP, incumbentOf, type LinearModel, type Term, withHighs } from "../linear-model.js";

interface Column {
  readonly path: Path | undefined;
  readonly rows: readonly number[];
  readonly profit: number;
}

export interface Duals {
  /** By request, then by vehicle. */
  readonly prices: Float64Array;
  readonly total: number;
}

/** Set partitioning: routes that serve each passenger once, and each parcel and vehicle at most once. */
export class Master {
  private readonly columns = new Map<string, Column>();
  private readonly requests: number;

  constructor(
    private readonly highs: Highs,
    private readonly graph: Graph,
    private readonly deadline: number,
  ) {
    this.requests = graph.passengers + graph.parcels;
  }

  /** Returns whether the route is the best so far for its vehicle and requests. */
  add(path: Path): boolean {
    const rows = [
      ...path.nodes.filter((node) => node < this.requests).sort((a, b) => a - b),
      this.requests + path.vehicle,
    ];
    const profit = this.graph.profitOf(path);
    const isBest = profit > (this.columns.get(rows.join())?.profit ?? -Infinity);
    if (isBest) this.columns.set(rows.join(), { path, rows, profit });
    return isBest;
  }

  /** Of the linear relaxation, in which a passenger may be left out at `penalty`. */
  duals(penalty: number): Duals {
    const { passengers } = this.graph;
    const excuses = Array.from({ length: passengers }, (_, row) => ({
      path: undefined,
      rows: [row],
      profit: -penalty,
    }));
    const model = this.model([...this.columns.values(), ...excuses], false);
    if (model.variables.length === 0) return { prices: new Float64Array(model.constraints.length), total: 0 };
    const found = withHighs(this.highs, model, this.deadline, (solver) => {
      // Duals from the middle of the optimal face make for far fewer rounds and labels than a vertex does.
      solver.options.set({ solver: "ipm", run_crossover: "off", presolve: "off", ipm_optimality_tolerance: 1e-10 });
      if (solver.run().modelStatus === this.highs.constants.modelStatus.timeLimit) throw new GiveUp(TIME_IS_UP);
      return solver.getSolution().rowDual;
    });
    // Any prices with these signs give a valid bound, however well the LP was solved.
    const prices = found.map((price, row) => (row < passengers ? price : Math.max(0, price)));
    if (!prices.every(Number.isFinite)) throw new GiveUp("HiGHS returned no dual prices");
    return { prices, total: prices.reduce((sum, price) => sum + price, 0) };
  }

  /** The best plan made of the columns, or undefined if they make none. */
  bestPartition(): Path[] | undefined {
    const columns = [...this.columns.values()];
    if (columns.length === 0) return this.graph.passengers === 0 ? [] : undefined;
    const { modelStatus } = this.highs.constants;
    return withHighs(this.highs, this.model(columns, true), this.deadline, (solver) => {
      solver.options.set(EXACT_MIP);
      const outcome = solver.run().modelStatus;
      if (outcome === modelStatus.infeasible) return undefined;
      const chosen = outcome === modelStatus.optimal ? incumbentOf(solver) : undefined;
      if (!chosen)
        throw new GiveUp(outcome === modelStatus.timeLimit ? TIME_IS_UP : `HiGHS ended with status ${outcome}`);
      return columns.flatMap(({ path }, index) => (path && chosen[index] > 0.5 ? [path] : []));
    });
  }

  private model(columns: readonly Column[], isInteger: boolean): LinearModel {
    const rows = Array.from({ length: this.requests + this.graph.instance.vehicles.length }, (): Term[] => []);
    columns.forEach((column, index) => {
      for (const row of column.rows) rows[row].push([index, 1]);
    });
    return {
      variables: columns.map(({ profit }) => ({
        name: "",
        objective: profit,
        lower: 0,
        upper: isInteger ? 1 : Infinity,
        isInteger,
      })),
      constraints: rows.map((terms, row) => ({
        name: "",
        terms,
        relation: row < this.graph.passengers ? "=" : "<=",
        limit: 1,
      })),
    };
  }
}
