import {
  allStops,
  arcCost,
  CARRIAGE_RULES,
  type CarriageRule,
  type Instance,
  nodeOf,
  type Plan,
  type Stop,
  TOLERANCE,
  travelTime,
  type Visit,
  visitOf,
} from "@sarp/model";

/** Added to every limit, so that no plan which the checker passes is ruled out; the rest is for rounding. */
export const SLACK = 1.01 * TOLERANCE;

/** A route by node numbers. */
export interface Path {
  readonly vehicle: number;
  readonly nodes: readonly number[];
}

/** Legs by the best way through other stops, which may beat the direct one. */
export interface Shortest {
  readonly cost: readonly Float64Array[];
  readonly minutes: readonly Float64Array[];
  /** Through parcels' stops only. */
  readonly parcelCost: readonly Float64Array[];
  readonly parcelMinutes: readonly Float64Array[];
}

/**
 * The paper's graph with full matrices. Nodes are passengers, pickups and deliveries. Rows go on with the vehicles'
 * starts, and columns with their ends, which cost nothing where they have no place.
 */
export class Graph {
  readonly passengers: number;
  readonly parcels: number;
  readonly size: number;
  readonly carriage: CarriageRule;
  readonly stops: readonly Stop[];
  readonly visits: readonly Visit[];
  /** A leg from a start includes the vehicle's fixed cost. */
  readonly cost: readonly Float64Array[];
  readonly minutes: readonly Float64Array[];
  private shortest: Shortest | undefined;

  constructor(readonly instance: Instance) {
    this.passengers = instance.passengers.length;
    this.parcels = instance.parcels.length;
    this.stops = allStops(instance);
    this.size = this.stops.length;
    this.visits = this.stops.map((stop) => visitOf(instance, stop));
    const origins = [...this.visits.map(({ exit }) => ({ start: exit, fixedCost: 0 })), ...instance.vehicles];
    const targets = [...this.visits.map(({ entry }) => entry), ...instance.vehicles.map(({ end }) => end)];
    const rowOf = (value: (target: number) => number): Float64Array =>
      Float64Array.from(targets, (target) => (target === undefined ? 0 : value(target)));
    this.carriage = CARRIAGE_RULES[instance.carriage ?? "free"];
    this.cost = origins.map(({ start, fixedCost }) => rowOf((target) => fixedCost + arcCost(instance, start, target)));
    this.minutes = origins.map(({ start }) => rowOf((target) => travelTime(instance, start, target)));
  }

  /** Made when first needed, as the work grows with the cube. */
  get least(): Shortest {
    const durations = (): number[] => this.visits.map(({ duration }) => duration);
    this.shortest ??= {
      cost: shortestPaths(this.cost, durations().fill(0)),
      minutes: shortestPaths(this.minutes, durations()),
      parcelCost: shortestPaths(this.cost, durations().fill(0).fill(Infinity, 0, this.passengers)),
      parcelMinutes: shortestPaths(this.minutes, durations().fill(Infinity, 0, this.passengers)),
    };
    return this.shortest;
  }

  /** Whether a stop may be on this vehicle at all. */
  suits(vehicle: number, node: number): boolean {
    const { vehicle: fixed = vehicle, loadChange } = this.visits[node];
    return fixed === vehicle && Math.abs(loadChange) <= (this.instance.vehicles[vehicle].capacity ?? Infinity) + SLACK;
  }

  isPickup(node: number): boolean {
    return node >= this.passengers && node < this.passengers + this.parcels;
  }

  isDelivery(node: number): boolean {
    return node >= this.passengers + this.parcels && node < this.size;
  }

  /** By node: revenue less the request's dual price. */
  prizesAt(prices: Float64Array): Float64Array {
    return Float64Array.from(this.visits, ({ revenue }, node) => revenue - (this.isDelivery(node) ? 0 : prices[node]));
  }

  /** Revenue less costs. */
  profitOf({ vehicle, nodes }: Path): number {
    return nodes.reduce(
      (sum, node, at) => sum + this.visits[node].revenue - this.cost[nodes[at - 1] ?? this.size + vehicle][node],
      nodes.length === 0 ? 0 : -this.cost[nodes[nodes.length - 1]][this.size + vehicle],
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
    const { cost, minutes } = this;
    let worst = 0;
    for (let from = 0; from < cost.length; from++) {
      for (let to = 0; to < cost.length && from !== stop; to++) {
        if (to === stop || to === from || cost[from][stop] + cost[stop][to] === Infinity) continue;
        if (minutes[from][to] > minutes[from][stop] + this.visits[stop].duration + minutes[stop][to] + 1e-10)
          return Infinity;
        worst = Math.max(worst, cost[from][to] - cost[from][stop] - cost[stop][to]);
      }
    }
    return worst;
  }
}

/** Floyd and Warshall's, by way of the stops, each at its toll. */
function shortestPaths(legs: readonly Float64Array[], tolls: readonly number[]): Float64Array[] {
  const least = legs.map((row) => row.slice());
  for (const [via, toll] of tolls.entries()) {
    const onward = least[via];
    for (const row of least) {
      const there = row[via] + toll;
      for (let to = 0; to < row.length; to++) if (there + onward[to] < row[to]) row[to] = there + onward[to];
    }
  }
  return least;
}
