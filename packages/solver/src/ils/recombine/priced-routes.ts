import type { Problem } from "../../problem/problem.js";
import type { Work } from "../../work.js";
import type { PooledRoute } from "./route-pool.js";
import { type Picker, Volume } from "./volume.js";

const NONE = -1;
/** Each pass looks at all routes once, and then works on the most promising. */
const CORE_ROUTES_PER_ROW = 6;
const STEPS_PER_PASS = 80;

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
   * Lowers the bound towards `target`. The `core` must hold a plan
   * that reaches the target, and grows by the routes that each pass finds promising.
   */
  *improve(target: number, core: Set<PooledRoute>, passes: number): Work {
    const { routes, prices } = this;
    const all = Int32Array.from(routes.keys());
    const volume = new Volume(this.problem.isRequired, prices);
    const promising = Math.min(all.length - 1, CORE_ROUTES_PER_ROW * (prices.length + this.top.length));
    let best = { prices: prices.slice(), bound: this.evaluate(prices, all) };
    for (let pass = 0; pass < passes && this.bound > target; pass++) {
      const losses = this.value.map((_, route) => this.lossOf(route));
      const most = losses.toSorted()[promising];
      for (let route = 0; route < all.length; route++) if (losses[route] <= most) core.add(routes[route]);
      volume.descend(this.pickerAmong(all.filter((route) => core.has(routes[route]))), target, STEPS_PER_PASS);
      if (this.evaluate(prices, all) < best.bound) best = { prices: prices.slice(), bound: this.bound };
      yield;
    }
    prices.set(best.prices);
    this.evaluate(prices, all);
  }

  private pickerAmong(core: Int32Array): Picker {
    const { picked, requests, first } = this;
    return {
      pickAt: (prices) => this.evaluate(prices, core),
      addServed(served, weight) {
        for (let vehicle = 0; vehicle < picked.length; vehicle++) {
          const route = picked[vehicle];
          if (route !== NONE) for (let at = first[route]; at < first[route + 1]; at++) served[requests[at]] += weight;
        }
      },
    };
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
