import type { PricedPath } from "../columns/route-space.js";
import type { BlockGraph } from "./block-graph.js";

const NONE = -1;

/** Under one set of prices, the best way on from each block and the best way to it. They may take a parcel twice. */
export class BestPaths {
  /** By block: its own reduced profit, and the most that a path gains from it on, and up to its end. */
  readonly own: Float64Array;
  readonly onward: Float64Array;
  readonly upTo: Float64Array;
  private readonly next: Int32Array;
  /** A block, or `~vehicle`. */
  private readonly previous: Int32Array;

  constructor(
    private readonly network: BlockGraph,
    prizes: Float64Array,
    tolls: Float64Array,
  ) {
    const { blocks, rules } = network;
    this.own = Float64Array.from(blocks, ({ nodes, cost }) => nodes.reduce((sum, node) => sum + prizes[node], -cost));
    this.onward = new Float64Array(blocks.length);
    this.upTo = new Float64Array(blocks.length).fill(-Infinity);
    this.next = new Int32Array(blocks.length);
    this.previous = new Int32Array(blocks.length);
    const costs = new Float64Array(blocks.length);
    for (let block = blocks.length - 1; block >= 0; block--) this.lookOnward(block, costs);
    for (let block = 0; block < blocks.length; block++) {
      for (const vehicle of rules.vehicles) {
        const gain = -tolls[vehicle] - network.costToBegin(vehicle, block);
        if (gain > this.upTo[block]) [this.upTo[block], this.previous[block]] = [gain, ~vehicle];
      }
      this.handOn(block, costs);
    }
  }

  /** The reduced profit of the best path through a block. */
  through(block: number): number {
    return this.upTo[block] + this.onward[block] - this.own[block];
  }

  pathThrough(block: number): PricedPath {
    const { next, previous } = this;
    const order = [block];
    while (previous[order[0]] >= 0) order.unshift(previous[order[0]]);
    for (let later = next[block]; later !== NONE; later = next[later]) order.push(later);
    const nodes = order.flatMap((one) => this.network.blocks[one].nodes);
    return { vehicle: ~previous[order[0]], nodes, value: this.through(block) };
  }

  private lookOnward(block: number, costs: Float64Array): void {
    const { network, onward } = this;
    let best = -network.costToEnd(block);
    let chosen = NONE;
    network.costsFrom(block, costs);
    for (let later = network.firstLater[block]; later < costs.length; later++) {
      if (onward[later] - costs[later] <= best) continue;
      best = onward[later] - costs[later];
      chosen = later;
    }
    onward[block] = this.own[block] + best;
    this.next[block] = chosen;
  }

  private handOn(block: number, costs: Float64Array): void {
    const { network, upTo, previous } = this;
    upTo[block] += this.own[block];
    const gain = upTo[block];
    network.costsFrom(block, costs);
    for (let later = network.firstLater[block]; later < costs.length; later++) {
      if (gain - costs[later] <= upTo[later]) continue;
      upTo[later] = gain - costs[later];
      previous[later] = block;
    }
  }
}
