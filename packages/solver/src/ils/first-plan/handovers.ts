import FlatQueue from "flatqueue";
import { findViolator } from "../moves/repair.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import type { HeadLists } from "./head-lists.js";

// In mean rides. A toll on each handover, and a rise in price beyond the exact one, cut the work to a fraction.
const TOLL = 0.02;
const EXTRA_RISE = 0.05;
const MOST_SETTLED = 500;

/**
 * Adds a ride by a shortest augmenting path, as in the Hungarian method. The ride takes a head; if that has a tail, the
 * tail takes another head, and so on to a head that has none. The heads that were in demand rise in price.
 */
export class Handovers {
  /** The heads with tails that the last search went through. */
  readonly settled = new Int32Array(MOST_SETTLED);
  settledCount = 0;
  /** The head without a tail at which the last path ended. */
  free = NOWHERE;
  private length = 0.5;
  private ride = 0;
  private readonly queue = new FlatQueue<number>();
  // By head, and valid if it was reached for this ride. `via` is the head whose tail would take it.
  private readonly reachedFor: Int32Array;
  private readonly settledFor: Int32Array;
  private readonly distance: Float64Array;
  private readonly via: Int32Array;

  constructor(
    private readonly solution: Solution,
    private readonly lists: HeadLists,
    /** By head, in km. */
    private readonly prices: Float64Array,
    private readonly meanRideKm: number,
  ) {
    const { firstEnd } = solution.problem;
    this.reachedFor = new Int32Array(firstEnd).fill(NOWHERE);
    this.settledFor = new Int32Array(firstEnd).fill(NOWHERE);
    this.distance = new Float64Array(firstEnd);
    this.via = new Int32Array(firstEnd);
  }

  /** Leaves the transaction open. Changes no route unless it succeeds. */
  insert(ride: number): boolean {
    this.begin(ride);
    const direct = this.free;
    const level = this.search();
    if (this.free === NOWHERE) return false;
    this.raisePrices(level);
    if (!this.apply()) {
      // The search takes each tail with the end that it has now, and another vehicle's may not suit it.
      this.solution.rollBack();
      if (direct === NOWHERE) return false;
      this.free = direct;
      this.via[direct] = NOWHERE;
      this.apply();
    }
    this.outbidOthers();
    return true;
  }

  private begin(ride: number): void {
    this.ride = ride;
    this.free = NOWHERE;
    this.length = Infinity;
    this.settledCount = 0;
    this.queue.clear();
    this.relax(ride, NOWHERE, 0);
  }

  /** Dijkstra's. Returns the distance up to which all is settled. */
  private search(): number {
    const { queue, settledFor, distance, prices, ride } = this;
    const { next, problem } = this.solution;
    while (queue.length > 0) {
      const head = queue.pop() as number;
      if (settledFor[head] === ride) continue;
      if (distance[head] >= this.length) break;
      if (this.settledCount === MOST_SETTLED) return distance[head];
      settledFor[head] = ride;
      this.settled[this.settledCount++] = head;
      const released = prices[head] + problem.travel.km(head, next[head]);
      this.relax(next[head], head, distance[head] - released + TOLL * this.meanRideKm);
    }
    return this.length;
  }

  /** Offers the tail from `first`, which has lost the head `lost`, to the heads in its list. */
  private relax(first: number, lost: number, offset: number): void {
    const { distance, reachedFor, prices, ride } = this;
    const { heads, km, sizes, width } = this.lists;
    const { next, problem } = this.solution;
    for (let place = first * width, end = place + sizes[first]; place < end; place++) {
      const head = heads[place];
      const reached = offset + km[place] + prices[head];
      if (reached >= this.length) continue;
      if (reachedFor[head] === ride && (reached >= distance[head] || this.settledFor[head] === ride)) continue;
      if (lost !== NOWHERE && !this.fits(head, first, km[place], lost)) continue;
      reachedFor[head] = ride;
      distance[head] = reached;
      this.via[head] = lost;
      if (next[head] < problem.firstEnd) this.queue.push(head, reached);
      else {
        this.length = reached;
        this.free = head;
      }
    }
  }

  /** A path cuts no route twice. */
  private fits(head: number, first: number, km: number, lost: number): boolean {
    const { trial, routeOf, problem } = this.solution;
    trial.from(head);
    if (!trial.joins(first, problem.travel.minutes(head, first, km))) return false;
    for (let cut = lost; cut !== NOWHERE; cut = this.via[cut]) if (routeOf[cut] === routeOf[head]) return false;
    return true;
  }

  private raisePrices(level: number): void {
    const { settled, distance, prices } = this;
    for (let index = 0; index < this.settledCount; index++)
      prices[settled[index]] += Math.max(0, level - distance[settled[index]]) + EXTRA_RISE * this.meanRideKm;
  }

  /** Hands the tails on from the far end, so that each head is free when its turn comes. False if that breaks a rule. */
  private apply(): boolean {
    const { solution, via, ride } = this;
    const { routeOf, touched, problem } = solution;
    let free = this.free;
    for (let head = via[free]; head !== NOWHERE; free = head, head = via[head])
      solution.swap(head, problem.firstEnd + routeOf[head], free, problem.firstEnd + routeOf[free]);
    solution.pending.add(ride);
    solution.insertAfter(free, ride);
    for (let index = 0; index < touched.size; index++) {
      solution.summarise(touched.items[index]);
      if (free !== this.free && findViolator(solution, touched.items[index], true) !== NOWHERE) return false;
    }
    return true;
  }

  /** Prices the ride's head as high as the ride would go, so that later searches pass it by unless it is worth more. */
  private outbidOthers(): void {
    const { prices, ride } = this;
    const { heads, km, sizes, width } = this.lists;
    const own = this.solution.previous[ride];
    let secondBest = Infinity;
    for (let place = ride * width, end = place + sizes[ride]; place < end; place++)
      if (heads[place] !== own) secondBest = Math.min(secondBest, km[place] + prices[heads[place]]);
    if (secondBest < Infinity)
      prices[own] = Math.max(prices[own], secondBest - this.solution.problem.travel.km(own, ride));
  }
}
