import { scramble } from "../../random.js";
import type { Solution } from "../state/solution.js";

export interface PooledRoute {
  /** A hash of the vehicle and the set of stops. Of two routes that collide, one is lost. */
  readonly key: number;
  readonly vehicle: number;
  readonly stops: readonly number[];
  /** Without the required requests' revenue. */
  readonly profit: number;
}

const MOST_ROUTES = 30_000;

/** The routes that the search has met: the best order so far for each vehicle and set of requests. */
export class RoutePool {
  private byKey = new Map<number, PooledRoute>();

  constructor(private readonly solution: Solution) {}

  /** The routes that the open transaction has changed, while there is room. */
  recordTouched(): void {
    const { items, size } = this.solution.touched;
    for (let index = 0; index < size && this.byKey.size < MOST_ROUTES; index++) this.record(items[index]);
  }

  /** Takes a route of the solution unless it is empty, and returns the best with those stops. */
  record(vehicle: number): PooledRoute | undefined {
    const { solution } = this;
    const { next, problem } = solution;
    const start = problem.firstStart + vehicle;
    if (next[start] >= problem.firstEnd) return undefined;
    let key = 0;
    // 31 bits, which V8 keeps as a small integer.
    for (let node = start; node < problem.firstEnd; node = next[node]) key ^= scramble(node + 1) >> 1;
    const known = this.byKey.get(key);
    const profit = solution.earnings(vehicle);
    if (known !== undefined && known.profit >= profit) return known;
    const route = { key, vehicle, stops: solution.stopsOf(vehicle), profit };
    this.byKey.set(key, route);
    return route;
  }

  routes(): PooledRoute[] {
    return [...this.byKey.values()];
  }

  /** Makes room, if the pool is getting full, by keeping only the first few of these. */
  thinOut(bestFirst: () => readonly PooledRoute[]): void {
    if (this.byKey.size < MOST_ROUTES / 2) return;
    const kept = bestFirst().slice(0, MOST_ROUTES / 4);
    this.byKey = new Map(kept.map((route) => [route.key, route]));
  }
}
