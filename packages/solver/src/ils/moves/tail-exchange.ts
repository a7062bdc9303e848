import type { Random } from "../../random.js";
import type { Neighbours } from "../state/neighbours.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import { isIdle } from "./idle.js";

/** Where vehicles share a depot, the same few starts are everyone's neighbours. So a first stop tries others at random. */
const STARTS_DRAWN = 8;
// In legs: the noise on the choice among cuts, and the guessed cost of mending a torn parcel and a joint that is too tight.
const CLEAN_NOISE = 0.4;
const ROUGH_NOISE = 0.9;
const TORN_PARCEL = 0.2;
const TIGHT_JOINT = 1.5;

/** Swaps what follows a cut in two routes. A cut at a start hands over a whole route. */
export class TailExchange {
  private cutA = NOWHERE;
  private cutB = NOWHERE;
  private threshold = 0.5;
  private best = 0.5;
  private noise = 0.5;
  /** What is taken off the gain for each parcel torn apart, and for each joint that is too tight. */
  private tornParcel = 0.5;
  private tightJoint = 0.5;
  private mostAboard = 0;
  private readonly torn: Int32Array;

  constructor(
    private readonly solution: Solution,
    private readonly neighbours: Neighbours,
    private readonly random: Random,
  ) {
    this.torn = new Int32Array(solution.problem.parcels);
  }

  /** Cuts where no parcel is aboard and both joints fit, if that gains more than `threshold`. */
  applyClean(seed: number, threshold: number, scale: number): boolean {
    this.noise = CLEAN_NOISE * scale;
    this.tightJoint = Infinity;
    this.mostAboard = 0;
    return this.apply(seed, threshold);
  }

  /** Cuts where the gain, less a guess at the cost of mending, looks above `threshold`. Takes out the torn parcels. */
  applyRough(seed: number, threshold: number, scale: number): boolean {
    const { routeOf } = this.solution;
    this.noise = ROUGH_NOISE * scale;
    this.tornParcel = TORN_PARCEL * scale;
    this.tightJoint = TIGHT_JOINT * scale;
    this.mostAboard = this.solution.problem.parcels + 1;
    if (!this.apply(seed, threshold)) return false;
    this.removeTorn(routeOf[this.cutA]);
    this.removeTorn(routeOf[this.cutB]);
    return true;
  }

  private apply(seed: number, threshold: number): boolean {
    const { solution, neighbours, random } = this;
    const { routeOf, previous, next, aboard, headReady, tailLatest, problem } = solution;
    const { nodes, firstStart, firstEnd } = problem;
    const { entries } = neighbours;
    const slack = this.mostAboard === 0 ? 0 : problem.typicalSpan;
    const before = previous[seed];
    if (aboard[before] > this.mostAboard && aboard[seed] > this.mostAboard) return false;
    this.threshold = threshold;
    this.best = -Infinity;
    const first = seed * neighbours.width;
    const end = first + neighbours.countOf(seed);
    const drawn = before >= firstStart ? STARTS_DRAWN : 0;
    for (let place = first; place < end + drawn; place++) {
      const entry = place < end ? entries[place] : firstStart + solution.vehicles.pick(random);
      const a = entry < nodes ? entry : seed;
      const b = entry < nodes ? before : previous[entry - nodes];
      const mayJoin = +(headReady[a] <= tailLatest[next[b]]) & +(headReady[b] <= tailLatest[next[a]] + slack);
      if ((mayJoin & +(aboard[a] + aboard[b] <= this.mostAboard)) === 0) continue;
      const route = routeOf[entry < nodes ? entry : entry - nodes];
      if (route !== NOWHERE && route !== routeOf[seed]) this.consider(a, b);
    }
    if (this.best === -Infinity) return false;
    solution.swap(this.cutA, firstEnd + routeOf[this.cutA], this.cutB, firstEnd + routeOf[this.cutB]);
    return true;
  }

  private consider(a: number, b: number): void {
    const { solution } = this;
    const { aboard, legCost, problem } = solution;
    const tailA = this.tailFor(b, a);
    const tailB = this.tailFor(a, b);
    const kmA = problem.travel.km(a, tailB);
    const kmB = problem.travel.km(b, tailA);
    let gain = legCost[a] + legCost[b] - solution.costOf(a, tailB, kmA) - solution.costOf(b, tailA, kmB);
    gain -= this.tornParcel * (aboard[a] + aboard[b]);
    if (problem.hasEnds) gain -= this.costOfOtherEnd(a, tailB) + this.costOfOtherEnd(b, tailA);
    if (gain <= this.threshold || (this.mostAboard === 0 && isIdle(gain, legCost[a] + legCost[b]))) return;
    const noise = this.noise * this.random.unit();
    if (gain + noise <= this.best) return;
    if (!this.joins(a, tailB, kmA)) gain -= this.tightJoint;
    if (!this.joins(b, tailA, kmB)) gain -= this.tightJoint;
    if (gain <= this.threshold || gain + noise <= this.best) return;
    this.best = gain + noise;
    this.cutA = a;
    this.cutB = b;
  }

  /** The node with which the head through `last` goes on if it takes what follows `cut`. A vehicle keeps its end. */
  private tailFor(last: number, cut: number): number {
    const { next, routeOf, problem } = this.solution;
    return next[cut] < problem.firstEnd ? next[cut] : problem.firstEnd + routeOf[last];
  }

  /** What the tail from `first` adds to its last leg by leading to the end of the vehicle of `last`. */
  private costOfOtherEnd(last: number, first: number): number {
    const { previous, routeOf, legCost, problem } = this.solution;
    if (first >= problem.firstEnd) return 0;
    const final = previous[problem.firstEnd + routeOf[first]];
    return problem.travel.km(final, problem.firstEnd + routeOf[last]) * problem.costPerKm - legCost[final];
  }

  private joins(last: number, first: number, km: number): boolean {
    const { trial, problem } = this.solution;
    trial.from(last);
    return trial.joins(first, problem.travel.minutes(last, first, km));
  }

  private removeTorn(route: number): void {
    const { solution, torn } = this;
    const { next, routeOf } = solution;
    const { passengers, parcels, firstDelivery, firstStart } = solution.problem;
    let count = 0;
    for (let stop = next[firstStart + route]; stop < firstStart; stop = next[stop]) {
      if (stop >= passengers && stop < firstDelivery && routeOf[stop + parcels] !== route) torn[count++] = stop;
    }
    for (let index = 0; index < count; index++) solution.remove(torn[index]);
  }
}
