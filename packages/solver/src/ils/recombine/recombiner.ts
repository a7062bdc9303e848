import { noRoutes, type Problem, type Routes, requestOf } from "../../problem/problem.js";
import type { Score } from "../../score.js";
import { until, type Work } from "../../work.js";
import type { Insertion } from "../moves/insertion.js";
import { wholeShare } from "../state/share.js";
import type { Solution } from "../state/solution.js";
import { promisingBlockRoutes } from "./block-routes.js";
import { ExactCover, type Piece } from "./exact-cover.js";
import { PricedRoutes } from "./priced-routes.js";
import { type PooledRoute, RoutePool } from "./route-pool.js";
import { Variations } from "./variations.js";
import { UNDERSHOOT } from "./volume.js";

/** The passes over the prices: first for the search's routes, and then after each turn of variations. */
const PASSES = [4, 1, 1, 2];
const PASSES_FOR_BLOCKS = [1];

export interface Budget {
  /** These two limit the search for the plan, which then gives its best so far. In pieces, and by `performance.now()`. */
  readonly effort: number;
  readonly due?: number;
  /** Whether to search all strings of blocks for routes, in place of varying the pool's. */
  readonly withBlocks?: boolean;
}

interface RoutePiece extends Piece {
  readonly route: PooledRoute | undefined;
}

/** Puts together the best plan that routes from different moments of the search can make (set partitioning). */
export class Recombiner {
  readonly pool: RoutePool;
  private readonly problem: Problem;
  private readonly variations: Variations;
  private prices: Float64Array | undefined = undefined;

  /** Overwrites the solution's routes whenever it works. */
  constructor(
    private readonly solution: Solution,
    insertion: Insertion,
  ) {
    this.problem = solution.problem;
    this.pool = new RoutePool(solution);
    this.variations = new Variations(solution, insertion, this.pool);
  }

  /** Looks for a plan that beats a complete one. `scale` is the cost of a typical leg. */
  *improve(
    best: Routes,
    scale: number,
    { effort, due = Infinity, withBlocks = false }: Budget,
  ): Work<{ routes: Routes; score: Score } | undefined> {
    const { problem, pool, solution } = this;
    solution.reset(wholeShare(problem, best));
    const toBeat = solution.profit + 1e-9 * scale;
    const core = new Set(best.flatMap((_, vehicle) => pool.record(vehicle) ?? []));
    this.prices ??= this.firstPrices();
    if (withBlocks) {
      for (const { vehicle, stops } of yield* promisingBlockRoutes(problem, this.prices, toBeat, scale))
        this.variations.load(vehicle, stops);
    }
    let priced = new PricedRoutes(problem, pool.routes(), this.prices);
    for (const [turn, passes] of (withBlocks ? PASSES_FOR_BLOCKS : PASSES).entries()) {
      if (turn > 0) {
        yield* this.variations.add(priced, scale);
        priced = new PricedRoutes(problem, pool.routes(), this.prices);
      }
      yield* priced.improve(toBeat - UNDERSHOOT * scale, core, passes);
    }
    pool.thinOut(() => priced.bestFirst());

    const margin = priced.bound - toBeat;
    const cover = new ExactCover(problem.firstDelivery + problem.vehicles, this.piecesOf(priced, margin), effort);
    yield* until(cover.find(margin), due);
    const chosen = cover.best;
    if (!chosen) return undefined;
    const routes = noRoutes(problem);
    let profit = 0;
    for (const { vehicle, stops, profit: own } of chosen.flatMap(({ route }) => route ?? [])) {
      routes[vehicle] = [...stops];
      profit += own;
    }
    return { routes, score: { absent: 0, profit } };
  }

  /** What each request earns in the solution, less half of the legs on either side of its stops. */
  private firstPrices(): Float64Array {
    const { problem, legCost, previous, vehicles } = this.solution;
    const prices = new Float64Array(problem.firstDelivery);
    for (const stop of vehicles.toArray().flatMap((vehicle) => this.solution.stopsOf(vehicle)))
      prices[requestOf(problem, stop)] += problem.prize[stop] - (legCost[previous[stop]] + legCost[stop]) / 2;
    return prices.map((price, request) => (problem.isRequired[request] ? price : Math.max(0, price)));
  }

  /** Rows are the requests and then the vehicles. What may stay unused has a piece of its own. */
  private piecesOf(priced: PricedRoutes, margin: number): RoutePiece[] {
    const { firstDelivery, isRequired } = this.problem;
    const unused = (row: number, loss: number): RoutePiece => ({ rows: [row], loss, route: undefined });
    const pieces = Array.from(priced.top, (loss, vehicle) => unused(firstDelivery + vehicle, loss));
    for (const [request, loss] of priced.prices.entries()) if (!isRequired[request]) pieces.push(unused(request, loss));
    for (const [at, route] of priced.routes.entries()) {
      const loss = priced.lossOf(at);
      if (loss < margin) pieces.push({ rows: [...priced.requestsOf(at), firstDelivery + route.vehicle], loss, route });
    }
    return pieces;
  }
}
