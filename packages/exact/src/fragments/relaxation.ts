import type { Plan } from "@sarp/model";
import type { Column } from "../columns/duals.js";
import type { Graph } from "../graph/graph.js";
import { Legs } from "./legs.js";
import { type Fragment, FragmentPricer } from "./pricer.js";

/**
 * An easier problem, in which a parcel may be delivered by any vehicle, and even before its pickup. Unlike the
 * assignment it knows the time at every stop. Fragments are picked so that each stop is entered once, in the row of its
 * number, and each ride and start is left once, in the row that is the number of stops further on.
 */
export class Relaxation {
  readonly rowCount: number;
  /** An optional ride is left out with its entry and its exit, and a parcel with its two stops. */
  readonly skips: readonly Column[];
  /** In money. */
  readonly typicalLeg: number;
  /** By stop; 0 if nothing leads to it. */
  private readonly cheapestEntry: readonly number[];
  private readonly legs: Legs;
  private readonly pricer: FragmentPricer;

  constructor(private readonly graph: Graph) {
    const { visits, passengers, parcels, size } = graph;
    this.legs = new Legs(graph);
    this.pricer = new FragmentPricer(this.legs);
    this.rowCount = size + this.legs.ready.length;
    this.skips = visits
      .slice(0, passengers + parcels)
      .flatMap(({ isRequired }, request) =>
        isRequired ? [] : [{ rows: [request, request + (request < passengers ? size : parcels)], profit: 0 }],
      );
    this.cheapestEntry = this.legs.costTo
      .map((costs) => costs.reduce((least, cost) => Math.min(least, cost), Infinity))
      .map((cost) => (cost < Infinity ? cost : 0));
    this.typicalLeg = this.cheapestEntry.reduce((sum, cost) => sum + cost, 0) / size || 1;
  }

  /** At these no leg gains anything, and neither does leaving a parcel out. */
  firstPrices(): Float64Array {
    const prices = new Float64Array(this.rowCount);
    for (const [stop, { revenue }] of this.graph.visits.entries()) prices[stop] = revenue - this.cheapestEntry[stop];
    for (const { rows } of this.skips) prices[rows[0]] = Math.max(prices[rows[0]], -prices[rows[1]]);
    return prices;
  }

  columnsOf(plan: Plan): Column[] {
    const { graph } = this;
    return graph.toPaths(plan).flatMap(({ vehicle, nodes }) => {
      const fragments = [{ from: graph.size + vehicle, stops: [] as number[] }];
      for (const node of nodes) {
        fragments[fragments.length - 1].stops.push(node);
        if (node < graph.passengers) fragments.push({ from: node, stops: [] });
      }
      return fragments.map((fragment) => this.columnOf(fragment));
    });
  }

  /**
   * Lagrange's bound, which holds for any prices if `longest`, the most stops in a fragment, is ∞: the prices of the stops, the best choice at
   * each ride and start, and what leaving a parcel out would save. The columns are those that do best at these prices.
   */
  price(prices: Float64Array, longest: number, deadline: number): { bound: number; columns: Column[] } {
    const { visits, size } = this.graph;
    const prizes = Float64Array.from(visits, ({ revenue }, stop) => revenue - prices[stop]);
    const { best, fragments } = this.pricer.price(prizes, prices.subarray(size), longest, deadline);
    let bound = prices.subarray(0, size).reduce((sum, price) => sum + price, 0);
    for (const from of this.pricer.origins)
      bound += Math.max(best[from], from < size && !visits[from].isRequired ? -prices[from] : -Infinity);
    for (const { rows } of this.skips) if (rows[1] < size) bound += Math.max(0, -prices[rows[0]] - prices[rows[1]]);
    return { bound, columns: fragments.map((fragment) => this.columnOf(fragment)) };
  }

  private columnOf({ from, stops }: Fragment): Column {
    const { visits, cost, size, passengers } = this.graph;
    const last = stops.at(-1) ?? from;
    const isEnding = last < size && (stops.length === 0 || last >= passengers);
    const profit = stops.reduce(
      (sum, stop, at) => sum + visits[stop].revenue - cost[stops[at - 1] ?? from][stop],
      isEnding ? -this.legs.costToEnd[last] : 0,
    );
    return { rows: [...stops.toSorted((a, b) => a - b), size + from], profit };
  }
}
