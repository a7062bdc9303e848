import { allStops, type Instance, visitOf } from "@sarp/model";
import { type Graph, SLACK } from "../graph/graph.js";
import { classesOf, type VehicleClass } from "../graph/vehicle-classes.js";

/** A label's sets are the bits of one small integer. */
export const MOST_TRACKED = 30;
const MOST_PARCELS_TOURED = 16;

/** A route could return to a passenger whose window outlasts the ride, so a label must remember those, and parcels. */
export function trackedRequests(instance: Instance): number[] {
  const [n, m] = [instance.passengers.length, instance.parcels.length];
  const flexible = allStops(instance)
    .slice(0, n)
    .flatMap((stop, node) => {
      const { window, duration } = visitOf(instance, stop);
      return window.earliest + duration <= window.latest + SLACK ? [node] : [];
    });
  return [...Array.from({ length: m }, (_, parcel) => n + parcel), ...flexible];
}

/** The graph as labelling needs it. Parcel j is bit j. */
export class Network {
  readonly tracked: readonly number[];
  /** By node; 0 for a passenger who is not tracked. */
  readonly bit: Int32Array;
  /** Tracked stops first, then the other passengers by time. */
  readonly order: readonly number[];
  readonly classes: readonly VehicleClass[];
  /** By parcel: see `Graph.costOfSkipping`. */
  readonly skipCost: Float64Array;
  /** At `aboard * parcels + first`: the least to deliver a set of parcels from the first of them on, windows aside. */
  readonly tourCost: Float64Array | undefined;
  readonly tourMinutes: Float64Array | undefined;
  /** At `2 * (state * size + node) + isLoaded`. */
  private readonly states: Int8Array;

  constructor(readonly graph: Graph) {
    const { passengers, parcels, visits, instance } = graph;
    this.tracked = trackedRequests(instance);
    this.bit = new Int32Array(graph.size);
    this.tracked.forEach((node, position) => {
      this.bit[node] = 1 << position;
      if (node >= passengers) this.bit[node + parcels] = 1 << position;
    });
    const time = (node: number): number => (this.bit[node] ? -Number.MAX_VALUE : visits[node].window.earliest);
    this.order = [...visits.keys()].sort((a, b) => Math.sign(time(a) - time(b)));
    this.skipCost = Float64Array.from({ length: parcels }, (_, parcel) =>
      graph.costOfSkipping(passengers + parcels + parcel),
    );
    this.classes = classesOf(graph);
    this.states = Int8Array.from({ length: 2 * graph.carriage.stateCount * graph.size }, (_, at) =>
      graph.carriage.after(Math.floor(at / 2 / graph.size), graph.stops[(at >> 1) % graph.size].kind, at % 2 === 1),
    );
    if (parcels > MOST_PARCELS_TOURED) return;
    this.tourCost = this.deliveryTours(graph.least.cost, () => 0);
    this.tourMinutes = this.deliveryTours(graph.least.minutes, (delivery) => visits[delivery].duration);
  }

  /** By the carriage rule. */
  stateAfter(state: number, node: number, isLoaded: boolean): number {
    return this.states[2 * (state * this.graph.size + node) + Number(isLoaded)];
  }

  /** Held and Karp's recursion. */
  private deliveryTours(legs: readonly Float64Array[], tollAt: (delivery: number) => number): Float64Array {
    const { parcels, passengers } = this.graph;
    const firstDelivery = passengers + parcels;
    const tours = new Float64Array(2 ** parcels * parcels);
    for (let set = 1; set < 2 ** parcels; set++) {
      for (let first = 0; first < parcels; first++) {
        const rest = set ^ (1 << first);
        if (rest > set) continue;
        let least = rest === 0 ? 0 : Infinity;
        for (let left = rest; left !== 0; left &= left - 1) {
          const second = 31 - Math.clz32(left & -left);
          least = Math.min(least, legs[firstDelivery + first][firstDelivery + second] + tours[rest * parcels + second]);
        }
        tours[set * parcels + first] = least + tollAt(firstDelivery + first);
      }
    }
    return tours;
  }
}
