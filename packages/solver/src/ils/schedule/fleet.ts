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
/** Of a round. The rest is for shortening the drives. */
const MOST_SHARE = 0.5;
/** One try gets this many times the share of a round that the vehicle's cost is of all driving. */
const PATIENCE = 3;

/** Up to a count of the run's iterations, and a time on the clock of `performance.now()`. */
interface Allowance {
  readonly iterations: number;
  readonly due: number;
}

/** Does without one vehicle after another: takes its route's requests out, and searches until the rest serve them. */
export class Fleet {
  private readonly problem: Problem;

  constructor(
    private readonly run: Run,
    private readonly search: Search,
    private readonly random: Random,
    private readonly scale: number,
  ) {
    this.problem = run.problem;
  }

  /** From the search's plan, for as long as that raises the profit. The plan that it returns has all vehicles again. */
  *saveFixedCosts(roundSteps: number): Work<Share> {
    const { run, problem } = this;
    const { solution } = this.search;
    let [plan, score] = [solution.share(), solution.score()];
    const [steps, milliseconds] = [Math.min(2 * roundSteps, run.stepsLeft()), run.clock.millisecondsLeft()];
    const allowed = (share: number): Allowance => ({
      iterations: run.iterations + share * steps,
      due: run.isCounted ? run.clock.deadline : performance.now() + share * milliseconds,
    });
    const inAll = allowed(MOST_SHARE);
    const costOf = (vehicle: number): number => problem.openingCost[problem.firstStart + vehicle];
    while (score.absent === 0) {
      const routes = routesOf(plan, problem.vehicles);
      const used = [...routes.keys()].filter((vehicle) => routes[vehicle].length > 0);
      const spare = this.leastBusy(routes, used, costOf);
      if (spare === undefined || used.length < 2) break;
      const driving = this.scale * routes.reduce((legs, { length }) => legs + length, 0);
      const forOne = allowed((PATIENCE * costOf(spare)) / driving);
      const allowance = {
        iterations: Math.min(inAll.iterations, forOne.iterations),
        due: Math.min(inAll.due, forOne.due),
      };
      const isDone = yield* this.complete(
        routes,
        used.filter((vehicle) => vehicle !== spare),
        allowance,
        routes[spare],
      );
      if (!isDone || solution.profit <= score.profit) break;
      [plan, score] = [solution.share(), solution.score()];
      run.offer(score, () => routesOf(plan, problem.vehicles));
    }
    return wholeShare(problem, routesOf(plan, problem.vehicles));
  }

  /** From the search's plan, ever shorter prefixes of the fleet, down to `least`. Each complete plan is `found`. */
  *shortenPrefix(least: number, found: (routes: Routes) => void): Work {
    const { run, problem } = this;
    const { solution } = this.search;
    const allowance = { iterations: run.iterations + run.stepsLeft(), due: Infinity };
    let routes = routesOf(solution.share(), problem.vehicles);
    let size = problem.vehicles;
    for (
      let removed: Routes[number] = [];
      yield* this.complete(routes, [...Array(size).keys()], allowance, removed);
    ) {
      routes = routesOf(solution.share(), problem.vehicles);
      found(routes);
      size = routes.findLastIndex(({ length }) => length > 0);
      if (size < least) return;
      // The last vehicle's route goes to the one that has least to do.
      const spare = this.leastBusy(routes, [...Array(size + 1).keys()], () => 1) as number;
      removed = routes[spare];
      routes = routes.with(spare, routes[size]);
    }
  }

  /** The vehicle with the fewest stops for what it is worth, of those that are worth something and could be spared. */
  private leastBusy(
    routes: Routes,
    vehicles: readonly number[],
    worthOf: (vehicle: number) => number,
  ): number | undefined {
    const isFree = (stop: number): boolean => this.problem.fixedVehicle[stop] === ANY_VEHICLE;
    const burden = (vehicle: number): number => routes[vehicle].length / worthOf(vehicle);
    const spares = vehicles.filter((vehicle) => worthOf(vehicle) > 0 && routes[vehicle].every(isFree));
    return this.random.shuffle(spares).reduce((a, b) => (burden(b) < burden(a) ? b : a), spares[0]);
  }

  /** Searches with only these vehicles, until they serve all that is required. `removed` are the stops that lost theirs. */
  private *complete(
    routes: Routes,
    vehicles: readonly number[],
    allowance: Allowance,
    removed: readonly number[],
  ): Work<boolean> {
    const { run, search, problem } = this;
    const { solution, recreate } = search;
    search.load(
      shareOf(problem, routes, vehicles),
      this.random.bits(),
      this.scale,
      Prices.initial(problem.firstDelivery),
    );
    yield* repairAll(solution, search.random);
    const requests = removed.filter((stop) => stop < problem.firstDelivery);
    requests.sort((a, b) => problem.isRequired[b] - problem.isRequired[a]);
    yield* insertAll(solution, requests, (request) => recreate.insert(request, problem.isRequired[request] === 1));
    search.best.reset();
    while (solution.absentRequired.size > 0) {
      const steps = Math.min(STEPS_BETWEEN_CLOCK_READS, Math.floor(allowance.iterations - run.iterations));
      if (steps <= 0 || performance.now() >= allowance.due) return false;
      search.run(steps, TEMPERATURE);
      run.count(steps);
      yield;
    }
    return true;
  }
}
