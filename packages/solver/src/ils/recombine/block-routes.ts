import type { Problem } from "../../problem/problem.js";
import type { Work } from "../../work.js";
import { BlockNetwork } from "./block-network.js";
import { BlockPaths } from "./block-paths.js";
import { type Picker, UNDERSHOOT, Volume } from "./volume.js";

const PASSES = 6;
const STEPS_PER_PASS = 50;
/** For all vehicles together. Nearly all good paths may take some parcel twice, and lead to no route. */
const NODES_FOR_LIST = 2e6;
const MOST_ROUTES = 10_000;
/** In legs. */
const FIRST_MARGIN = 0.05;
const MARGIN_GROWTH = 1.4;

export interface Route {
  readonly vehicle: number;
  readonly stops: readonly number[];
}

/**
 * Where routes are strings of blocks, a better plan often differs in many parcels at once, and no step leads there.
 * But all routes can be searched, so this prices the requests against all of them, and lists the most promising.
 * They may break a rule other than the carriage and the stops' windows.
 */
export function* promisingBlockRoutes(
  problem: Problem,
  prices: Float64Array,
  toBeat: number,
  scale: number,
): Work<Route[]> {
  const paths = new BlockPaths(problem, new BlockNetwork(problem));
  const picker = new BestBlockRoutes(paths, problem.vehicles);
  const volume = new Volume(problem.isRequired, prices);
  for (let pass = 0; pass < PASSES; pass++) {
    yield;
    if (volume.descend(picker, toBeat - UNDERSHOOT * scale, STEPS_PER_PASS) <= toBeat) return [];
  }
  const gap = picker.pickAt(prices) - toBeat;
  let routes: Route[] = [];
  for (let margin = FIRST_MARGIN * scale; margin < MARGIN_GROWTH * gap; margin *= MARGIN_GROWTH) {
    yield;
    const wider = routesAbove(
      paths,
      picker.picks.map(({ earned }) => earned - margin),
    );
    if (!wider) break;
    routes = wider;
  }
  return routes;
}

/** With a floor for each vehicle. Undefined if they are too many, or take too long to find. */
function routesAbove(paths: BlockPaths, floors: readonly number[]): Route[] | undefined {
  const routes: Route[] = [];
  const isWhole = floors.every((floor, vehicle) =>
    paths.walk(vehicle, floor, NODES_FOR_LIST / floors.length, (stops) =>
      routes.push({ vehicle, stops: [...stops] }) > MOST_ROUTES ? Infinity : floor,
    ),
  );
  return isWhole && routes.length <= MOST_ROUTES ? routes : undefined;
}

class BestBlockRoutes implements Picker {
  /** By vehicle. */
  picks: { stops: readonly number[]; earned: number }[] = [];

  constructor(
    private readonly paths: BlockPaths,
    private readonly vehicles: number,
  ) {}

  pickAt(prices: Float64Array): number {
    this.paths.setPrices(prices);
    let bound = prices.reduce((sum, price) => sum + price, 0);
    for (let vehicle = 0; vehicle < this.vehicles; vehicle++) {
      this.picks[vehicle] = this.paths.bestFor(vehicle);
      bound += this.picks[vehicle].earned;
    }
    return bound;
  }

  addServed(served: Float64Array, weight: number): void {
    for (const { stops } of this.picks) for (const stop of stops) if (stop < served.length) served[stop] += weight;
  }
}
