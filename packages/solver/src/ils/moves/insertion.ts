import type { Problem } from "../../problem/problem.js";
import type { Random } from "../../random.js";
import { Gaps } from "../state/gaps.js";
import type { Neighbours } from "../state/neighbours.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import { Trial } from "../state/trial.js";

/** How many requests may be tried in every route: all in a plan of ordinary size, and a fixed number in a large one. */
export const exactTriesFor = ({ firstEnd }: Problem): number => Math.max(300, Math.ceil(2e7 / firstEnd));

/** Finds the cheapest feasible place for a request among the collected gaps, in constant time for each place. */
export class Insertion {
  /** What the place found adds to the costs. Set it beforehand to the most that may be paid. */
  cost = Infinity;
  private readonly gaps: Gaps;
  /** For the gaps in which a pickup may pay: what it adds there, and their places among all. */
  private readonly detours: Float64Array;
  private readonly places: Int32Array;
  /** The route with a parcel aboard, up to the gap in which the delivery is tried. */
  private readonly carrying: Trial;
  private gap = NOWHERE;
  /** The pickup itself when the delivery follows at once. */
  private deliveryGap = NOWHERE;

  constructor(
    private readonly solution: Solution,
    neighbours: Neighbours,
    random: Random,
  ) {
    this.gaps = new Gaps(solution, neighbours, random);
    this.carrying = new Trial(solution);
    this.detours = new Float64Array(solution.problem.nodes);
    this.places = new Int32Array(solution.problem.nodes);
  }

  find(request: number, everywhere: boolean): boolean {
    this.gaps.collect(request, everywhere);
    this.gap = NOWHERE;
    if (request < this.solution.problem.passengers) this.findForPassenger(request);
    else this.findForParcel(request, everywhere);
    return this.gap !== NOWHERE;
  }

  findInRoute(request: number, route: number): boolean {
    this.gap = NOWHERE;
    if (request < this.solution.problem.passengers) {
      this.gaps.collectInRoute(request, route);
      this.findForPassenger(request);
    } else this.tryRoute(request, route);
    return this.gap !== NOWHERE;
  }

  /**
   * Like `find` everywhere, without the shortcuts that count on the triangle inequality. After `enough` routes, a parcel
   * makes do with any place.
   */
  findExactly(request: number, enough = Infinity): boolean {
    const { vehicles, problem } = this.solution;
    if (request < problem.passengers) return this.find(request, true);
    this.gap = NOWHERE;
    for (let index = 0; index < vehicles.size && (index < enough || this.gap === NOWHERE); index++)
      this.tryRoute(request, vehicles.items[index]);
    return this.gap !== NOWHERE;
  }

  /** Whether a pickup in this gap leads to a place that beats `cost`. If not, the last place found still stands. */
  improveAfter(gap: number, pickup: number): boolean {
    const { cost } = this;
    this.tryGap(pickup, gap, false);
    return this.cost < cost;
  }

  /** Puts the request where `find` said. */
  apply(request: number): void {
    const { solution } = this;
    const { passengers, parcels } = solution.problem;
    const last = request < passengers ? request : request + parcels;
    solution.insertAfter(this.gap, request);
    if (last !== request) solution.insertAfter(this.deliveryGap, last);
    solution.summariseHeads(this.gap);
    solution.summariseTails(solution.next[last]);
  }

  private findForPassenger(passenger: number): void {
    const { problem, next, legCost, trial } = this.solution;
    const { costPerKm, openingCost, travel } = problem;
    const { items, size, kmIn, kmOut } = this.gaps;
    for (let index = 0; index < size; index++) {
      const before = items[index];
      const cost = (kmIn[index] + kmOut[index]) * costPerKm + openingCost[before] - legCost[before];
      if (cost >= this.cost) continue;
      trial.from(before);
      if (!trial.visit(passenger, travel.minutes(before, passenger, kmIn[index]))) continue;
      if (!trial.joins(next[before], travel.minutes(passenger, next[before], kmOut[index]))) continue;
      this.cost = cost;
      this.gap = before;
    }
  }

  private tryRoute(pickup: number, route: number): void {
    const { next, headReady, problem } = this.solution;
    const latest = problem.latest[pickup];
    for (let gap = problem.firstStart + route; gap < problem.firstEnd && headReady[gap] <= latest; gap = next[gap])
      this.tryGap(pickup, gap, problem.travel.hasShortcuts);
  }

  /** Unless the delivery `mayBeShortcut`, it wins back neither time nor money. */
  private tryGap(pickup: number, gap: number, mayBeShortcut: boolean): void {
    const { next, headReady, closes, legCost, problem } = this.solution;
    const { travel, costPerKm } = problem;
    if (!mayBeShortcut && problem.earliest[pickup] + problem.duration[pickup] > closes[gap]) return;
    const kmIn = travel.km(gap, pickup);
    const start = Math.max(headReady[gap] + travel.minutes(gap, pickup, kmIn), problem.earliest[pickup]);
    const kmOut = travel.km(pickup, next[gap]);
    const onward = problem.duration[pickup] + travel.minutes(pickup, next[gap], kmOut);
    if (!mayBeShortcut && start + onward > closes[gap]) return;
    if (!mayBeShortcut && (kmIn + kmOut) * costPerKm - legCost[gap] >= this.cost) return;
    this.findDelivery(pickup, gap, kmIn, kmOut, mayBeShortcut);
  }

