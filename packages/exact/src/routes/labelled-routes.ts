import { bestPartition } from "../columns/partition.js";
import type { Context } from "../columns/prove.js";
import type { Certificate, Choice, Duals, Priced, PricedPath, RouteSpace } from "../columns/route-space.js";
import { GiveUp } from "../job/job.js";
import { Completion } from "./completion.js";
import { Labelling, type Pricing } from "./labelling.js";
import { Network } from "./network.js";
import { shiftWindows } from "./shift-windows.js";

interface Search {
  readonly beam: number;
  /** The states of the completion bounds, over all their layers; three million take about a second. */
  readonly states?: number;
  /** With fewer parcels, the next search costs less. */
  readonly fromParcels?: number;
}

const QUICK: readonly Search[] = [
  { beam: 8 },
  { beam: 40, states: 2e5, fromParcels: 8 },
  { beam: 100, states: 1.2e6, fromParcels: 12 },
];
const LEAST_STATES = 2.5e6;
/** Larger tables pay where labels abound. These are the states worth making for each label that a search has kept. */
const STATES_PER_LABEL = { quick: 90, complete: 20 };
const LEAST_PARCELS_COSTLY = 9;
/** Beyond this, the tables would follow too few of them to be of use. */
const MOST_PARCELS_COMPLETED = 18;
const COLUMNS_PER_ROUND = 150;
const MOST_COLUMNS = 300_000;

/** Exactly the routes that keep every rule, found by labelling each class of vehicles. */
export class LabelledRoutes implements RouteSpace {
  readonly searches: RouteSpace["searches"];
  readonly isCostly: boolean;
  private readonly network: Network;
  private readonly windows: readonly (number[][] | undefined)[];
  private readonly completion: Completion | undefined;
  private readonly layers: number;
  private complete: Search = { beam: Infinity, states: LEAST_STATES };
  private list: { prices: Float64Array; floor: number; margin: number; paths: readonly PricedPath[] } | undefined;

  constructor(private readonly context: Context) {
    const { graph } = context;
    const isCompleted = graph.parcels <= MOST_PARCELS_COMPLETED;
    this.network = new Network(graph);
    this.windows = this.network.classes.map((rules) => (isCompleted ? shiftWindows(this.network, rules) : undefined));
    this.completion = isCompleted ? new Completion(graph) : undefined;
    this.layers = this.windows.flat().reduce((sum, window) => sum + 1 + (window?.length ?? 0), 0);
    this.isCostly = graph.parcels >= LEAST_PARCELS_COSTLY;
    const quick = QUICK.filter(({ fromParcels = 0 }) => graph.parcels >= fromParcels);
    this.searches = [
      ...quick.map(
        (search) => (duals: Duals, floor: number) => this.price(duals, { floor }, search, COLUMNS_PER_ROUND),
      ),
      (duals, floor, margin) => {
        if (!this.isCostly || margin === undefined)
          return this.price(duals, { floor }, this.complete, COLUMNS_PER_ROUND);
        // A short list takes no longer than a search for the best route, and may save the next pass.
        return { paths: this.listed(duals, 0, margin).slice(0, COLUMNS_PER_ROUND), isComplete: true };
      },
    ];
  }

  bestWithin(certificate: Certificate, margin: number): Choice {
    const { highs, graph, deadline } = this.context;
    const paths = this.listed(certificate, certificate.most, margin);
    return bestPartition(highs, graph, { paths, certificate, margin }, deadline);
  }

  /** At least the routes within `margin` of `most`, the best first. */
  private listed(duals: Duals, most: number, margin: number): readonly PricedPath[] {
    const { list } = this;
    if (list?.prices === duals.prices && list.margin >= margin && list.floor <= most - margin) return list.paths;
    const wanted = { floor: most - margin, margin };
    const { paths } = this.price(duals, wanted, this.complete, MOST_COLUMNS);
    if (paths.length >= MOST_COLUMNS) throw new GiveUp("there are too many routes to hold in memory");
    this.list = { ...wanted, prices: duals.prices, paths: paths.toSorted((a, b) => b.value - a.value) };
    return this.list.paths;
  }

  /** At most `most` routes for each class and window. */
  private price({ prices }: Duals, wanted: Pick<Pricing, "floor" | "margin">, search: Search, most: number): Priced {
    const { network, completion } = this;
    const { graph, deadline } = this.context;
    const { beam, states = 0 } = search;
    const prizes = graph.prizesAt(prices);
    const pricing = { ...wanted, beam, prizes, tolls: prices.subarray(graph.passengers + graph.parcels), deadline };
    let [isComplete, labels] = [true, 0];
    const paths = network.classes.flatMap((rules, index) =>
      ((states > 0 && this.windows[index]) || [undefined]).flatMap((window) => {
        if (window) completion?.fill({ window, prizes, end: rules.end, states: states / this.layers }, deadline);
        const labelling = new Labelling(network, rules, pricing, window && completion);
        const found = labelling.routes(most);
        isComplete &&= !labelling.wasCut;
        labels += labelling.labelCount;
        return found;
      }),
    );
    const worthwhile = labels * STATES_PER_LABEL[beam < Infinity ? "quick" : "complete"];
    this.complete = { beam: Infinity, states: Math.max(this.complete.states ?? 0, worthwhile) };
    return { paths, isComplete };
  }
}
