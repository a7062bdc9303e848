import type { Problem } from "../../problem/problem.js";
import { scramble } from "../../random.js";
import { Permits } from "./permits.js";

export const NOWHERE = -1;

/**
 * All routes as linked lists, with a summary of the head and the tail at every node.
 *
 * A run of stops is summed up by three numbers: begun at t ≤ `latest`, it ends at max(t + `busy`, `ready`).
 * Two runs join in constant time, and the shortest shift is max(`busy`, `ready` − `latest`).
 */
export class Tours {
  readonly problem: Problem;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** A gap is named by the node before it. This holds the gap after `node`, and at `nodes + node` the one before it. */
  readonly gapAt: Int32Array;
  readonly routeOf: Int32Array;
  /** Of the leg that leaves a node. */
  readonly legCost: Float64Array;
  readonly legMinutes: Float64Array;
  /** The head runs from the vehicle's start through a node. */
  readonly headBusy: Float64Array;
  readonly headReady: Float64Array;
  readonly headLatest: Float64Array;
  /** The tail runs from a node's service to the vehicle's end. */
  readonly tailBusy: Float64Array;
  readonly tailReady: Float64Array;
  readonly tailLatest: Float64Array;
  /** By gap: the latest start of the tail that follows. */
  readonly closes: Float64Array;
  /** The number of parcels, and their total size, on leaving a node. */
  readonly aboard: Int32Array;
  readonly load: Float64Array;
  readonly permits: Permits | undefined;

  constructor(problem: Problem) {
    const { nodes, earliest, latest } = problem;
    this.problem = problem;
    this.next = new Int32Array(nodes);
    this.gapAt = new Int32Array(2 * nodes);
    for (let node = 0; node < nodes; node++) this.gapAt[node] = node;
    this.previous = this.gapAt.subarray(nodes);
    this.routeOf = new Int32Array(nodes).fill(NOWHERE);
    this.legCost = new Float64Array(nodes);
    this.legMinutes = new Float64Array(nodes);
    this.headBusy = new Float64Array(nodes);
    this.headReady = earliest.slice();
    this.headLatest = latest.slice();
    this.tailBusy = new Float64Array(nodes);
    this.tailReady = earliest.slice();
    this.tailLatest = latest.slice();
    this.closes = new Float64Array(nodes);
    this.aboard = new Int32Array(nodes);
    this.load = new Float64Array(nodes);
    this.permits = problem.permits && new Permits(this, problem.permits);
  }

  link(from: number, to: number): void {
    const { problem } = this;
    const km = problem.travel.km(from, to);
    this.next[from] = to;
    this.previous[to] = from;
    this.legCost[from] = this.costOf(from, to, km);
    this.legMinutes[from] = problem.travel.minutes(from, to, km);
  }

  /** Of a leg whose length is known. A vehicle without stops drives nowhere. */
  costOf(from: number, to: number, km: number): number {
    const { firstStart, firstEnd, costPerKm, openingCost } = this.problem;
    return to >= firstEnd && from >= firstStart ? 0 : km * costPerKm + openingCost[from];
  }

  summarise(route: number): void {
    this.summariseHeads(this.problem.firstStart + route);
    this.summariseTails(this.problem.firstEnd + route);
  }

  /** Renews the heads of all nodes after `from`. */
  summariseHeads(from: number): void {
    const { next, legMinutes, headBusy, headReady, headLatest, aboard } = this;
    const { earliest, latest, duration, passengers, firstDelivery, firstEnd } = this.problem;
    let busy = headBusy[from];
    let ready = headReady[from];
    let leaveBy = headLatest[from];
    let parcels = aboard[from];
    for (let last = from, node = next[from]; node < firstEnd; last = node, node = next[node]) {
      busy += legMinutes[last];
      ready += legMinutes[last];
      if (latest[node] - busy < leaveBy) leaveBy = latest[node] - busy;
      if (ready < earliest[node]) ready = earliest[node];
      busy += duration[node];
      ready += duration[node];
      if (node >= passengers) parcels += node < firstDelivery ? 1 : -1;
      headBusy[node] = busy;
      headReady[node] = ready;
      headLatest[node] = leaveBy;
      aboard[node] = parcels;
    }
    if (this.problem.hasCapacities) this.summariseLoads(from);
    this.permits?.summariseHeads(from);
  }

  /** Renews the tails of all stops before `to`. */
  summariseTails(to: number): void {
    const { previous, legMinutes, tailBusy, tailReady, tailLatest, closes } = this;
    const { earliest, latest, duration, firstStart } = this.problem;
    let busy = tailBusy[to];
    let ready = tailReady[to];
    let startBy = tailLatest[to];
    let node = previous[to];
    for (; node < firstStart; node = previous[node]) {
      closes[node] = startBy;
      const span = duration[node] + legMinutes[node];
      busy += span;
      startBy -= span;
      if (latest[node] < startBy) startBy = latest[node];
      if (ready < earliest[node] + busy) ready = earliest[node] + busy;
      tailBusy[node] = busy;
      tailReady[node] = ready;
      tailLatest[node] = startBy;
    }
    closes[node] = startBy;
    this.permits?.summariseTails(to);
  }

  stopsOf(route: number): number[] {
    const { firstStart } = this.problem;
    const stops: number[] = [];
    for (let node = this.next[firstStart + route]; node < firstStart; node = this.next[node]) stops.push(node);
    return stops;
  }

  hashOf(route: number): number {
    const { firstStart } = this.problem;
    let hash = scramble(route + 1);
    for (let node = this.next[firstStart + route]; node < firstStart; node = this.next[node]) {
      hash = Math.imul(hash ^ node, 0x01000193) + 1;
    }
    return scramble(hash);
  }

  private summariseLoads(from: number): void {
    const { next, load } = this;
    const { loadChange, firstEnd } = this.problem;
    for (let last = from, node = next[from]; node < firstEnd; last = node, node = next[node]) {
      load[node] = load[last] + loadChange[node];
    }
  }
}
