import type { Problem } from "../problem.js";
import { Random } from "../random.js";
import { Best } from "./best.js";
import { Exchange } from "./exchange.js";
import { intrude } from "./intrude.js";
import { Memory } from "./memory.js";
import { Neighbours } from "./neighbours.js";
import type { SearchPart } from "./parts.js";
import { Prices } from "./prices.js";
import { Recreate } from "./recreate.js";
import { repair } from "./repair.js";
import { Ruin } from "./ruin.js";
import { Solution } from "./solution.js";
import { NOWHERE } from "./tours.js";
import { P } from "./tune.js";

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
  private readonly remembers: boolean;
  /** A uniform draw below one of these picks its move. */
  private readonly upToTails: number;
  private readonly upToSegments: number;
  private readonly upToParcels: number;
  private readonly forcedShare: number;

  constructor(
    readonly problem: Problem,
    without: readonly SearchPart[] = [],
  ) {
    this.solution = new Solution(problem);
    this.best = new Best(this.solution);
    this.prices = new Prices(this.solution);
    this.memory = new Memory(this.solution);
    this.neighbours = new Neighbours(problem);
    this.recreate = new Recreate(this.solution, this.neighbours, this.prices, this.random, without);
    this.ruin = new Ruin(this.solution, this.neighbours, this.random);
    this.exchange = new Exchange(this.solution, this.neighbours, this.random);
    const share = (part: SearchPart, value: number): number => (without.includes(part) ? 0 : value);
    this.remembers = !without.includes("memory") && P.mem > 0;
    this.upToTails = share("tail-exchange", P.tail);
    this.upToSegments = this.upToTails + share("segment-exchange", P.seg);
    this.upToParcels = this.upToSegments + share("parcel-replacement", P.repl);
    this.forcedShare = share("forced-insertion", P.force);
  }

  step(): void {
    const { solution, random, memory, scale } = this;
    const seed = this.chooseSeed();
    if (!this.perturb(seed)) return;
    repair(solution, random);
    this.recreate.offerAbsent(seed);
    const threshold = this.temperature * scale * Math.log(1 - random.unit());
    if (this.remembers && memory.recalls() && random.unit() < P.mem) solution.rollBack();
    else if (!this.recreate.insertPending(scale, threshold)) solution.rollBack();
    else {
      const gain = solution.gain() + scale * this.prices.saved();
      if (gain === 0) memory.remember();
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
    const { solution, random } = this;
    const route = solution.routeOf[seed];
    const draw = random.unit();
    if (draw >= 1 - this.forcedShare * (route === NOWHERE ? 1 + P.h : 1)) this.force(seed);
    else if (route === NOWHERE || draw >= this.upToParcels) this.ruin.removeStrings(seed);
    else if (draw >= this.upToSegments) this.ruin.dropParcels(route);
    else return this.swap(seed, draw < this.upToTails);
    return true;
  }

  private swap(seed: number, wholeTails: boolean): boolean {
    const { exchange, ruin, scale } = this;
    if (!exchange.chooseCuts(seed, scale) || exchange.promise < -P.margin * scale) return false;
    if (wholeTails) exchange.swapTails();
    else exchange.swapSegments();
    if (this.random.unit() < P.after) {
      ruin.removeStringAt(exchange.cutA);
      ruin.removeStringAt(exchange.cutB);
    }
    return true;
  }

  /** Forces the seed's request into a neighbour's route. On a road matrix, others may come along as its shortcuts. */
  private force(seed: number): void {
    const { solution, neighbours, random, problem } = this;
    const count = neighbours.countOf(seed);
    let route = NOWHERE;
    if (count > 0) route = solution.routeOf[neighbours.nodeAt(seed * neighbours.width + random.below(count))];
    if (route === NOWHERE) route = solution.vehicles.pick(random);
    intrude(solution, problem.requestOf(seed), route, random);
    while (!problem.hasPlane && random.below(3) > 0) intrude(solution, solution.requests.pick(random), route, random);
  }
}
