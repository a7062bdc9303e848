import type { PermitTable } from "../../problem/permit-table.js";
import { ANY_VEHICLE, type Problem } from "../../problem/problem.js";

/** What a summary needs to know of the routes. */
interface Links {
  readonly problem: Problem;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly routeOf: Int32Array;
  readonly aboard: Int32Array;
}

/**
 * The rules on which stop may come next, whatever the time: carriage and fixed vehicles. A head is summed up by the
 * automaton's state, and a tail by the states that may lead into it, so the two join in constant time.
 */
export class Permits {
  readonly headState: Uint8Array;
  private readonly tailStates: Int32Array;
  /** Whether some stop of the tail must stay on its vehicle. */
  private readonly isTailFixed: Uint8Array;

  constructor(
    private readonly links: Links,
    readonly table: PermitTable,
  ) {
    const { nodes } = links.problem;
    this.headState = new Uint8Array(nodes);
    this.tailStates = new Int32Array(nodes).fill(table.final);
    this.isTailFixed = new Uint8Array(nodes);
  }

  /** The state once `route` has served `stop`, arriving with so many parcels aboard. */
  after(state: number, route: number, stop: number, aboard: number): number {
    if (!this.mayServe(route, stop)) return this.table.broken;
    return this.table.after[4 * state + this.letterOf(stop, aboard)];
  }

  mayServe(route: number, stop: number): boolean {
    const fixed = this.links.problem.fixedVehicle[stop];
    return fixed === ANY_VEHICLE || fixed === route;
  }

  isBrokenAt(node: number): boolean {
    return this.headState[node] === this.table.broken;
  }

  mayJoin(state: number, route: number, first: number): boolean {
    if (this.isTailFixed[first] === 1 && this.links.routeOf[first] !== route) return false;
    return ((this.tailStates[first] >> state) & 1) === 1;
  }

  summariseHeads(from: number): void {
    const { headState } = this;
    const { next, aboard, routeOf, problem } = this.links;
    for (let last = from, node = next[from]; node < problem.firstEnd; last = node, node = next[node]) {
      headState[node] = this.after(headState[last], routeOf[from], node, aboard[last]);
    }
  }

  summariseTails(to: number): void {
    const { tailStates, isTailFixed } = this;
    const { previous, aboard, problem } = this.links;
    for (let after = to, node = previous[to]; node < problem.firstStart; after = node, node = previous[node]) {
      tailStates[node] = this.table.before[4 * tailStates[after] + this.letterOf(node, aboard[node])];
      isTailFixed[node] = isTailFixed[after] | +(problem.fixedVehicle[node] !== ANY_VEHICLE);
    }
  }

  private letterOf(stop: number, aboard: number): number {
    const { passengers, firstDelivery } = this.links.problem;
    return stop < passengers ? +(aboard > 0) : stop < firstDelivery ? 2 : 3;
  }
}
