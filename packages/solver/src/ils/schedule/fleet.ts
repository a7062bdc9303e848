import { ANY_VEHICLE, type Problem, type Routes } from "../../problem/problem.js";
import type { Random } from "../../random.js";
import type { Run } from "../../run.js";
import type { Work } from "../../work.js";
import { routesOf, type Share, shareOf, wholeShare } from "../state/share.js";
import { insertAll, repairAll } from "./construct.js";
import { Prices } from "./prices.js";
import type { Search } from "./search.js";

/** In legs. */
const TEMPERATURE = 0.5;
const STEPS_BETWEEN_CLOCK_READS = 32;
/** Of what is left. The rest is for shortening the drives. */
const MOST_FOR_FIXED_COSTS = 0.5;
/** One try gets this many times the share of it that the vehicle's cost is of all driving. */
const PATIENCE = 3;

/** Does without one vehicle after another: takes its route's requests out, and searches until the rest serve them. */
export class Fleet {
  private readonly problem: Problem;
  private readonly began = performance.now();
  private readonly firstStep: number;
  private readonly steps: number;
  private readonly milliseconds: number;

  /** It works from the search's plan, within the run's limits and `mostSteps`. */
  constructor(
    private readonly run: Run,
    private readonly search: Search,
    private readonly random: Random,
    private readonly scale: number,
    mostSteps = Infinity,
  ) {
    this.problem = run.problem;
    this.firstStep = run.iterations;
    this.steps = Math.min(mostSteps, run.stall, run.stepsLeft());
    this.milliseconds = run.clock.millisecondsLeft();
  }

  /** Goes on for as long as that raises the profit. The plan that it returns has all vehicles again. */
  *saveFixedCosts(): Work<Share> {
    const { run, problem } = this;
    const { solution } = this.search;
    const costOf = (vehicle: number): number => problem.openingCost[problem.firstStart + vehicle];
    let routes = routesOf(solution.share());
    for (let score = solution.score(); score.absent === 0 && this.spent() < MOST_FOR_FIXED_COSTS; ) {
      const used = [...routes.keys()].filter((vehicle) => routes[vehicle].length > 0);
      const spare = this.leastBusy(routes, used, costOf);
      if (spare === undefined || used.length < 2) break;
      const driving = this.scale * routes.reduce((legs, { length }) => legs + length, 0);
      const until = Math.min(MOST_FOR_FIXED_COSTS, this.spent() + (PATIENCE * costOf(spare)) / driving);
      yield* this.load(routes, used.toSpliced(used.indexOf(spare), 1), routes[spare]);
      if (!(yield* this.complete(until)) || solution.profit <= score.profit) break;
      routes = routesOf(solution.share(), problem.vehicles);
      score = solution.score();
      run.offer(score, () => routes);
    }
    return wholeShare(problem, routes);
  }

  /** Tries ever shorter prefixes of the fleet, down to `least`. Each complete plan is `found`. */
  *shortenPrefix(least: number, found: (routes: Routes) => void): Work {
    const { solution, problem } = this.search;
    const firstOfFleet = (size: number): number[] => [...Array(size).keys()];
    yield* this.load(routesOf(solution.share()), firstOfFleet(problem.vehicles), []);
    while (yield* this.complete(1)) {
      const routes = routesOf(solution.share(), problem.vehicles);
      found(routes);
      const last = routes.findLastIndex(({ length }) => length > 0);
      if (last < least) return;
      // The last vehicle hands its route to the one that has least to do.
      const spare = this.leastBusy(routes, firstOfFleet(last + 1), () => 1) as number;
      yield* this.load(routes.with(spare, routes[last]), firstOfFleet(last), routes[spare]);
    }
  }

  /** The share of its limits that it has used. Under a count, the clock has no say until half the time is gone. */
  private spent(): number {
    const { run, steps } = this;
    const byClock = (performance.now() - this.began) / this.milliseconds;
    const byCount = steps === 0 ? 1 : (run.iterations - this.firstStep) / steps;
    return Math.max(byCount, run.isCounted ? 2 * byClock - 1 : byClock);
  }

  /** The vehicle with the fewest stops for what it is worth, of those that are worth something and could be spared. */
  private leastBusy(
    routes: Routes,
    among: readonly number[],
    worthOf: (vehicle: number) => number,
  ): number | undefined {
    const isFree = (stop: number): boolean => this.problem.fixedVehicle[stop] === ANY_VEHICLE;
    const burden = (vehicle: number): number => routes[vehicle].length / worthOf(vehicle);
    const spares = among.filter((vehicle) => worthOf(vehicle) > 0 && routes[vehicle].every(isFree));
    return this.random.shuffle(spares).reduce((a, b) => (burden(b) < burden(a) ? b : a), spares[0]);
  }

  /** Gives the search only these vehicles, and puts back what fits of the stops that were `removed`. */
  private *load(routes: Routes, vehicles: readonly number[], removed: readonly number[]): Work {
    const { search, problem, random, scale } = this;
    const { solution, recreate } = search;
    const { isRequired, firstDelivery } = problem;
    search.load(shareOf(problem, routes, vehicles), random.bits(), scale, Prices.initial(firstDelivery));
    yield* repairAll(solution, search.random);
    const requests = removed.filter((stop) => stop < firstDelivery).sort((a, b) => isRequired[b] - isRequired[a]);
    yield* insertAll(solution, requests, (request) => recreate.insert(request, isRequired[request] === 1));
    search.best.reset();
  }

  /** Searches until all that is required is served, or it has `spent` up to `until`. */
  private *complete(until: number): Work<boolean> {
    const { run, search } = this;
    for (let fewest = Infinity, patience = until; search.best.absent > 0; yield) {
      const spent = this.spent();
      // The more are still out, the sooner a search that gets no closer is given up.
      if (search.best.absent < fewest) patience = spent + (until - spent) / search.best.absent;
      fewest = search.best.absent;
      if (spent >= patience) return false;
      const steps = Math.min(STEPS_BETWEEN_CLOCK_READS, run.stepsLeft());
      search.run(steps, TEMPERATURE);
      run.count(steps);
    }
    // A small plan may have dropped a request again since.
    if (search.solution.absentRequired.size > 0) search.solution.reset(search.best.share());
    return true;
  }
}
