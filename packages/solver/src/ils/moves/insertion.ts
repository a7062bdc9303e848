import type { Random } from "../../random.js";
import { Gaps } from "../state/gaps.js";
import type { Neighbours } from "../state/neighbours.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";

/** Finds the cheapest feasible place for a request among the collected gaps, in constant time for each place. */
export class Insertion {
  /** What the place found adds to the costs. Set it beforehand to the most that may be paid. */
  cost = Infinity;
  /** The least that a delivery is thought to cost in a gap that its neighbours do not show. */
  farDelivery = Infinity;
  private readonly gaps: Gaps;
  private readonly deliveryGaps: Gaps;
  /** By route: the cheapest detour for the delivery alone. */
  private readonly leastDelivery: Float64Array;
  private gap = NOWHERE;
  /** The pickup itself when the delivery follows at once. */
  private deliveryGap = NOWHERE;

  constructor(
    private readonly solution: Solution,
    neighbours: Neighbours,
    random: Random,
  ) {
    this.gaps = new Gaps(solution, neighbours, random);
    this.deliveryGaps = new Gaps(solution, neighbours, random);
    this.leastDelivery = new Float64Array(solution.problem.vehicles).fill(Infinity);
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

      const minutesIn = problem.minutes(before, passenger, kmIn);
      const onward = duration + problem.minutes(passenger, after, kmOut);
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
    const { next, problem } = this.solution;
    for (let gap = problem.firstStart + route; gap < problem.firstEnd; gap = next[gap])
      this.findDelivery(pickup, gap, false);
  }

  /** Driving on from a pickup is the costly part, so it is done only where the two detours, taken apart, could win. */
  private findForParcel(pickup: number, everywhere: boolean): void {
    const { solution, gaps, deliveryGaps, leastDelivery } = this;
    const { problem, next, routeOf, legCost, headReady, tailLatest } = solution;
    const { costPerKm, openingCost, leastMinutesPerKm } = problem;
    const { items, kmIn, kmOut } = gaps;
    const delivery = pickup + problem.parcels;
    this.findLeastDeliveries(delivery, everywhere);
    const earliest = problem.earliest[pickup];
    const latest = problem.latest[pickup];
    const duration = problem.duration[pickup];
    const directKm = problem.km(pickup, delivery);
    for (let index = 0; index < gaps.size; index++) {
      const before = items[index];
      const detour = (kmIn[index] + kmOut[index]) * costPerKm + openingCost[before] - legCost[before];
      if (detour >= this.cost) continue;
      const arrival = headReady[before] + kmIn[index] * leastMinutesPerKm;
      const rejoin = Math.max(arrival, earliest) + duration + kmOut[index] * leastMinutesPerKm;
      if (arrival > latest || rejoin > tailLatest[next[before]]) continue;
      const mayWin = detour + Math.min(leastDelivery[routeOf[before]], this.farDelivery) < this.cost;
      if (mayWin || detour + (directKm + problem.km(delivery, next[before]) - kmOut[index]) * costPerKm < this.cost) {
        this.findDelivery(pickup, before, !mayWin);
      }
    }
    for (let index = 0; index < deliveryGaps.size; index++)
      leastDelivery[routeOf[deliveryGaps.items[index]]] = Infinity;
  }

  private findLeastDeliveries(delivery: number, everywhere: boolean): void {
    const { deliveryGaps, leastDelivery } = this;
    const { problem, next, routeOf, legCost, headReady, tailLatest } = this.solution;
    const { costPerKm, openingCost, leastMinutesPerKm } = problem;
    deliveryGaps.collect(delivery, everywhere);
    for (let index = 0; index < deliveryGaps.size; index++) {
      const before = deliveryGaps.items[index];
      const km = deliveryGaps.kmIn[index] + deliveryGaps.kmOut[index];
      const detour = km * costPerKm + openingCost[before] - legCost[before];
      const late = headReady[before] + km * leastMinutesPerKm + problem.duration[delivery] > tailLatest[next[before]];
      if (!late && detour < leastDelivery[routeOf[before]]) leastDelivery[routeOf[before]] = detour;
    }
  }

  /** Drives on from a pickup placed after `before`, growing one head, and tries the delivery in every gap passed. */
  private findDelivery(pickup: number, before: number, atOnce: boolean): void {
    const { solution } = this;
    const { problem, next, legCost, legMinutes, load, tailBusy, tailReady, tailLatest } = solution;
    const { earliest, latest, duration, costPerKm, firstEnd } = problem;
    const delivery = pickup + problem.parcels;
    const route = solution.routeOf[before];
    const maxDuration = problem.maxDuration[route];
    const room = problem.capacity[route] - problem.loadChange[pickup];
    if (load[before] > room) return;

    const kmToPickup = problem.km(before, pickup);
    let minutes = problem.minutes(before, pickup, kmToPickup);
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
        const kmIn = problem.km(node, delivery);
        const kmOut = problem.km(delivery, after);
        const cost = spent + (kmIn + kmOut) * costPerKm - (node === pickup ? 0 : legCost[node]);
        if (cost < this.cost) {
          const minutesIn = problem.minutes(node, delivery, kmIn);
          const onward = duration[delivery] + problem.minutes(delivery, after, kmOut);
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
      if (atOnce || after >= firstEnd || load[after] > room) return;
      if (node === pickup) {
        const km = problem.km(pickup, after);
        spent += km * costPerKm;
        minutes = problem.minutes(pickup, after, km);
      } else minutes = legMinutes[node];
    }
  }
}
