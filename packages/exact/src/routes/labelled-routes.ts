import { bestPartition } from "../columns/partition.js";
import type { Context } from "../columns/prove.js";
import type { Certificate, Choice, Duals, Priced, RouteSpace } from "../columns/route-space.js";
import { GiveUp } from "../job.js";
import type { VehicleClass } from "../vehicle-classes.js";
import { Completion, shiftWindows } from "./completion.js";
import { Labelling, type Pricing } from "./labelling.js";
import { Network } from "./network.js";

/** Searches without the costly completion bounds. With fewer parcels, those cost less than the wider beam. */
const QUICK = [{ beam: 8 }, { beam: 60, fromParcels: 8 }];
/** With the bounds, this beam goes first. */
const WIDE_BEAM = 500;
const COLUMNS_PER_ROUND = 150;
const MOST_COLUMNS = 300_000;

/** Exactly the routes that keep every rule, found by labelling each class of vehicles. */
export class LabelledRoutes implements RouteSpace {
  readonly searches: RouteSpace["searches"];
  private readonly network: Network;
  private readonly windows: readonly (number[][] | undefined)[];
  private completion: Completion | undefined;

  constructor(private readonly context: Context) {
    this.network = new Network(context.graph);
    this.windows = this.network.classes.map((rules) => shiftWindows(this.network, rules));
    const quick = QUICK.filter(({ fromParcels = 0 }) => context.graph.parcels >= fromParcels);
    this.searches = [
      ...quick.map(
        ({ beam }) =>
          (duals: Duals, floor: number) =>
            this.price(duals, { floor }, [beam], COLUMNS_PER_ROUND),
      ),
      (duals, floor) => this.price(duals, { floor }, [WIDE_BEAM, Infinity], COLUMNS_PER_ROUND),
    ];
  }

  bestWithin(certificate: Certificate, margin: number): Choice {
    const { highs, graph, deadline } = this.context;
    const { paths } = this.price(certificate, { floor: certificate.most - margin, margin }, [Infinity], MOST_COLUMNS);
    if (paths.length >= MOST_COLUMNS) throw new GiveUp("there are too many routes to hold in memory");
    return bestPartition(highs, graph, { paths, certificate, margin }, deadline);
  }

  /** At most `most` routes for each class and window. A beam is tried only if the one before it found nothing worth having. */
  private price(
    { prices }: Duals,
    wanted: Pick<Pricing, "floor" | "margin">,
    beams: readonly number[],
    most: number,
  ): Priced {
    const { network } = this;
    const { graph, deadline } = this.context;
    const [prizes, tolls] = [graph.prizesAt(prices), prices.subarray(graph.passengers + graph.parcels)];
    let isComplete = true;
    const paths = network.classes.flatMap((rules, index) =>
      ((beams.includes(Infinity) && this.windows[index]) || [undefined]).flatMap((window) => {
        const completion = window && this.completionFor(rules, window, prizes);
        for (let tried = 0; ; tried++) {
          const labelling = new Labelling(
            network,
            rules,
            { ...wanted, beam: beams[tried], prizes, tolls, deadline },
            completion,
          );
          const found = labelling.routes(most);
          if (labelling.wasCut && tried + 1 < beams.length && !(found[0]?.value > -wanted.floor)) continue;
          isComplete &&= !labelling.wasCut;
          return found;
        }
      }),
    );
    return { paths, isComplete };
  }

  private completionFor(rules: VehicleClass, window: readonly number[], prizes: Float64Array): Completion {
    this.completion ??= new Completion(this.network);
    this.completion.fill(rules, window, prizes, this.context.deadline);
    return this.completion;
  }
}
