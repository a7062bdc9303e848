import { FORBIDDEN } from "@sarp/model";
import type { PricedPath } from "../columns/route-space.js";
import { SLACK } from "../graph/graph.js";
import type { VehicleClass } from "../graph/vehicle-classes.js";
import { GiveUp, TIME_IS_UP } from "../job/job.js";
import type { Completion } from "./completion.js";
import { Front } from "./front.js";
import { Labels } from "./labels.js";
import type { Network } from "./network.js";

const MOST_LABELS = 6e6;

export interface Pricing {
  /** By node: revenue less the request's dual price. */
  readonly prizes: Float64Array;
  /** By vehicle: its dual price. */
  readonly tolls: Float64Array;
  /** Only routes whose reduced profit is above this are wanted. */
  readonly floor: number;
  /** Keeps this many labels at a node in each sweep, which is quick and proves nothing. */
  readonly beam?: number;
  /** See `Front`. */
  readonly margin?: number;
  readonly deadline: number;
}

/** Finds the routes of highest reduced profit for one class of vehicles, by growing labels a stop at a time. */
export class Labelling {
  private readonly labels = new Labels();
  private readonly candidates = new Labels();
  /** By candidate: its value, with the most it can still gain or else the least that its deliveries will cost. */
  private readonly promise: number[] = [];
  private readonly lineages = new Map<number, number>();
  /** The labels that may end their route, with what it is then worth. */
  private readonly finished: { label: number; value: number }[] = [];
  wasCut = false;

  constructor(
    private readonly network: Network,
    private readonly rules: VehicleClass,
    private readonly pricing: Pricing,
    /** Keeps the routes to one window of passengers, and drops the labels that cannot reach the floor. */
    private readonly completion?: Completion,
  ) {}

  get labelCount(): number {
    return this.labels.count;
  }

  /** The best first. */
  routes(most: number): PricedPath[] {
    const { labels, network, finished } = this;
    const { order, bit, graph } = network;
    for (const vehicle of this.rules.vehicles) this.addStart(vehicle);
    const fronts = order.map(() => new Front(network, this.pricing.margin));
    const offered = new Int32Array(graph.size);
    // A sweep adds one tracked stop and then any passengers, so a label's rivals are nearly always there before it.
    for (let before = 0; before < labels.count; ) {
      before = labels.count;
      for (const node of order) {
        if (!this.rules.suits[node]) continue;
        if (node < graph.passengers && this.completion?.layerOf[node] === 0) continue;
        const until = bit[node] === 0 ? labels.count : before;
        this.candidates.count = 0;
        for (let label = offered[node]; label < until; label++) this.extend(label, node);
        offered[node] = until;
        this.settle(fronts[node]);
      }
    }
    finished.sort((a, b) => b.value - a.value);
    return finished.slice(0, most).map(({ label, value }) => {
      const [start, ...nodes] = labels.nodesOf(label);
      return { vehicle: start - graph.size, nodes, value };
    });
  }

  private addStart(vehicle: number): void {
    const { labels, rules } = this;
    const label = labels.add();
    labels.node[label] = this.network.graph.size + vehicle;
    labels.parent[label] = -1;
    labels.lineage[label] = -1 - vehicle;
    labels.value[label] = -this.pricing.tolls[vehicle];
    labels.ready[label] = rules.opens;
    labels.leaveBy[label] = rules.closes;
  }

