import type { Random } from "../../random.js";
import type { Neighbours } from "../state/neighbours.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import { Trial } from "../state/trial.js";
import { isIdle } from "./idle.js";

const LONGEST_SEGMENT = 8;
const CUTS_TRIED = 3;

/** The ways to go on from a head with the first few stops of another route's tail, tearing no parcel apart. */
class Grafts {
  size = 0;
  /** By graft: its last stop, the node that this leaves behind, what its first leg costs, and the head that it makes. */
  readonly last = new Int32Array(LONGEST_SEGMENT + 1);
  readonly rest = new Int32Array(LONGEST_SEGMENT + 1);
  readonly cost = new Float64Array(LONGEST_SEGMENT + 1);
  readonly heads: readonly Trial[];

  constructor(private readonly solution: Solution) {
    this.heads = Array.from(this.last, () => new Trial(solution));
  }

  /** The first graft is the empty one. */
  list(head: number, cut: number): void {
    const { next, legMinutes, legCost, aboard, problem, trial } = this.solution;
    const { firstStart, firstDelivery, parcels, travel } = problem;
    const first = next[cut];
    const km = travel.km(head, first);
    let minutes = travel.minutes(head, first, km);
    const joint = km * problem.costPerKm + problem.openingCost[head];
    let size = 0;
    trial.from(head);
    for (let last = head, stop = first, length = 0; ; last = stop, stop = next[stop]) {
      if (length === 0 || aboard[last] === aboard[cut]) {
        this.last[size] = last;
        this.rest[size] = stop;
        this.cost[size] = length === 0 ? 0 : joint - legCost[last];
        this.heads[size++].copy(trial);
      }
      if (length++ === LONGEST_SEGMENT || stop >= firstStart || !trial.visit(stop, minutes)) break;
      if (stop >= firstDelivery) {
        let pickup = first;
        while (pickup !== stop && pickup !== stop - parcels) pickup = next[pickup];
        if (pickup === stop) break;
      }
      minutes = legMinutes[stop];
    }
    this.size = size;
  }

  /** What a graft and the leg on to the tail from `first` add to the costs; ∞ if they break a rule. */
  close(graft: number, first: number): number {
    const { solution } = this;
    const { travel } = solution.problem;
    const last = this.last[graft];
    const km = travel.km(last, first);
    if (!this.heads[graft].joins(first, travel.minutes(last, first, km))) return Infinity;
    return this.cost[graft] + solution.costOf(last, first, km);
  }
}

/** Swaps a few stops in a row for a few, or none, of another route. It knows the gain before it changes anything. */
export class SegmentExchange {
  private readonly intoA: Grafts;
  private readonly intoB: Grafts;
  private gain = 0.5;
  private cutA = NOWHERE;
  private cutB = NOWHERE;
  private endA = NOWHERE;
  private endB = NOWHERE;

  constructor(
    private readonly solution: Solution,
    private readonly neighbours: Neighbours,
    private readonly random: Random,
  ) {
    this.intoA = new Grafts(solution);
    this.intoB = new Grafts(solution);
  }

  /** Puts `seed` next to one of its neighbours, if that gains more than `threshold`. */
  apply(seed: number, threshold: number): boolean {
    const { solution, neighbours, random } = this;
    const { routeOf, previous, next, headReady, tailLatest, problem } = solution;
    const count = neighbours.countOf(seed);
    const first = seed * neighbours.width;
    this.gain = threshold;
    this.cutA = NOWHERE;
    for (let tries = CUTS_TRIED, place = 0; tries > 0 && place < count; place += 1 + (random.bits() & 3)) {
      const entry = neighbours.entries[first + place];
      const route = routeOf[neighbours.nodeAt(first + place)];
      if (route === NOWHERE || route === routeOf[seed]) continue;
      const a = entry < problem.nodes ? entry : seed;
      const b = previous[entry < problem.nodes ? seed : entry - problem.nodes];
      if (headReady[a] > problem.latest[next[b]] || headReady[b] > tailLatest[next[a]] + problem.typicalSpan) continue;
      tries -= +this.consider(a, b);
    }
    if (this.cutA === NOWHERE) return false;
    solution.swap(this.cutA, this.endA, this.cutB, this.endB);
    return true;
  }

  /** Tries every pair of segments that begin after `a` and after `b`. False if `a` can take on none. */
  private consider(a: number, b: number): boolean {
    const { intoA, intoB } = this;
    const { legCost, tailLatest } = this.solution;
    intoA.list(a, b);
    if (intoA.size === 1) return false;
    intoB.list(b, a);
    for (let ofB = 1; ofB < intoA.size; ofB++) {
      const endB = intoA.rest[ofB];
      for (let ofA = 0; ofA < intoB.size && intoB.heads[ofA].ready <= tailLatest[endB]; ofA++) {
        const endA = intoB.rest[ofA];
        if (intoA.heads[ofB].ready > tailLatest[endA]) continue;
        const cost = intoA.close(ofB, endA) + intoB.close(ofA, endB);
        const gain = legCost[a] + legCost[b] - cost;
        if (gain <= this.gain || isIdle(gain, legCost[a] + legCost[b])) continue;
        this.gain = gain;
        this.cutA = a;
        this.cutB = b;
        this.endA = endA;
        this.endB = endB;
      }
    }
    return true;
  }
}
