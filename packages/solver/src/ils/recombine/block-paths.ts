import type { Problem } from "../../problem/problem.js";
import { type BlockNetwork, END } from "./block-network.js";

/** Is told of a route and what it earns above the prices. Returns what the next one must beat. */
export type Listener = (stops: readonly number[], earned: number) => number;

/** Finds the strings of blocks that earn most above their requests' prices. */
export class BlockPaths {
  private readonly first: Int32Array;
  private readonly head: Int32Array;
  private readonly cost: Float64Array;
  /** By node: what its stops earn, the most that a path from it does if it may take a parcel twice, and that path's arc. */
  private readonly own: Float64Array;
  private readonly onward: Float64Array;
  private readonly bestArc: Int32Array;
  // Of one walk.
  private readonly path: number[] = [];
  private listener: Listener = () => 0;
  private floor = 0.5;
  private nodesLeft = 0;

  constructor(
    private readonly problem: Problem,
    private readonly network: BlockNetwork,
  ) {
    this.first = Int32Array.from(network.first);
    this.head = Int32Array.from(network.head);
    this.cost = Float64Array.from(network.cost);
    this.own = new Float64Array(network.stops.length);
    this.onward = new Float64Array(network.stops.length);
    this.bestArc = new Int32Array(network.stops.length);
  }

  setPrices(prices: Float64Array): void {
    const { first, head, cost, own, onward, bestArc } = this;
    const { prize } = this.problem;
    for (let node = END + 1; node < onward.length; node++) {
      const stops = this.network.stops[node];
      let earned = 0;
      for (let at = 0; at < stops.length; at++)
        if (stops[at] < prices.length) earned += prize[stops[at]] - prices[stops[at]];
      let best = -Infinity;
      for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
        const value = onward[head[arc]] - cost[arc];
        if (value <= best) continue;
        best = value;
        bestArc[node] = arc;
      }
      own[node] = earned;
      onward[node] = earned + best;
    }
  }

  /** A vehicle's best path. Unlike a route, it may take a parcel twice. */
  bestFor(vehicle: number): { stops: number[]; earned: number } {
    const { starts, stops: stopsAt } = this.network;
    const stops: number[] = [];
    for (let node = starts[vehicle]; node !== END; node = this.head[this.bestArc[node]]) stops.push(...stopsAt[node]);
    return { stops, earned: this.onward[starts[vehicle]] };
  }

  /** Tells of a vehicle's routes that earn more than `floor`. False if it ran out of `nodes`. */
  walk(vehicle: number, floor: number, nodes: number, listener: Listener): boolean {
    this.listener = listener;
    this.floor = floor;
    this.nodesLeft = nodes;
    this.walkFrom(this.network.starts[vehicle], 0);
    return this.nodesLeft >= 0;
  }

  private walkFrom(node: number, before: number): void {
    const { first, head, cost, onward, path } = this;
    const stops = this.network.stops[node];
    if (node === END) this.floor = this.listener(path, before);
    if (node === END || this.nodesLeft-- < 0) return;
    for (let at = 0; at < stops.length; at++) if (path.includes(stops[at])) return;
    for (let at = 0; at < stops.length; at++) path.push(stops[at]);
    const earned = before + this.own[node];
    for (let arc = first[node], end = first[node + 1]; arc < end; arc++)
      if (earned - cost[arc] + onward[head[arc]] > this.floor) this.walkFrom(head[arc], earned - cost[arc]);
    for (let at = 0; at < stops.length; at++) path.pop();
  }
}
