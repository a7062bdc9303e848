import {
  allStops,
  arcCost,
  type Instance,
  nodeOf,
  type Plan,
  type Stop,
  TOLERANCE,
  travelTime,
  type Visit,
  visitOf,
} from "@sarp/model";

/** Added to every limit: more than rounding errors, and twice over less than the checker forgives. */
export const SLACK = 0.45 * TOLERANCE;

/** A route by node numbers. */
export interface Path {
  readonly vehicle: number;
  readonly nodes: readonly number[];
}

/** The paper's graph with full matrices. Nodes are passengers, pickups and deliveries; rows go on with the starts. */
export class Graph {
  readonly passengers: number;
  readonly parcels: number;
  readonly size: number;
  readonly stops: readonly Stop[];
  readonly visits: readonly Visit[];
  /** A leg from a start includes the vehicle's fixed cost. */
  readonly cost: readonly Float64Array[];
  readonly minutes: readonly Float64Array[];
  /** The same by the best way through other stops, which may beat the direct leg. */
  readonly leastCost: readonly Float64Array[];
  readonly leastMinutes: readonly Float64Array[];
  /** By the quickest way through parcel stops only. */
  readonly parcelMinutes: readonly Float64Array[];

  constructor(readonly instance: Instance) {
    this.passengers = instance.passengers.length;
    this.parcels = instance.parcels.length;
    this.stops = allStops(instance);
    this.size = this.stops.length;
    this.visits = this.stops.map((stop) => visitOf(instance, stop));
    const origins = [...this.visits.map(({ exit }) => ({ start: exit, fixedCost: 0 })), ...instance.vehicles];
    const rowOf = (value: (entry: number) => number): Float64Array =>
      Float64Array.from(this.visits, ({ entry }) => value(entry));
    this.cost = origins.map(({ start, fixedCost }) => rowOf((entry) => fixedCost + arcCost(instance, start, entry)));
    this.minutes = origins.map(({ start }) => rowOf((entry) => travelTime(instance, start, entry)));
    this.leastCost = shortestPaths(this.cost, () => 0);
    this.leastMinutes = shortestPaths(this.minutes, (via) => this.visits[via].duration);
    this.parcelMinutes = shortestPaths(this.minutes, (via) =>
      via < this.passengers ? Infinity : instance.serviceTime,
    );
  }

  isPickup(node: number): boolean {
    return node >= this.passengers && node < this.passengers + this.parcels;
  }

  isDelivery(node: number): boolean {
    return node >= this.passengers + this.parcels && node < this.size;
  }

  /** Revenue less costs. */
  profitOf({ vehicle, nodes }: Path): number {
    return nodes.reduce(
      (sum, node, at) => sum + this.visits[node].revenue - this.cost[nodes[at - 1] ?? this.size + vehicle][node],
      0,
    );
  }

  toPlan(paths: readonly Path[]): Plan {
    const routes = paths.map(({ vehicle, nodes }) => ({ vehicle, stops: nodes.map((node) => this.stops[node]) }));
    return { routes: routes.sort((a, b) => a.vehicle - b.vehicle) };
  }

  toPaths(plan: Plan): Path[] {
    return plan.routes
      .filter(({ stops }) => stops.length > 0)
      .map(({ vehicle, stops }) => ({ vehicle, nodes: stops.map((stop) => nodeOf(this.instance, stop)) }));
  }

  /** The most that skipping a stop can add to a route's cost: 0 under the triangle inequality, ∞ if it can lose time. */
  costOfSkipping(stop: number): number {
    const { cost, minutes, size } = this;
    let worst = 0;
    for (let from = 0; from < cost.length; from++) {
      for (let to = 0; to < size && from !== stop; to++) {
        if (to === stop || to === from || cost[from][stop] + cost[stop][to] === Infinity) continue;
        if (minutes[from][to] > minutes[from][stop] + this.visits[stop].duration + minutes[stop][to] + 1e-10)
          return Infinity;
        worst = Math.max(worst, cost[from][to] - cost[from][stop] - cost[stop][to]);
      }
    }
    return worst;
  }
}

/** Floyd and Warshall's. */
function shortestPaths(legs: readonly Float64Array[], toll: (via: number) => number): Float64Array[] {
  const least = legs.map((row) => row.slice());
  for (let via = 0; via < (legs[0]?.length ?? 0); via++) {
    const onward = least[via];
    for (const row of least) {
      const there = row[via] + toll(via);
      for (let to = 0; to < row.length; to++) if (there + onward[to] < row[to]) row[to] = there + onward[to];
    }
  }
  return least;
}
