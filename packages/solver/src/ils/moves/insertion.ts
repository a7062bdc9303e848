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
  private readonly detours: Float64Array;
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

  /** Like `find` everywhere, without the shortcuts that count on the triangle inequality. */
  findExactly(request: number): boolean {
    const { vehicles, problem } = this.solution;
    if (request < problem.passengers) return this.find(request, true);
    this.gap = NOWHERE;
    for (let index = 0; index < vehicles.size; index++) this.tryRoute(request, vehicles.items[index]);
    return this.gap !== NOWHERE;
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
    const { next, headReady, tailLatest, legCost, problem } = this.solution;
    const { travel, costPerKm } = problem;
    const latest = problem.latest[pickup];
    const earliestEnd = problem.earliest[pickup] + problem.duration[pickup];
    for (let gap = problem.firstStart + route; gap < problem.firstEnd && headReady[gap] <= latest; gap = next[gap]) {
      // Unless the delivery can be a shortcut, it wins back neither time nor money.
      if (!travel.hasShortcuts) {
        if (earliestEnd > tailLatest[next[gap]]) continue;
        if ((travel.km(gap, pickup) + travel.km(pickup, next[gap])) * costPerKm - legCost[gap] >= this.cost) continue;
      }
      this.findDelivery(pickup, gap);
    }
  }

  /** Driving on from a pickup is the costly part, so its gaps are taken cheapest first, while one could still win. */
  private findForParcel(pickup: number, thoroughly: boolean): void {
    const { detours } = this;
    const { items } = this.gaps;
    for (let count = this.priceGaps(pickup, thoroughly); count > 0; count--) {
      const cheapest = this.cheapestOf(count);
      if (detours[cheapest] >= this.cost) return;
      this.findDelivery(pickup, items[cheapest]);
      items[cheapest] = items[count - 1];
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
    const { gaps, detours } = this;
    const { problem, next, legCost, headReady, tailLatest } = this.solution;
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
      const onward =
        tailLatest[next[before]] - duration - (drivesOn ? travel.minutes(pickup, next[before], kmOut[index]) : 0);
      items[count] = before;
      detours[count] = detour;
      count += +(detour < this.cost) & +(arrival <= latest) & +(arrival <= onward) & +(earliest <= onward);
    }
    return count;
  }

  /** Drives on from a pickup placed after `before`, growing one head, and tries the delivery in every gap passed. */
  private findDelivery(pickup: number, before: number): void {
    const { carrying } = this;
    const { problem, next, legCost, legMinutes, tailLatest } = this.solution;
    const { costPerKm, firstEnd, travel } = problem;
    const delivery = pickup + problem.parcels;
    const earliest = problem.earliest[delivery];
    const latest = problem.latest[delivery];
    const duration = problem.duration[delivery];
    const kmToPickup = travel.km(before, pickup);
    let minutes = travel.minutes(before, pickup, kmToPickup);
    let spent = kmToPickup * costPerKm + problem.openingCost[before] - legCost[before];
    carrying.from(before);
    for (let node = pickup, after = next[before]; ; node = after, after = next[after]) {
      if (!carrying.visit(node, minutes) || carrying.ready > latest) return;
      if (Math.max(carrying.ready, earliest) + duration <= tailLatest[after]) {
        const kmIn = travel.km(node, delivery);
        const kmOut = travel.km(delivery, after);
        const cost = spent + (kmIn + kmOut) * costPerKm - (node === pickup ? 0 : legCost[node]);
        if (cost < this.cost && this.mayDeliver(node, delivery, after)) {
          this.cost = cost;
          this.gap = before;
          this.deliveryGap = node;
        }
      }
      if (after >= firstEnd) return;
      if (node === pickup) {
        const km = travel.km(pickup, after);
        spent += km * costPerKm;
        minutes = travel.minutes(pickup, after, km);
      } else minutes = legMinutes[node];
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
