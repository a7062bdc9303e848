import type { Problem } from "../../problem/problem.js";
import { Random } from "../../random.js";
import { Exchange } from "../moves/exchange.js";
import { forceInto } from "../moves/forced-insertion.js";
import { Memory } from "../moves/memory.js";
import { type Mix, mixFor } from "../moves/mix.js";
import { Recreate } from "../moves/recreate.js";
import { repair } from "../moves/repair.js";
import { Ruin } from "../moves/ruin.js";
import type { SearchPart } from "../parts.js";
import { Best } from "../state/best.js";
import { Neighbours } from "../state/neighbours.js";
import { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import { Prices } from "./prices.js";

/** An exchange that looks set to lose more legs than this is not tried. */
const WORST_PROMISE = -2;
/** Forcing is for making room, so it is this much likelier for a request that is out. */
const FORCE_WHEN_ABSENT = 20;
/** Rebuilding is random, so a state that led nowhere still gets one more chance in this many. */
const SECOND_CHANCES = 8;

/** One step of the search: perturb, repair, recreate, and keep or undo. */
export class Search {
  readonly random = new Random(0);
  readonly solution: Solution;
  readonly best: Best;
  readonly prices: Prices;
  readonly memory: Memory;
  readonly neighbours: Neighbours;
  readonly recreate: Recreate;
  /** The cost of a typical leg. Every amount of money in the search is a multiple of it, so no currency is special. */
  scale = 0.5;
  /** In legs. */
  temperature = 0.5;
  private readonly ruin: Ruin;
  private readonly exchange: Exchange;
  private readonly mix: Mix;
  private readonly remembers: boolean;

  constructor(
    readonly problem: Problem,
    without: readonly SearchPart[] = [],
  ) {
    this.mix = mixFor(problem.firstDelivery, without);
    this.solution = new Solution(problem);
    this.best = new Best(this.solution);
    this.prices = new Prices(this.solution);
    this.memory = new Memory(this.solution);
    this.neighbours = new Neighbours(problem);
    this.recreate = new Recreate(this.solution, this.neighbours, this.prices.values, this.random, this.mix, without);
    this.ruin = new Ruin(this.solution, this.neighbours, this.random);
    this.exchange = new Exchange(this.solution, this.neighbours, this.random);
    this.remembers = !without.includes("memory");
  }

  step(): void {
    const { solution, random, memory, recreate, scale } = this;
    const seed = this.chooseSeed();
    if (!this.perturb(seed)) return;
    repair(solution, random);
    recreate.offerAbsent(seed);
    const host = random.unit() < this.mix.grouping ? this.routeNear(seed) : NOWHERE;
    const threshold = this.temperature * scale * Math.log(1 - random.unit());
    const isPlain = this.remembers && host === NOWHERE;
    const isKnown = isPlain && memory.recalls() && random.below(SECOND_CHANCES) > 0;
    if (isKnown || !recreate.insertPending(scale, threshold, host)) solution.rollBack();
    else {
      const gain = solution.gain() + scale * this.prices.saved();
      if (gain === 0 && isPlain) memory.remember();
      if (gain >= threshold) this.best.commit();
      else solution.rollBack();
    }
    this.prices.adjust(random);
  }

  /** The stop around which this step works. */
  private chooseSeed(): number {
    const { solution, random, problem } = this;
    if (solution.absentPassengers.size > 0 && random.below(4) === 0) return solution.absentPassengers.pick(random);
    const request = solution.requests.pick(random);
    return request >= problem.passengers && (random.bits() & 1) === 0 ? request + problem.parcels : request;
  }

  /** Returns false if it found nothing worth trying. */
  private perturb(seed: number): boolean {
    const { tailExchange, segmentExchange, parcelReplacement, forcedInsertion } = this.mix;
    const route = this.solution.routeOf[seed];
    const draw = this.random.unit();
    const exchanges = tailExchange + segmentExchange;
    if (draw >= 1 - forcedInsertion * (route === NOWHERE ? FORCE_WHEN_ABSENT : 1)) this.force(seed);
    else if (route === NOWHERE || draw >= exchanges + parcelReplacement) this.ruin.removeStrings(seed);
    else if (draw >= exchanges) this.ruin.dropParcels(route);
    else return this.swap(seed, draw < tailExchange);
    return true;
  }

  private swap(seed: number, wholeTails: boolean): boolean {
    const { exchange, scale } = this;
    if (!exchange.chooseCuts(seed, scale) || exchange.promise < WORST_PROMISE * scale) return false;
    if (wholeTails) exchange.swapTails();
    else exchange.swapSegments();
    return true;
  }

  /** On a road matrix, other requests may come along as the seed's shortcuts. */
  private force(seed: number): void {
    const { solution, random, problem } = this;
    const route = this.routeNear(seed);
    forceInto(solution, problem.requestOf(seed), route, random);
    while (!problem.hasPlane && random.below(3) > 0) forceInto(solution, solution.requests.pick(random), route, random);
  }

  private routeNear(seed: number): number {
    const { solution, neighbours, random } = this;
    const count = neighbours.countOf(seed);
    const route =
      count > 0 ? solution.routeOf[neighbours.nodeAt(seed * neighbours.width + random.below(count))] : NOWHERE;
    return route === NOWHERE ? solution.vehicles.pick(random) : route;
  }
}