  /** Driving on from a pickup is the costly part, so its gaps are taken cheapest first, while one could still win. */
  private findForParcel(pickup: number, thoroughly: boolean): void {
    const { detours, places } = this;
    const { items, kmIn, kmOut } = this.gaps;
    const isExact = thoroughly && this.solution.problem.travel.hasShortcuts;
    for (let count = this.priceGaps(pickup, thoroughly); count > 0; count--) {
      const cheapest = this.cheapestOf(count);
      if (detours[cheapest] >= this.cost) return;
      const index = places[cheapest];
      this.findDelivery(pickup, items[index], kmIn[index], kmOut[index], isExact);
      places[cheapest] = places[count - 1];
      detours[cheapest] = detours[count - 1];
    }
  }

  private cheapestOf(count: number): number {
    const { detours } = this;
    let cheapest = 0;
    for (let index = 1; index < count; index++) if (detours[index] < detours[cheapest]) cheapest = index;
    return cheapest;
  }

  /** Keeps the gaps in which the pickup might be in time and cheap enough, with their `detours`. */
  private priceGaps(pickup: number, thoroughly: boolean): number {
    const { gaps, detours, places } = this;
    const { problem, next, legCost, headReady, closes } = this.solution;
    const { costPerKm, openingCost } = problem;
    const { travel } = problem;
    // The delivery may be a shortcut to the next stop, but that is too rare to count on in a large plan.
    const drivesOn = !(thoroughly && travel.hasShortcuts);
    const { items, kmIn, kmOut } = gaps;
    const earliest = problem.earliest[pickup];
    const latest = problem.latest[pickup];
    const duration = problem.duration[pickup];
    let count = 0;
    for (let index = 0; index < gaps.size; index++) {
      const before = items[index];
      const detour = (kmIn[index] + kmOut[index]) * costPerKm + openingCost[before] - legCost[before];
      const arrival = headReady[before] + travel.minutes(before, pickup, kmIn[index]);
      const onward = closes[before] - duration - (drivesOn ? travel.minutes(pickup, next[before], kmOut[index]) : 0);
      places[count] = index;
      detours[count] = detour;
      count += +(detour < this.cost) & +(arrival <= latest) & +(arrival <= onward) & +(earliest <= onward);
    }
    return count;
  }

  /**
   * Tries the delivery in every gap from the pickup's on; the pickup goes after `before`, with legs of these lengths.
   * Most gaps are too far out of the way, so the route is driven only as far as one that is not.
   */
  private findDelivery(pickup: number, before: number, kmToPickup: number, kmOnward: number, isExact: boolean): void {
    const { carrying } = this;
    const { problem, next, legCost, legMinutes, headReady, closes } = this.solution;
    const { costPerKm, firstEnd, travel } = problem;
    const delivery = pickup + problem.parcels;
    const earliestEnd = problem.earliest[delivery] + problem.duration[delivery];
    const latest = problem.latest[delivery];
    const first = next[before];
    const toPickup = kmToPickup * costPerKm + problem.openingCost[before] - legCost[before];
    const spent = toPickup + kmOnward * costPerKm;
    // The last stop that `carrying` has served. It catches up over the two new legs, and then along the route.
    let driven = before;
    for (let node = pickup, gap = before; gap < firstEnd; node = gap = next[gap]) {
      if (!isExact && headReady[gap] > latest) return;
      if (earliestEnd > closes[gap]) continue;
      const costIn = travel.km(node, delivery) * costPerKm;
      // The leg on to a stop is at least the leg in, less the one that they replace.
      const leastDetour = (next[gap] < firstEnd ? 2 : 1) * (costIn - legCost[gap]);
      if (!isExact && node !== pickup && spent + leastDetour >= this.cost) continue;
      const cost =
        costIn + travel.km(delivery, next[gap]) * costPerKm + (node === pickup ? toPickup : spent - legCost[gap]);
      if (cost >= this.cost) continue;
      if (driven === before) {
        carrying.from(before);
        if (!carrying.visit(pickup, travel.minutes(before, pickup, kmToPickup))) return;
        driven = pickup;
      }
      if (driven === pickup && node !== pickup) {
        if (!carrying.visit(first, travel.minutes(pickup, first, kmOnward))) return;
        driven = first;
      }
      for (; driven !== node; driven = next[driven]) if (!carrying.visit(next[driven], legMinutes[driven])) return;
      if (!this.mayDeliver(node, delivery, next[gap])) continue;
      this.cost = cost;
      this.gap = before;
      this.deliveryGap = node;
    }
  }

  private mayDeliver(last: number, delivery: number, after: number): boolean {
    const { trial, problem } = this.solution;
    trial.copy(this.carrying);
    return (
      trial.visit(delivery, problem.travel.minutesBetween(last, delivery)) &&
      trial.joins(after, problem.travel.minutesBetween(delivery, after))
    );
  }
}