  private extend(label: number, node: number): void {
    const { labels, candidates, rules, network } = this;
    const { graph, tourCost, tourMinutes } = network;
    const bit = network.bit[node];
    const isDelivery = graph.isDelivery(node);
    if (isDelivery ? (labels.aboard[label] & bit) === 0 : (labels.visited[label] & bit) !== 0) return;
    const { window, duration, loadChange } = graph.visits[node];
    const minutes = graph.minutes[labels.node[label]][node];
    const arrival = labels.ready[label] + minutes;
    const load = labels.load[label] + loadChange;
    if (arrival > window.latest + SLACK || load > rules.capacity) return;
    const ready = Math.max(arrival, window.earliest) + duration;
    const leaveBy = Math.min(labels.leaveBy[label], window.latest + SLACK - labels.shift[label] - minutes);
    const shift = Math.max(labels.shift[label] + minutes + duration, ready - leaveBy);
    const spare = Math.min(rules.closes - ready, rules.maxDuration - shift);
    if (spare < graph.least.minutes[node][rules.end]) return;
    const state = network.stateAfter(labels.state[label], node, labels.aboard[label] !== 0);
    if (state === FORBIDDEN) return;

    const aboard = node < graph.passengers ? labels.aboard[label] : labels.aboard[label] ^ bit;
    const value = labels.value[label] + this.pricing.prizes[node] - graph.cost[labels.node[label]][node];
    const { completion } = this;
    const visited = labels.visited[label] | bit;
    const layer = completion && node < graph.passengers ? completion.layerOf[node] : labels.layer[label];
    const hope = completion?.gain(layer, visited, aboard, node);
    if (hope !== undefined && value + hope <= this.pricing.floor) return;
    let costToFinish = aboard === 0 || !tourCost ? 0 : Infinity;
    let minutesToFinish = costToFinish;
    for (let left = aboard; left !== 0; left &= left - 1) {
      const parcel = 31 - Math.clz32(left & -left);
      const delivery = graph.passengers + graph.parcels + parcel;
      const least = graph.least.minutes[node][delivery];
      if (least > spare || ready + least > graph.visits[delivery].window.latest + SLACK) return;
      const leg = graph.least.cost[node][delivery];
      if (!tourCost || !tourMinutes) costToFinish = Math.max(costToFinish, leg);
      else {
        costToFinish = Math.min(costToFinish, leg + tourCost[aboard * graph.parcels + parcel]);
        minutesToFinish = Math.min(minutesToFinish, least + tourMinutes[aboard * graph.parcels + parcel]);
      }
    }
    if (minutesToFinish > spare + 1e-9) return;

    const child = candidates.add();
    // Where the shift cannot bind, forgetting it lets more labels be compared.
    const isShiftFree = rules.closes - rules.opens <= rules.maxDuration;
    candidates.node[child] = node;
    candidates.parent[child] = label;
    candidates.lineage[child] = bit === 0 ? this.lineageAfter(labels.lineage[label], node) : labels.lineage[label];
    candidates.layer[child] = layer;
    candidates.state[child] = state;
    candidates.visited[child] = visited;
    candidates.aboard[child] = aboard;
    candidates.value[child] = value;
    candidates.ready[child] = ready;
    candidates.shift[child] = isShiftFree ? 0 : shift;
    candidates.leaveBy[child] = isShiftFree ? rules.closes : leaveBy;
    candidates.load[child] = load;
    this.promise[child] = value + (hope ?? -costToFinish);
  }

  private lineageAfter(lineage: number, passenger: number): number {
    if (this.pricing.margin === undefined) return 0;
    const key = lineage * this.network.graph.size + passenger;
    if (!this.lineages.has(key)) this.lineages.set(key, this.lineages.size);
    return this.lineages.get(key) as number;
  }

  /** Keeps the candidates that nothing dominates, the most promising first. */
  private settle(front: Front): void {
    const { labels, candidates, promise } = this;
    const { beam = Infinity, deadline } = this.pricing;
    const ranked = Int32Array.from({ length: candidates.count }, (_, index) => index).sort(
      (a, b) => promise[b] - promise[a],
    );
    let kept = 0;
    for (let rank = 0; rank < ranked.length; rank++) {
      if (rank % 4096 === 0 && performance.now() > deadline) throw new GiveUp(TIME_IS_UP);
      if (front.dominates(candidates, ranked[rank])) continue;
      if (++kept > beam) {
        this.wasCut = true;
        return;
      }
      if (labels.count > MOST_LABELS) throw new GiveUp("there are too many routes to hold in memory");
      front.add(candidates, ranked[rank]);
      const label = labels.addCopy(candidates, ranked[rank]);
      if (labels.aboard[label] === 0) this.finish(label);
    }
  }

  private finish(label: number): void {
    const { labels, rules } = this;
    const { cost, minutes, carriage } = this.network.graph;
    const spare = Math.min(rules.closes - labels.ready[label], rules.maxDuration - labels.shift[label]);
    const value = labels.value[label] - cost[labels.node[label]][rules.end];
    const isInTime = minutes[labels.node[label]][rules.end] <= spare;
    if (value > this.pricing.floor && isInTime && carriage.mayEndIn(labels.state[label]))
      this.finished.push({ label, value });
  }
}
