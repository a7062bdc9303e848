import type { Random } from "../../random.js";
import type { Neighbours } from "../state/neighbours.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import { isIdle } from "./idle.js";

/** Where vehicles share a depot, the same few starts are everyone's neighbours. So a first stop tries others at random. */
const STARTS_DRAWN = 8;
/** A rough exchange may make a shift too long by this many typical spans, for `repair` to cut. */
const SPANS_OVERTIME = 3;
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
  private readonly timely: Int32Array;

  constructor(
    private readonly solution: Solution,
    private readonly neighbours: Neighbours,
    private readonly random: Random,
  ) {
    this.torn = new Int32Array(solution.problem.parcels);
    this.timely = new Int32Array(neighbours.width + STARTS_DRAWN);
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
    const { solution, timely, mostAboard } = this;
    const { routeOf, previous, gapAt, aboard, problem } = solution;
    const { nodes, firstEnd } = problem;
    const before = previous[seed];
    if (aboard[before] > mostAboard && aboard[seed] > mostAboard) return false;
    this.threshold = threshold;
    this.best = -Infinity;
    const slack = mostAboard === 0 ? 0 : problem.typicalSpan;
    const count = this.keepWithinShifts(seed, slack, this.listTimely(seed, slack));
    for (let index = 0; index < count; index++) {
      const entry = timely[index];
      this.consider(entry < nodes ? entry : seed, entry < nodes ? before : gapAt[entry]);
    }
    if (this.best === -Infinity) return false;
    solution.swap(this.cutA, firstEnd + routeOf[this.cutA], this.cutB, firstEnd + routeOf[this.cutB]);
    return true;
  }

  /** Fills `timely` with the neighbours' entries at which both joints could be in time, and returns their number. */
  private listTimely(seed: number, slack: number): number {
    const { solution, neighbours, random, timely, mostAboard } = this;
    const { previous, gapAt, aboard, headReady, closes, problem } = solution;
    const { nodes, firstStart } = problem;
    const { entries } = neighbours;
    const before = previous[seed];
    const first = seed * neighbours.width;
    const end = first + neighbours.countOf(seed);
    // The seed follows a neighbour that comes before it, and leads to one that comes after it.
    let count = 0;
    for (let place = first; place < end; place++) {
      const entry = entries[place];
      const isAfter = +(entry >= nodes);
      const cut = gapAt[entry];
      const own = before + isAfter * (seed - before);
      const mayJoin =
        +(headReady[cut] <= closes[own] + isAfter * slack) & +(headReady[own] <= closes[cut] + (1 - isAfter) * slack);
      timely[count] = entry;
      count += mayJoin & +(aboard[cut] + aboard[own] <= mostAboard);
    }
    for (let drawn = before >= firstStart ? STARTS_DRAWN : 0; drawn > 0; drawn--) {
      const start = firstStart + solution.vehicles.pick(random);
      timely[count] = start;
      count += +(headReady[start] <= closes[before]) & +(headReady[before] <= closes[start] + slack);
    }
    return count;
  }

  /** Keeps those of the first `count` that lie in other routes and make no shift far too long. Returns their number. */
  private keepWithinShifts(seed: number, slack: number, count: number): number {
    const { timely } = this;
    const { routeOf, previous, next, gapAt, headLatest, tailReady, problem } = this.solution;
    const { nodes } = problem;
    const before = previous[seed];
    const ownRoute = routeOf[seed];
    const longest = problem.longestShift + SPANS_OVERTIME * slack;
    let kept = 0;
    for (let index = 0; index < count; index++) {
      const entry = timely[index];
      const isAfter = +(entry >= nodes);
      const cut = gapAt[entry];
      const own = before + isAfter * (seed - before);
      const route = routeOf[entry - isAfter * nodes];
      timely[kept] = entry;
      kept +=
        +(route >= 0) &
        +(route !== ownRoute) &
        +(tailReady[next[own]] - headLatest[cut] <= longest) &
        +(tailReady[next[cut]] - headLatest[own] <= longest);
    }
    return kept;
  }

  private consider(a: number, b: number): void {
    const { solution } = this;
    const { aboard, legCost, problem } = solution;
    // What follows `b` is always a stop.
    const tailB = solution.next[b];
    const kmA = problem.travel.km(a, tailB);
    let gain =
      legCost[a] +
      legCost[b] -
      kmA * problem.costPerKm -
      problem.openingCost[a] -
      this.tornParcel * (aboard[a] + aboard[b]);
    if (!problem.hasEnds && (gain <= this.threshold || gain + this.noise <= this.best)) return;
    const tailA = this.tailFor(b, a);
    const kmB = problem.travel.km(b, tailA);
    gain -= solution.costOf(b, tailA, kmB);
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
