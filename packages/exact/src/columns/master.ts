import type { Highs } from "highs";
import type { Graph, Path } from "../graph/graph.js";
import { AT_MOST_ONCE, interiorDuals, type Limit, ONCE } from "./duals.js";
import { ColumnPool } from "./pool.js";
import type { Duals } from "./route-space.js";

/** A column has a row for each request that it serves, as often as it does, and one for its vehicle. */
export function rowsOf({ passengers, parcels }: Graph, { vehicle, nodes }: Path): number[] {
  const requests = passengers + parcels;
  return [...nodes.filter((node) => node < requests).sort((a, b) => a - b), requests + vehicle];
}

/** Whether every plan uses this row. */
export function isRequiredRow({ passengers, parcels, visits }: Graph, row: number): boolean {
  return row < passengers + parcels && visits[row].isRequired;
}

/** Of all the best prices, this picks those that are highest on parcels. Routes then take fewer, and labelling is quicker. */
const NEARLY_ONCE: Limit = { relation: "<=", limit: 0.997 };

/** The linear relaxation of picking routes that serve each required request once, and all else at most once. */
export class Master {
  private readonly pool = new ColumnPool();
  private readonly limits: readonly Limit[];

  constructor(
    private readonly highs: Highs,
    private readonly graph: Graph,
    private readonly deadline: number,
    favoursParcels: boolean,
  ) {
    const length = graph.passengers + graph.parcels + graph.instance.vehicles.length;
    this.limits = Array.from({ length }, (_, row) =>
      isRequiredRow(graph, row) ? ONCE : favoursParcels && graph.isPickup(row) ? NEARLY_ONCE : AT_MOST_ONCE,
    );
  }

  /** Returns whether the route is the best so far for its vehicle and requests. */
  add(path: Path): boolean {
    return this.pool.add({ rows: rowsOf(this.graph, path), profit: this.graph.profitOf(path) });
  }

  /** A required request may be left out at `penalty`. */
  duals(penalty: number): Duals {
    const { limits } = this;
    const excuses = limits.flatMap((limit, row) => (limit === ONCE ? [{ rows: [row], profit: -penalty }] : []));
    const prices = interiorDuals(this.highs, [...this.pool.columns(), ...excuses], limits, 1e-10, this.deadline);
    return { prices, total: prices.reduce((sum, price) => sum + price, 0) };
  }
}
