import type { Problem } from "../../problem/problem.js";
import { requestOf } from "../../problem/problem.js";
import type { Score } from "../../score.js";
import { IndexSet } from "./index-set.js";
import type { Share } from "./share.js";
import { NOWHERE, Tours } from "./tours.js";
import { Trial } from "./trial.js";

/** The current plan. Changes form a transaction: `commit` keeps them and `rollBack` restores the routes they touched. */
export class Solution extends Tours {
  /** Without the required requests' revenue, and as of the last commit. */
  profit = 0;
  readonly vehicles: IndexSet;
  /** The vehicles without stops, as of the last commit. */
  readonly idle: IndexSet;
  /** The requests in play, served or not. */
  readonly requests: IndexSet;
  /** As of the last commit. */
  readonly absentRequired: IndexSet;
  readonly absentOptional: IndexSet;
  readonly touched: IndexSet;
  /** The requests that this transaction took out, or means to try. */
  readonly pending: IndexSet;
  /** For whoever needs one for a moment. */
  readonly trial: Trial = new Trial(this);

  private readonly routeProfit: Float64Array;
  private readonly savedNodes: Int32Array;
  private readonly savedCost: Float64Array;
  private readonly savedMinutes: Float64Array;
  private savedCount = 0;

  constructor(problem: Problem) {
    super(problem);
    this.vehicles = new IndexSet(problem.vehicles);
    this.idle = new IndexSet(problem.vehicles);
    this.touched = new IndexSet(problem.vehicles);
    this.requests = new IndexSet(problem.firstDelivery);
    this.absentRequired = new IndexSet(problem.firstDelivery);
    this.absentOptional = new IndexSet(problem.firstDelivery);
    this.pending = new IndexSet(problem.firstDelivery);
    this.routeProfit = new Float64Array(problem.vehicles);
    this.savedNodes = new Int32Array(problem.nodes);
    this.savedCost = new Float64Array(problem.nodes);
    this.savedMinutes = new Float64Array(problem.nodes);
  }

  reset({ vehicles, routes, unserved }: Share): void {
    const { firstDelivery, firstStart, firstEnd } = this.problem;
    for (const set of [this.vehicles, this.idle, this.requests, this.absentRequired, this.absentOptional]) set.clear();
    // Links left over from an earlier share would make the search depend on which thread it runs in.
    for (let node = 0; node < firstStart; node++) this.previous[node] = node;
    this.routeOf.fill(NOWHERE);
    this.profit = 0;
    vehicles.forEach((route, index) => {
      let last = firstStart + route;
      this.routeOf[last] = route;
      for (const node of [...routes[index], firstEnd + route]) {
        this.link(last, node);
        this.routeOf[node] = route;
        if (node < firstDelivery) this.requests.add(node);
        last = node;
      }
      this.vehicles.add(route);
      this.noteIdle(route);
      this.summarise(route);
      this.routeProfit[route] = this.earnings(route);
      this.profit += this.routeProfit[route];
    });
    for (const request of unserved) {
      this.requests.add(request);
      this.absentLike(request).add(request);
    }
  }

  /** To be called before a route is changed. */
  touch(route: number): void {
    if (this.touched.has(route)) return;
    this.touched.add(route);
    const { next, legCost, legMinutes, savedNodes, savedCost, savedMinutes } = this;
    const { firstStart, firstEnd } = this.problem;
    let count = this.savedCount;
    for (let node = firstStart + route; node < firstEnd; node = next[node]) {
      savedNodes[count] = node;
      savedCost[count] = legCost[node];
      savedMinutes[count++] = legMinutes[node];
    }
    savedNodes[count++] = firstEnd + route;
    this.savedCount = count;
  }

  /** Puts a stop in, leaving the summaries stale. */
  insertAfter(last: number, stop: number): void {
    const route = this.routeOf[last];
    this.touch(route);
    this.routeOf[stop] = route;
    this.link(stop, this.next[last]);
    this.link(last, stop);
  }

