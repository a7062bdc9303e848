import type { Graph } from "../graph.js";
import { Completion, shiftWindows } from "./completion.js";
import { Labelling, type PricedPath, type Pricing } from "./labelling.js";
import type { Duals } from "./master.js";
import { Network } from "./network.js";

export interface Priced {
  readonly paths: readonly PricedPath[];
  /** Whether no route with a higher reduced profit can have been missed. */
  readonly isComplete: boolean;
}

/** Labels every class of vehicles under one set of dual prices. */
export class Pricer {
  private readonly network: Network;
  private readonly windows: readonly (number[][] | undefined)[];
  private completion: Completion | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly deadline: number,
  ) {
    this.network = new Network(graph);
    this.windows = this.network.classes.map((rules) => shiftWindows(this.network, rules));
  }

  /** Returns at most `most` routes for each class and window. A narrow beam goes without the costly completion bounds. */
  price({ prices }: Duals, wanted: Pick<Pricing, "floor" | "beam" | "margin">, most: number, bounded: boolean): Priced {
    const { graph, network, deadline } = this;
    const requests = graph.passengers + graph.parcels;
    const prizes = Float64Array.from(
      graph.visits,
      ({ revenue }, node) => revenue - (node < requests ? prices[node] : 0),
    );
    const pricing = { ...wanted, prizes, tolls: prices.subarray(requests), deadline };
    let isComplete = true;
    const paths = network.classes.flatMap((rules, index) =>
      ((bounded && this.windows[index]) || [undefined]).flatMap((window) => {
        const labelling = new Labelling(network, rules, pricing, window && this.completionFor(window, prizes));
        const found = labelling.routes(most);
        isComplete &&= !labelling.wasCut;
        return found;
      }),
    );
    return { paths, isComplete };
  }

  private completionFor(window: readonly number[], prizes: Float64Array): Completion {
    this.completion ??= new Completion(this.network);
    this.completion.fill(window, prizes, this.deadline);
    return this.completion;
  }
}
