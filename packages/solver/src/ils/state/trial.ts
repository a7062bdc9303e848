import type { Problem } from "../../problem/problem.js";
import type { Permits } from "./permits.js";
import type { Tours } from "./tours.js";

/**
 * A route that is being tried out: a head of the plan, driven on stop by stop, and then joined to a tail. Moves meet the
 * rules here; `findViolator` has the last word on a route that was changed untried. Each step takes constant
 * time, and changes nothing in the plan.
 */
export class Trial {
  /** When the vehicle is free to drive on. With the next two it sums up the head, as in `Tours`. */
  ready = 0.5;
  private busy = 0.5;
  private leaveBy = 0.5;
  private load = 0.5;
  private route = 0;
  // Kept only where there are permits.
  private state = 0;
  private aboard = 0;
  private readonly problem: Problem;
  private readonly permits: Permits | undefined;

  constructor(private readonly tours: Tours) {
    this.problem = tours.problem;
    this.permits = tours.permits;
  }

  /** Begins with the head through `last`. */
  from(last: number): void {
    const { tours, permits } = this;
    this.ready = tours.headReady[last];
    this.busy = tours.headBusy[last];
    this.leaveBy = tours.headLatest[last];
    this.route = tours.routeOf[last];
    if (this.problem.hasCapacities) this.load = tours.load[last];
    if (permits === undefined) return;
    this.state = permits.headState[last];
    this.aboard = tours.aboard[last];
  }

  copy(other: Trial): void {
    this.ready = other.ready;
    this.busy = other.busy;
    this.leaveBy = other.leaveBy;
    this.load = other.load;
    this.route = other.route;
    this.state = other.state;
    this.aboard = other.aboard;
  }

  /** Drives `minutes` to a stop and serves it. After false, the trial is of no further use. */
  visit(stop: number, minutes: number): boolean {
    const { problem } = this;
    const arrival = this.ready + minutes;
    const latest = problem.latest[stop];
    if (arrival > latest) return false;
    const busy = this.busy + minutes;
    const earliest = problem.earliest[stop];
    if (latest - busy < this.leaveBy) this.leaveBy = latest - busy;
    this.busy = busy + problem.duration[stop];
    this.ready = Math.max(arrival, earliest) + problem.duration[stop];
    if (problem.hasCapacities) {
      this.load += problem.loadChange[stop];
      if (this.load > problem.capacity[this.route]) return false;
    }
    return this.permits === undefined || this.isPermitted(this.permits, stop);
  }

  /** Whether it can drive `minutes` and go on with the tail from `first`. That tail is taken with its own loads and end. */
  joins(first: number, minutes: number): boolean {
    const { tailBusy, tailReady, tailLatest } = this.tours;
    const arrival = this.ready + minutes;
    if (arrival > tailLatest[first]) return false;
    const busy = this.busy + minutes;
    const end = Math.max(arrival + tailBusy[first], tailReady[first]);
    const leaveBy = Math.min(this.leaveBy, tailLatest[first] - busy);
    const longest = this.problem.maxDuration[this.route];
    if (busy + tailBusy[first] > longest || end - leaveBy > longest) return false;
    return this.permits === undefined || this.permits.mayJoin(this.state, this.route, first);
  }

  /** Whether the shift is too long if it ends in `minutes`. */
  isTooLong(minutes: number): boolean {
    return Math.max(this.busy, this.ready - this.leaveBy) + minutes > this.problem.maxDuration[this.route];
  }

  private isPermitted(permits: Permits, stop: number): boolean {
    const { passengers, firstDelivery } = this.problem;
    this.state = permits.after(this.state, this.route, stop, this.aboard);
    if (stop >= passengers) this.aboard += stop < firstDelivery ? 1 : -1;
    return this.state !== permits.table.broken;
  }
}