  /** Takes out the request that a stop belongs to, leaving the summaries stale. */
  remove(stop: number): void {
    const { problem } = this;
    const request = requestOf(problem, stop);
    this.pending.add(request);
    this.unlink(request);
    if (request >= problem.passengers) this.unlink(request + problem.parcels);
  }

  /** Swaps what lies between a cut and an end in two routes, leaving the summaries stale. */
  swap(cutA: number, endA: number, cutB: number, endB: number): void {
    const { routeOf, next, previous } = this;
    this.touch(routeOf[cutA]);
    this.touch(routeOf[cutB]);
    const firstA = next[cutA];
    const lastA = previous[endA];
    this.splice(cutA, next[cutB], previous[endB], endA, cutB);
    this.splice(cutB, firstA, lastA, endB, cutA);
  }

  /** The change in profit since the last commit. */
  gain(): number {
    const { items, size } = this.touched;
    let gain = 0;
    for (let index = 0; index < size; index++) gain += this.earnings(items[index]) - this.routeProfit[items[index]];
    return gain;
  }

  commit(): void {
    const { touched, pending, routeProfit } = this;
    for (let index = 0; index < touched.size; index++) {
      const route = touched.items[index];
      this.profit -= routeProfit[route];
      routeProfit[route] = this.earnings(route);
      this.profit += routeProfit[route];
      this.noteIdle(route);
    }
    for (let index = 0; index < pending.size; index++) {
      const request = pending.items[index];
      if (this.routeOf[request] === NOWHERE) this.absentLike(request).add(request);
      else this.absentLike(request).delete(request);
    }
    this.close();
  }

  rollBack(): void {
    const { pending, routeOf, next, previous, legCost, legMinutes, savedNodes, savedCost, savedMinutes } = this;
    const { passengers, parcels, firstStart, firstEnd } = this.problem;
    for (let index = 0; index < pending.size; index++) {
      const request = pending.items[index];
      routeOf[request] = NOWHERE;
      if (request >= passengers) routeOf[request + parcels] = NOWHERE;
    }
    for (let place = 0; place < this.savedCount; place++) {
      const route = savedNodes[place] - firstStart;
      for (let node = savedNodes[place]; node < firstEnd; node = next[node]) {
        routeOf[node] = route;
        legCost[node] = savedCost[place];
        legMinutes[node] = savedMinutes[place++];
        next[node] = savedNodes[place];
        previous[savedNodes[place]] = node;
      }
      this.summarise(route);
    }
    this.close();
  }

  /** As of the last commit. */
  score(): Score {
    return { absent: this.absentRequired.size, profit: this.profit };
  }

  share(): Share {
    const vehicles = this.vehicles.toArray();
    const unserved = [...this.absentRequired.toArray(), ...this.absentOptional.toArray()];
    return { vehicles, routes: vehicles.map((route) => this.stopsOf(route)), unserved };
  }

  /** Of one route as it stands. */
  earnings(route: number): number {
    const { next, legCost } = this;
    const { prize, firstStart, firstEnd } = this.problem;
    let sum = 0;
    for (let node = firstStart + route; node < firstEnd; node = next[node]) sum += prize[node] - legCost[node];
    return sum;
  }

  private noteIdle(route: number): void {
    if (this.next[this.problem.firstStart + route] >= this.problem.firstEnd) this.idle.add(route);
    else this.idle.delete(route);
  }

  private absentLike(request: number): IndexSet {
    return this.problem.isRequired[request] ? this.absentRequired : this.absentOptional;
  }

  private splice(cut: number, first: number, last: number, end: number, otherCut: number): void {
    const { routeOf, next } = this;
    const isEmpty = last === otherCut;
    this.link(cut, isEmpty ? end : first);
    if (isEmpty) return;
    this.link(last, end);
    for (let stop = first; stop !== end; stop = next[stop]) routeOf[stop] = routeOf[cut];
  }

  private unlink(stop: number): void {
    this.touch(this.routeOf[stop]);
    this.link(this.previous[stop], this.next[stop]);
    this.routeOf[stop] = NOWHERE;
  }

  private close(): void {
    this.touched.clear();
    this.pending.clear();
    this.savedCount = 0;
  }
}
