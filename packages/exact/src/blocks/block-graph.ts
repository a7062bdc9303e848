import { type Graph, SLACK } from "../graph/graph.js";
import type { VehicleClass } from "../graph/vehicle-classes.js";

/** Each pricing looks at every pair. */
const MOST_BLOCKS = 12_000;

/** A ride, alone or with a parcel. */
export interface Block {
  readonly ride: number;
  readonly nodes: readonly number[];
  /** Of the legs within it. */
  readonly cost: number;
  /** It must begin by `due`, and is over at `ready` at the earliest. */
  readonly due: number;
  readonly ready: number;
}

/** Whether routes are strings of blocks, and the rides' windows are too narrow for two orders of the same rides. */
export function hasBlocks({ carriage: { blocks }, passengers, parcels, visits }: Graph): boolean {
  if (!blocks || passengers * (1 + parcels * (blocks.length - 1)) > MOST_BLOCKS) return false;
  return visits
    .slice(0, passengers)
    .every(({ window, duration }) => window.earliest + duration > window.latest + SLACK);
}

/**
 * Whether every path over the blocks keeps all rules, if it takes no parcel twice. A ride at a fixed time ends its block
 * at a fixed time, so only the length of the shift could link one block to any but the next.
 */
export function blocksSuffice({ passengers, visits, instance }: Graph): boolean {
  return (
    visits.slice(0, passengers).every(({ window }) => window.earliest === window.latest) &&
    instance.vehicles.every(({ window, maxDuration }) => window.latest - window.earliest <= maxDuration)
  );
}

/** The blocks that one class of vehicles can drive. Every path over them goes by rising numbers. */
export class BlockGraph {
  readonly blocks: readonly Block[];
  /** By block: the first block of a later ride. */
  readonly firstLater: Int32Array;
  private readonly entry: Int32Array;
  private readonly due: Float64Array;

  constructor(
    private readonly graph: Graph,
    readonly rules: VehicleClass,
  ) {
    const { passengers, parcels, visits, carriage } = graph;
    const endOf = (ride: number): number => visits[ride].window.earliest + visits[ride].duration;
    const blocks: Block[] = [];
    const firstLater: number[] = [];
    for (const ride of [...Array(passengers).keys()].sort((a, b) => endOf(a) - endOf(b))) {
      for (const word of carriage.blocks ?? []) {
        for (let parcel = 0; parcel < (word === "r" ? 1 : parcels); parcel++) {
          const nodeOf = { r: ride, P: passengers + parcel, D: passengers + parcels + parcel };
          const block = this.blockOf(
            ride,
            [...word].map((letter) => nodeOf[letter as keyof typeof nodeOf]),
          );
          if (block) blocks.push(block);
        }
      }
      while (firstLater.length < blocks.length) firstLater.push(blocks.length);
    }
    this.blocks = blocks;
    this.firstLater = Int32Array.from(firstLater);
    this.entry = Int32Array.from(blocks, ({ nodes }) => nodes[0]);
    this.due = Float64Array.from(blocks, ({ due }) => due);
  }

  /** These three costs are ∞ where the leg cannot be in time. */
  costToBegin(vehicle: number, block: number): number {
    const { cost, minutes, size } = this.graph;
    const [start, entry] = [size + vehicle, this.entry[block]];
    return this.rules.opens + minutes[start][entry] <= this.due[block] ? cost[start][entry] : Infinity;
  }

  costToEnd(block: number): number {
    const { cost, minutes } = this.graph;
    const { nodes, ready } = this.blocks[block];
    const { end, closes } = this.rules;
    const exit = nodes[nodes.length - 1];
    return ready + minutes[exit][end] <= closes ? cost[exit][end] : Infinity;
  }

  /** Writes the cost of the leg to each block from `firstLater` on. */
  costsFrom(block: number, into: Float64Array): void {
    const { entry, due } = this;
    const { nodes, ready } = this.blocks[block];
    const cost = this.graph.cost[nodes[nodes.length - 1]];
    const minutes = this.graph.minutes[nodes[nodes.length - 1]];
    for (let next = this.firstLater[block]; next < entry.length; next++)
      into[next] = ready + minutes[entry[next]] <= due[next] ? cost[entry[next]] : Infinity;
  }

  private blockOf(ride: number, nodes: readonly number[]): Block | undefined {
    const { visits, cost: costs, minutes } = this.graph;
    let [cost, busy, ready, due] = [0, 0, this.rules.opens, Infinity];
    for (const [at, node] of nodes.entries()) {
      const { window, duration } = visits[node];
      const leg = at === 0 ? 0 : minutes[nodes[at - 1]][node];
      if (!this.rules.suits[node] || ready + leg > window.latest + SLACK) return undefined;
      cost += at === 0 ? 0 : costs[nodes[at - 1]][node];
      due = Math.min(due, window.latest + SLACK - busy - leg);
      busy += leg + duration;
      ready = Math.max(ready + leg, window.earliest) + duration;
    }
    return ready <= this.rules.closes ? { ride, nodes, cost, due, ready } : undefined;
  }
}
