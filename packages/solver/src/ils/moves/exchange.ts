import type { Random } from "../../random.js";
import type { Neighbours } from "../state/neighbours.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import { LONGEST_STRING } from "./ruin.js";

// In legs: the noise on a promise, what it loses for each parcel torn apart, and for each joint that is too tight.
const NOISE = 1.2;
const TORN_PARCEL = 0.3;
const TIGHT_JOINT = 1;

/** The moves that swap runs of stops between two routes, cut after one node of each. */
export class Exchange {
  private cutA = NOWHERE;
  private cutB = NOWHERE;
  /** A guess at what swapping the tails at the cuts would gain. */
  promise = 0;
  private readonly torn: Int32Array;

  constructor(
    private readonly solution: Solution,
    private readonly neighbours: Neighbours,
    private readonly random: Random,
  ) {
    this.torn = new Int32Array(solution.problem.nodes);
  }

  /** Picks promising cuts that put `seed` next to one of its neighbours. `scale` is the cost of a typical leg. */
  chooseCuts(seed: number, scale: number): boolean {
    const { solution, neighbours, random } = this;
    const { routeOf, previous, next, aboard, legCost, headReady, tailLatest, problem } = solution;
    this.promise = -Infinity;
    const first = seed * neighbours.width;
    const end = first + neighbours.countOf(seed);
    for (let place = first; place < end; place++) {
      const entry = neighbours.entries[place];
      const route = routeOf[neighbours.nodeAt(place)];
      if (route === NOWHERE || route === routeOf[seed]) continue;
      const a = entry < problem.nodes ? entry : seed;
      const b = previous[entry < problem.nodes ? seed : entry - problem.nodes];
      const tailA = next[a];
      const tailB = next[b];
      if (headReady[a] > tailLatest[tailB] || headReady[b] > tailLatest[tailA] + problem.typicalSpan) continue;
      const kmA = problem.km(a, tailB);
      const kmB = problem.km(b, tailA);
      let promise = legCost[a] + legCost[b] - (kmA + kmB) * problem.costPerKm;
      if (tailB < problem.firstEnd) promise -= problem.openingCost[a];
      if (tailA < problem.firstEnd) promise -= problem.openingCost[b];
      promise += scale * (NOISE * random.unit() - TORN_PARCEL * (aboard[a] + aboard[b]));
      if (promise <= this.promise) continue;
      if (!this.joins(a, tailB, kmA)) promise -= TIGHT_JOINT * scale;
      if (!this.joins(b, tailA, kmB)) promise -= TIGHT_JOINT * scale;
      if (promise <= this.promise) continue;
      this.promise = promise;
      this.cutA = a;
      this.cutB = b;
    }
    return this.promise > -Infinity;
  }

  /** Whether the head through `last` can go on with the tail from `first`, as far as times go. */
  private joins(last: number, first: number, km: number): boolean {
    const { solution } = this;
    const { problem } = solution;
    const minutes = problem.minutes(last, first, km);
    if (solution.headReady[last] + minutes > solution.tailLatest[first]) return false;
    return solution.shiftFits(last, minutes, first, problem.maxDuration[solution.routeOf[last]]);
  }

  /** A cut at a start hands over a whole route. */
  swapTails(): void {
    const { routeOf, problem } = this.solution;
    this.swap(problem.firstEnd + routeOf[this.cutA], problem.firstEnd + routeOf[this.cutB]);
  }

  /** Swaps a few stops after one cut for those that the other route serves in the same time. */
  swapSegments(): void {
    const { next, headReady, tailLatest, problem } = this.solution;
    let endB = next[this.cutB];
    let last = this.cutB;
    for (let count = 1 + this.random.below(LONGEST_STRING); count > 0 && endB < problem.firstEnd; count--) {
      last = endB;
      endB = next[endB];
    }
    let endA = next[this.cutA];
    while (endA < problem.firstEnd && tailLatest[endA] < headReady[last]) endA = next[endA];
    this.swap(endA, endB);
  }

  /** Swaps what lies between each cut and its end, and takes out the parcels that this tears apart. */
  private swap(endA: number, endB: number): void {
    const { solution, cutA, cutB } = this;
    const { routeOf, next, previous } = solution;
    solution.touch(routeOf[cutA]);
    solution.touch(routeOf[cutB]);
    const firstA = next[cutA];
    const lastA = previous[endA];
    this.splice(cutA, next[cutB], previous[endB], endA, cutB);
    this.splice(cutB, firstA, lastA, endB, cutA);
    this.removeTorn(routeOf[cutA]);
    this.removeTorn(routeOf[cutB]);
  }

  private splice(cut: number, first: number, last: number, end: number, otherCut: number): void {
    const { solution } = this;
    if (last === otherCut) {
      solution.link(cut, end);
      return;
    }
    solution.link(cut, first);
    solution.link(last, end);
    for (let stop = first; stop !== end; stop = solution.next[stop]) solution.routeOf[stop] = solution.routeOf[cut];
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
