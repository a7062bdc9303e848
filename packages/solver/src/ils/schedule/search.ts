import type { Problem } from "../../problem/problem.js";
import { ANY_VEHICLE, requestOf } from "../../problem/problem.js";
import { Random } from "../../random.js";
import { forceInto } from "../moves/forced-insertion.js";
import { Memory } from "../moves/memory.js";
import { type Mix, mixFor, sizeOf } from "../moves/mix.js";
import { Recreate } from "../moves/recreate.js";
import { relocate } from "../moves/relocation.js";
import { repair } from "../moves/repair.js";
import { Ruin } from "../moves/ruin.js";
import { SegmentExchange } from "../moves/segment-exchange.js";
import { TailExchange } from "../moves/tail-exchange.js";
import type { SearchPart } from "../parts.js";
import type { RoutePool } from "../recombine/route-pool.js";
import { Best } from "../state/best.js";
import { Neighbours } from "../state/neighbours.js";
import { seedOrderOf } from "../state/seed-order.js";
import type { Share } from "../state/share.js";
import { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import { Prices } from "./prices.js";

/** Forcing is for making room, so it is this much likelier for a request that is out. */
const FORCE_WHEN_ABSENT = 20;
/** Rebuilding is random, so a state that led nowhere still gets one more chance in this many. */
const SECOND_CHANCES = 8;
/** In legs. */
const NEARLY_ACCEPTED = 3;

/** Other threads that change the same plan. */
export interface Peers {
  /** Makes their changes here. */
  catchUp(): void;
  /** Offers them the open transaction. If they refuse, it must be undone. */
  publish(): boolean;
}

/** One step of the search: change a few routes, mend them, and keep or undo. */
export class Search {
  readonly random = new Random(0);
  readonly solution: Solution;
  readonly best: Best;
  readonly prices: Prices;
  readonly memory: Memory;
  readonly recreate: Recreate;
  /** The cost of a typical leg. Every amount of money in the search is a multiple of it, so no currency is special. */
  scale = 0.5;
  /** In legs. */
  temperature = 0.5;
  /** Since the last `load`. */
  steps = 0;
  peers: Peers | undefined = undefined;
  /** Takes the routes of the steps that are recorded, and are accepted or nearly so. */
  pool: RoutePool | undefined = undefined;
  isRecorded = false;
  private readonly ruin: Ruin;
  private readonly tails: TailExchange;
  private readonly segments: SegmentExchange;
  readonly mix: Mix;
  private readonly remembers: boolean;
  private order: Int32Array | undefined = undefined;
  private turn = 0;

  constructor(
    readonly problem: Problem,
    without: readonly SearchPart[] = [],
    readonly neighbours = new Neighbours(problem),
  ) {
    this.mix = mixFor(problem, without);
    this.solution = new Solution(problem);
    this.best = new Best(this.solution);
    this.prices = new Prices(this.solution);
    this.memory = new Memory(this.solution);
    this.recreate = new Recreate(this.solution, this.neighbours, this.prices.values, this.random, this.mix, without);
    this.ruin = new Ruin(this.solution, this.neighbours, this.random, this.mix);
    this.tails = new TailExchange(this.solution, this.neighbours, this.random);
    this.segments = new SegmentExchange(this.solution, this.neighbours, this.random);
    this.remembers = !without.includes("memory") && sizeOf(problem.firstDelivery) !== "large";
  }

  /** Forgets all that earlier steps have left behind. */
  load(share: Share, seed: number, scale: number, prices: Float64Array): void {
    this.solution.reset(share);
    this.best.reset();
    this.memory.forget();
    this.random.reseed(seed);
    this.prices.values.set(prices);
    this.scale = scale;
    this.steps = 0;
    this.peers = undefined;
    this.turn = this.random.below(this.problem.firstDelivery);
  }

  run(steps: number, temperature: number): void {
    this.temperature = temperature;
    this.steps += steps;
    if (this.solution.requests.size > 0) for (let step = 0; step < steps; step++) this.step();
  }

  step(): void {
    const { solution, random, mix } = this;
    this.peers?.catchUp();
    const seed = this.chooseSeed();
    const threshold = this.temperature * this.scale * Math.log(1 - random.unit());
    const { relocation, cleanTailExchange, segmentExchange } = mix;
    const draw = solution.routeOf[seed] === NOWHERE ? 1 : random.unit();
    if (draw >= relocation + cleanTailExchange + segmentExchange) this.rebuild(seed, threshold);
    else if (this.moveCleanly(seed, threshold, draw)) {
      repair(solution, random);
      this.settle(threshold);
    }
  }

  /** The moves that know their gain beforehand. Returns false if there is none above `threshold`, as there mostly is not. */
  private moveCleanly(seed: number, threshold: number, draw: number): boolean {
    const { relocation, cleanTailExchange } = this.mix;
    if (draw < relocation)
      return relocate(this.solution, this.recreate.insertion, requestOf(this.problem, seed), threshold);
    if (draw < relocation + cleanTailExchange) return this.tails.applyClean(seed, threshold, this.scale);
    return this.segments.apply(seed, threshold);
  }

  /** Keeps or undoes the open transaction, and returns what it would gain. */
  private settle(threshold: number): number {
    const gain = this.solution.gain() + this.scale * this.prices.saved(this.best.absent);
    if (this.isRecorded && gain !== 0 && gain >= threshold - NEARLY_ACCEPTED * this.scale) this.pool?.recordTouched();
    if (gain >= threshold && (this.peers === undefined || this.publish(this.peers, gain))) this.best.commit();
    else this.solution.rollBack();
    return gain;
  }

  /** A change of no gain has mostly put everything back, which is not worth the others' time. */
  private publish(peers: Peers, gain: number): boolean {
    return (gain !== 0 || this.problem.costPerKm === 0) && peers.publish();
  }

  private rebuild(seed: number, threshold: number): void {
    const { solution, random, memory, recreate, scale } = this;
    if (!this.perturb(seed, threshold)) return;
    repair(solution, random);
    recreate.offerAbsent(seed);
    const host = random.unit() < this.mix.grouping ? this.routeNear(seed) : NOWHERE;
    const isPlain = this.remembers && host === NOWHERE;
    const isKnown = isPlain && memory.recalls() && random.below(SECOND_CHANCES) > 0;
    if (isKnown || !recreate.insertPending(scale, threshold, host)) solution.rollBack();
    else if (this.settle(threshold) === 0 && isPlain) memory.remember();
    this.prices.adjust(random);
  }

  /** The stop around which this step works. */
  private chooseSeed(): number {
    const { solution, random, problem } = this;
    if (solution.absentRequired.size > 0 && random.below(4) === 0) return solution.absentRequired.pick(random);
    const request = this.nextRequest();
    return request >= problem.passengers && (random.bits() & 1) === 0 ? request + problem.parcels : request;
  }

  /** Going round in order keeps a step in the memory that the last one used, and gives every request its turn. */
  private nextRequest(): number {
    const { requests, problem } = this.solution;
    if (sizeOf(problem.firstDelivery) === "small") return requests.pick(this.random);
    this.order ??= seedOrderOf(problem);
    do this.turn = this.turn + 1 < this.order.length ? this.turn + 1 : 0;
    while (!requests.has(this.order[this.turn]));
    return this.order[this.turn];
  }

  /** Returns false if it found nothing worth trying. */
  private perturb(seed: number, threshold: number): boolean {
    const { roughTailExchange, parcelReplacement, routeEmptying, forcedInsertion } = this.mix;
    const route = this.solution.routeOf[seed];
    const draw = this.random.unit();
    if (draw >= 1 - forcedInsertion * (route === NOWHERE ? FORCE_WHEN_ABSENT : 1)) this.force(seed);
    else if (route === NOWHERE || draw >= roughTailExchange + parcelReplacement + routeEmptying)
      this.ruin.removeStrings(seed);
    else if (draw >= roughTailExchange + parcelReplacement) this.ruin.emptyRoute(route);
    else if (draw >= roughTailExchange) this.ruin.dropParcels(route);
    else return this.tails.applyRough(seed, threshold - this.mix.daring * this.scale, this.scale);
    return true;
  }

  /** On a road matrix, other requests may come along as the seed's shortcuts. */
  private force(seed: number): void {
    const { solution, random, problem } = this;
    const route = this.routeNear(seed);
    forceInto(solution, requestOf(problem, seed), route, random);
    while (problem.travel.data.kind === "table" && random.below(3) > 0)
      forceInto(solution, solution.requests.pick(random), route, random);
  }

  private routeNear(seed: number): number {
    const { solution, neighbours, random, problem } = this;
    if (problem.fixedVehicle[seed] !== ANY_VEHICLE) return problem.fixedVehicle[seed];
    const count = neighbours.countOf(seed);
    const route =
      count > 0 ? solution.routeOf[neighbours.nodeAt(seed * neighbours.width + random.below(count))] : NOWHERE;
    return route === NOWHERE ? solution.vehicles.pick(random) : route;
  }
}
