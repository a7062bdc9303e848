import type { Problem } from "../../problem/problem.js";
import type { Work } from "../../work.js";
import type { PooledRoute } from "./route-pool.js";

const NONE = -1;
/** Each pass looks at all routes once, and then works on the most promising. */
const CORE_ROUTES_PER_ROW = 6;
const STEPS_PER_PASS = 80;
/** The share of the latest choice in the running average. */
const FRESHNESS = 0.08;

/**
 * Routes under a price for each request. With each vehicle free to pick the route that earns most above its requests'
 * prices, no plan made of these routes earns more than `bound`. Good prices show which routes are worth trying.
 */
export class PricedRoutes {
  bound = Infinity;
  /** By vehicle: the most that a route earns above the prices, or 0. */
  readonly top: Float64Array;
  private readonly picked: Int32Array;
  private readonly value: Float64Array;
  /** A route's requests stand from its `first` up to the next one's. */
  private readonly requests: Int32Array;
  private readonly first: Int32Array;

  constructor(
    private readonly problem: Problem,
    readonly routes: readonly PooledRoute[],
    /** Improved in place. Those of optional requests are not negative. */
    readonly prices: Float64Array,
  ) {
    const requests: number[] = [];
    this.first = new Int32Array(routes.length + 1);
    for (let route = 0; route < routes.length; route++) {
      for (const stop of routes[route].stops) if (stop < problem.firstDelivery) requests.push(stop);
      this.first[route + 1] = requests.length;
    }
    this.requests = Int32Array.from(requests);
    this.value = new Float64Array(routes.length);
    this.top = new Float64Array(problem.vehicles);
    this.picked = new Int32Array(problem.vehicles);
  }

  /** A plan earns the bound less the losses of its routes, the `top` of its idle vehicles and the prices left unpaid. */
  lossOf(route: number): number {
    return this.top[this.routes[route].vehicle] - this.value[route];
  }

  bestFirst(): PooledRoute[] {
    return [...this.routes.keys()].sort((a, b) => this.lossOf(a) - this.lossOf(b)).map((route) => this.routes[route]);
  }

  requestsOf(route: number): Int32Array {
    return this.requests.subarray(this.first[route], this.first[route + 1]);
  }

  /**
   * Lowers the bound towards `target` by the volume algorithm (Barahona and Anbil 2000). The `core` must hold a plan
   * that reaches the target, and grows by the routes that each pass finds promising.
   */
  *improve(target: number, core: Set<PooledRoute>, passes: number): Work {
    const { routes, prices } = this;
    const all = Int32Array.from(routes.keys());
    const cover = new Float64Array(prices.length).fill(1);
    const promising = Math.min(all.length - 1, CORE_ROUTES_PER_ROW * (prices.length + this.top.length));
    let best = { prices: prices.slice(), bound: this.evaluate(prices, all) };
    for (let pass = 0; pass < passes && this.bound > target; pass++) {
      const losses = this.value.map((_, route) => this.lossOf(route));
      const most = losses.toSorted()[promising];
      for (let route = 0; route < all.length; route++) if (losses[route] <= most) core.add(routes[route]);
      this.descend(
        all.filter((route) => core.has(routes[route])),
        cover,
        target,
      );
      if (this.evaluate(prices, all) < best.bound) best = { prices: prices.slice(), bound: this.bound };
      yield;
    }
    prices.set(best.prices);
    this.evaluate(prices, all);
  }

  /** Raises the prices of the requests that the picks have of late served more than once, and lowers the others. */
  private descend(core: Int32Array, cover: Float64Array, target: number): void {
    const { prices, picked, requests, first } = this;
    const { isRequired } = this.problem;
    const tried = new Float64Array(prices.length);
    let [bound, stride] = [this.evaluate(prices, core), 0.2];
    for (let step = 0; step < STEPS_PER_PASS && bound > target; step++) {
      for (let request = 0; request < prices.length; request++) cover[request] *= 1 - FRESHNESS;
      for (let vehicle = 0; vehicle < picked.length; vehicle++) {
        const route = picked[vehicle];
        if (route !== NONE) for (let at = first[route]; at < first[route + 1]; at++) cover[requests[at]] += FRESHNESS;
      }
      let norm = 1e-9;
      for (let request = 0; request < prices.length; request++) {
        const excess = cover[request] - 1;
        if (excess > 0 || isRequired[request] || prices[request] > 0) norm += excess * excess;
      }
      for (let request = 0; request < prices.length; request++) {
        const price = prices[request] + (stride * (bound - target) * (cover[request] - 1)) / norm;
        tried[request] = price > 0 || isRequired[request] ? price : 0;
      }
      const reached = this.evaluate(tried, core);
      stride = reached < bound ? Math.min(2, 1.15 * stride) : 0.93 * stride;
      if (reached >= bound) continue;
      bound = reached;
      prices.set(tried);
    }
  }

  private evaluate(prices: Float64Array, among: Int32Array): number {
    const { routes, requests, first, value, top, picked } = this;
    top.fill(0);
    picked.fill(NONE);
    for (let index = 0; index < among.length; index++) {
      const route = among[index];
      const { vehicle, profit } = routes[route];
      let above = profit;
      for (let at = first[route]; at < first[route + 1]; at++) above -= prices[requests[at]];
      value[route] = above;
      if (above <= top[vehicle]) continue;
      top[vehicle] = above;
      picked[vehicle] = route;
    }
    let sum = 0;
    for (let request = 0; request < prices.length; request++) sum += prices[request];
    for (let vehicle = 0; vehicle < top.length; vehicle++) sum += top[vehicle];
    this.bound = sum;
    return sum;
  }
}
