import { requestOf } from "../../problem/problem.js";
import type { Work } from "../../work.js";
import type { Insertion } from "../moves/insertion.js";
import { findViolator } from "../moves/repair.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import type { PricedRoutes } from "./priced-routes.js";
import type { PooledRoute, RoutePool } from "./route-pool.js";

const MOST_ROUTES_VARIED = 100;

/** Adds to the pool what the search passed by: promising routes on other vehicles, or with one request changed. */
export class Variations {
  private readonly varied = new WeakSet<PooledRoute>();

  /** Works in the solution, one route at a time. */
  constructor(
    private readonly solution: Solution,
    private readonly insertion: Insertion,
    private readonly pool: RoutePool,
  ) {}

  /** Of the routes not varied yet, and only those variations that lose less than `margin` at these prices. */
  *add(priced: PricedRoutes, margin: number): Work {
    const { routes } = priced;
    const promising = [...routes.keys()].filter((at) => priced.lossOf(at) < margin && !this.varied.has(routes[at]));
    for (const at of promising.sort((a, b) => priced.lossOf(a) - priced.lossOf(b)).slice(0, MOST_ROUTES_VARIED)) {
      const { vehicle, stops } = routes[at];
      this.varied.add(routes[at]);
      this.onOtherVehicles(routes[at], priced, 2 * margin - priced.lossOf(at));
      for (const dropped of [NOWHERE, ...priced.requestsOf(at)]) {
        const rest = stops.filter((stop) => requestOf(this.solution.problem, stop) !== dropped);
        if (this.load(vehicle, rest)) this.withOneMore(vehicle, priced, margin);
      }
      yield;
    }
  }

  /** Makes this the solution's only route, and adds it to the pool. False if it breaks a rule. */
  load(vehicle: number, stops: readonly number[]): boolean {
    const { solution } = this;
    solution.reset({ vehicles: [vehicle], routes: [stops], unserved: [] });
    if (findViolator(solution, vehicle, true) !== NOWHERE) return false;
    this.pool.record(vehicle);
    return true;
  }

  private onOtherVehicles({ vehicle: own, stops }: PooledRoute, priced: PricedRoutes, margin: number): void {
    const { firstStart, vehicles, travel } = this.solution.problem;
    const toBegin = (vehicle: number): number =>
      priced.top[vehicle] +
      this.solution.costOf(firstStart + vehicle, stops[0], travel.km(firstStart + vehicle, stops[0]));
    const most = toBegin(own) + margin;
    for (let vehicle = 0; vehicle < vehicles; vehicle++)
      if (vehicle !== own && toBegin(vehicle) < most) this.load(vehicle, stops);
  }

  private withOneMore(vehicle: number, { top, prices }: PricedRoutes, margin: number): void {
    const { solution, insertion } = this;
    const { routeOf, problem } = solution;
    let room = margin - top[vehicle] + solution.profit;
    for (let request = 0; request < prices.length; request++) if (routeOf[request] !== NOWHERE) room -= prices[request];
    for (let request = 0; request < prices.length; request++) {
      insertion.cost = room + problem.prize[request] - prices[request];
      if (routeOf[request] !== NOWHERE || insertion.cost < 0 || !insertion.findInRoute(request, vehicle)) continue;
      solution.pending.add(request);
      insertion.apply(request);
      this.pool.record(vehicle);
      solution.rollBack();
    }
  }
}
