import { isRequiredRow } from "../columns/master.js";
import type { Context } from "../columns/prove.js";
import type { Certificate, Choice, Duals, Priced, RouteSpace } from "../columns/route-space.js";
import type { Path } from "../graph/graph.js";
import { classesOf } from "../graph/vehicle-classes.js";
import { type Constraint, doubtIn, type LinearModel, solveMip, type Term } from "../highs/linear-model.js";
import { GiveUp, TIME_IS_UP } from "../job/job.js";
import { BestPaths } from "./best-paths.js";
import { type Block, BlockGraph } from "./block-graph.js";

const MOST_ARCS = 400_000;

/** From a vehicle's start, given by its number, or from a block; to a block, or to the end. */
interface Arc {
  readonly from: Block | number;
  readonly to: Block | undefined;
  /** With the reduced profit of the block that it leads to. */
  readonly value: number;
}

/** Routes as paths over blocks, with a graph for each class of vehicles. They know nothing of the longest shift. */
export class BlockRoutes implements RouteSpace {
  readonly searches = [(duals: Duals, floor: number): Priced => this.price(duals, floor)];
  readonly isCostly = false;
  private readonly networks: readonly BlockGraph[];

  constructor(private readonly context: Context) {
    this.networks = classesOf(context.graph).map((rules) => new BlockGraph(context.graph, rules));
  }

  /** A flow over the arcs that some path within `margin` of the best one takes. */
  bestWithin(certificate: Certificate, margin: number): Choice {
    const { highs, deadline } = this.context;
    const arcs = this.networks.flatMap((network) => this.arcsAbove(network, certificate, certificate.most - margin));
    const model = this.flowOver(arcs, certificate);
    const values = solveMip(highs, model, certificate.bound - margin - certificate.total, deadline);
    return { paths: values && pathsOf(arcs.filter((_, index) => values[index] > 0.5)), doubt: doubtIn(model) };
  }

  /** The best path through each request, which makes for unlike columns. */
  private price(duals: Duals, floor: number): Priced {
    const paths = this.networks.flatMap((network) => {
      const best = this.bestPaths(network, duals);
      const blockFor = new Map<number, number>();
      for (const [block, { nodes }] of network.blocks.entries()) {
        for (const node of best.through(block) > floor ? nodes : []) {
          const rival = blockFor.get(node);
          if (rival === undefined || best.through(block) > best.through(rival)) blockFor.set(node, block);
        }
      }
      return [...new Set(blockFor.values())].map((block) => best.pathThrough(block));
    });
    return { paths, isComplete: true };
  }

  private bestPaths(network: BlockGraph, { prices }: Duals): BestPaths {
    const { graph, deadline } = this.context;
    if (performance.now() > deadline) throw new GiveUp(TIME_IS_UP);
    return new BestPaths(network, graph.prizesAt(prices), prices.subarray(graph.passengers + graph.parcels));
  }

  private arcsAbove(network: BlockGraph, duals: Duals, floor: number): Arc[] {
    const { graph } = this.context;
    const { blocks, rules, firstLater } = network;
    const best = this.bestPaths(network, duals);
    const { own, upTo, onward } = best;
    const costs = new Float64Array(blocks.length);
    const arcs: Arc[] = [];
    for (const [at, block] of blocks.entries()) {
      if (best.through(at) < floor) continue;
      for (const vehicle of rules.vehicles) {
        const cost = duals.prices[graph.passengers + graph.parcels + vehicle] + network.costToBegin(vehicle, at);
        if (onward[at] - cost >= floor) arcs.push({ from: vehicle, to: block, value: own[at] - cost });
      }
      if (upTo[at] - network.costToEnd(at) >= floor)
        arcs.push({ from: block, to: undefined, value: -network.costToEnd(at) });
      network.costsFrom(at, costs);
      for (let later = firstLater[at]; later < blocks.length; later++) {
        if (upTo[at] - costs[later] + onward[later] >= floor)
          arcs.push({ from: block, to: blocks[later], value: own[later] - costs[later] });
      }
      if (arcs.length > MOST_ARCS) throw new GiveUp("there are too many routes to hold in memory");
    }
    return arcs;
  }

  /** In reduced profits, which stay small however large the fares are. A last variable for each row leaves it unused. */
  private flowOver(arcs: readonly Arc[], { prices }: Duals): LinearModel {
    const { graph } = this.context;
    const requests = graph.passengers + graph.parcels;
    const rows = Array.from(prices, (_, row): Term[] => [[arcs.length + row, 1]]);
    const balances = new Map<Block, Term[]>();
    const balanceOf = (block: Block): Term[] => balances.get(block) ?? (balances.set(block, []).get(block) as Term[]);
    for (const [index, { from, to }] of arcs.entries()) {
      if (typeof from === "number") rows[requests + from].push([index, 1]);
      else balanceOf(from).push([index, -1]);
      if (to) balanceOf(to).push([index, 1]);
      for (const node of to?.nodes ?? []) if (node < requests) rows[node].push([index, 1]);
    }
    const equal =
      (limit: number) =>
      (terms: readonly Term[]): Constraint => ({ name: "", terms, relation: "=", limit });
    const binary = { name: "", lower: 0, upper: 1, isInteger: true };
    return {
      variables: [
        ...arcs.map(({ value }) => ({ ...binary, objective: value })),
        ...Array.from(prices, (price, row) =>
          isRequiredRow(graph, row) ? { ...binary, upper: 0, objective: 0 } : { ...binary, objective: -price },
        ),
      ],
      constraints: [...rows.map(equal(1)), ...[...balances.values()].map(equal(0))],
    };
  }
}

function pathsOf(arcs: readonly Arc[]): Path[] {
  const next = new Map(arcs.map(({ from, to }) => [from, to]));
  return arcs.flatMap(({ from: vehicle, to }) => {
    if (typeof vehicle !== "number") return [];
    const nodes: number[] = [];
    for (let block = to; block; block = next.get(block)) nodes.push(...block.nodes);
    return [{ vehicle, nodes }];
  });
}
