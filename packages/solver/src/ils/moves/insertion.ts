import type { Problem } from "../../problem/problem.js";
import type { Random } from "../../random.js";
import { Gaps } from "../state/gaps.js";
import type { Neighbours } from "../state/neighbours.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";

/** How many requests may be tried in every route: all in a plan of ordinary size, and a fixed number in a large one. */
export const exactTriesFor = ({ firstEnd }: Problem): number => Math.max(300, Math.ceil(2e7 / firstEnd));

/** Finds the cheapest feasible place for a request among the collected gaps, in constant time for each place. */
export class Insertion {
  /** What the place found adds to the costs. Set it beforehand to the most that may be paid. */
  cost = Infinity;
  private readonly gaps: Gaps;
  private readonly detours: Float64Array;
  private gap = NOWHERE;
  /** The pickup itself when the delivery follows at once. */
  private deliveryGap = NOWHERE;

  constructor(
    private readonly solution: Solution,
    neighbours: Neighbours,
    random: Random,
  ) {
    this.gaps = new Gaps(solution, neighbours, random);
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

  /** Like `find` for a parcel, without the shortcuts that count on the triangle inequality. */
  findExactly(pickup: number): boolean {
    const { vehicles } = this.solution;
    this.gap = NOWHERE;
    for (let index = 0; index < vehicles.size; index++) this.tryRoute(pickup, vehicles.items[index]);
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
    const { problem, next, routeOf, legCost, headBusy, headReady, headLatest, tailBusy, tailReady, tailLatest } =
      this.solution;
    const { costPerKm, openingCost } = problem;
    const { items, size } = this.gaps;
    const earliest = problem.earliest[passenger];
    const latest = problem.latest[passenger];
    const duration = problem.duration[passenger];
    for (let index = 0; index < size; index++) {
      const before = items[index];
      const after = next[before];
      const kmIn = this.gaps.kmIn[index];
      const kmOut = this.gaps.kmOut[index];
      const cost = (kmIn + kmOut) * costPerKm + openingCost[before] - legCost[before];
      if (cost >= this.cost) continue;

      const minutesIn = problem.travel.minutes(before, passenger, kmIn);
      const onward = duration + problem.travel.minutes(passenger, after, kmOut);
      const arrival = headReady[before] + minutesIn;
      const ready = Math.max(arrival, earliest) + onward;
      if (arrival > latest || ready > tailLatest[after]) continue;

      const busy = headBusy[before] + minutesIn;
      const leaveBy = Math.min(headLatest[before], Math.min(latest, tailLatest[after] - onward) - busy);
      const end = Math.max(ready + tailBusy[after], tailReady[after]);
      const shift = Math.max(busy + onward + tailBusy[after], end - leaveBy);
      if (shift > problem.maxDuration[routeOf[before]]) continue;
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
    const { solution } = this;
    const { problem, next, legCost, legMinutes, load, tailBusy, tailReady, tailLatest } = solution;
    const { earliest, latest, duration, costPerKm, firstEnd } = problem;
    const delivery = pickup + problem.parcels;
    const route = solution.routeOf[before];
    const maxDuration = problem.maxDuration[route];
    const room = problem.capacity[route] - problem.loadChange[pickup];
    if (load[before] > room) return;

    const kmToPickup = problem.travel.km(before, pickup);
    let minutes = problem.travel.minutes(before, pickup, kmToPickup);
    let spent = kmToPickup * costPerKm + problem.openingCost[before] - legCost[before];
    let busy = solution.headBusy[before];
    let ready = solution.headReady[before];
    let leaveBy = solution.headLatest[before];
    for (let node = pickup, after = next[before]; ; node = after, after = next[after]) {
      busy += minutes;
      ready += minutes;
      if (ready > latest[node]) return;
      if (latest[node] - busy < leaveBy) leaveBy = latest[node] - busy;
      busy += duration[node];
      ready = Math.max(ready, earliest[node]) + duration[node];
      if (ready > latest[delivery]) return;
      if (Math.max(ready, earliest[delivery]) + duration[delivery] <= tailLatest[after]) {
        const kmIn = problem.travel.km(node, delivery);
        const kmOut = problem.travel.km(delivery, after);
        const cost = spent + (kmIn + kmOut) * costPerKm - (node === pickup ? 0 : legCost[node]);
        if (cost < this.cost) {
          const minutesIn = problem.travel.minutes(node, delivery, kmIn);
          const onward = duration[delivery] + problem.travel.minutes(delivery, after, kmOut);
          const arrival = ready + minutesIn;
          const rejoin = Math.max(arrival, earliest[delivery]) + onward;
          const leave = Math.min(leaveBy, Math.min(latest[delivery], tailLatest[after] - onward) - busy - minutesIn);
          const end = Math.max(rejoin + tailBusy[after], tailReady[after]);
          const shift = Math.max(busy + minutesIn + onward + tailBusy[after], end - leave);
          if (arrival <= latest[delivery] && rejoin <= tailLatest[after] && shift <= maxDuration) {
            this.cost = cost;
            this.gap = before;
            this.deliveryGap = node;
          }
        }
      }
      if (after >= firstEnd || load[after] > room) return;
      if (node === pickup) {
        const km = problem.travel.km(pickup, after);
        spent += km * costPerKm;
        minutes = problem.travel.minutes(pickup, after, km);
      } else minutes = legMinutes[node];
    }
  }
}
