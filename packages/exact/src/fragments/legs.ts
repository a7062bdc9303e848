import { travelTime } from "@sarp/model";
import { type Graph, SLACK } from "../graph/graph.js";

/** The graph's legs that some plan could drive, with the windows that a parcel's two stops leave each other. */
export class Legs {
  /** By stop or start: when a vehicle can drive on from it. By stop: by when it must be reached. */
  readonly ready: Float64Array;
  readonly due: Float64Array;
  /** By the stop reached, then by the stop or start left; ∞ where no plan has that leg. */
  readonly costTo: readonly Float64Array[];
  readonly minutesTo: readonly Float64Array[];
  /** By stop: the cheapest leg to a vehicle's end. */
  readonly costToEnd: Float64Array;

  constructor(readonly graph: Graph) {
    const { visits, stops, size, passengers, parcels, cost, minutes, carriage, instance } = graph;
    const { vehicles } = instance;
    const closes = Math.max(...vehicles.map(({ window }) => window.latest));
    const opens = Math.min(...vehicles.map(({ window }) => window.earliest));
    const shift = Math.max(...vehicles.map(({ maxDuration }) => maxDuration)) + 2 * SLACK;
    const ready = Float64Array.from([
      ...visits.map(({ window, duration }) => Math.max(opens, window.earliest) + duration),
      ...vehicles.map(({ window }) => window.earliest),
    ]);
    const due = Float64Array.from(visits, ({ window, duration }) => Math.min(window.latest, closes - duration) + SLACK);
    // Where legs are rounded or given, or a ride beats the road, a way by other stops may be quicker.
    const isStraight =
      (instance.travel.metric === "euclidean" || instance.travel.metric === "haversine") &&
      visits.every(({ entry, exit, duration }) => duration >= travelTime(instance, entry, exit));
    for (let pickup = passengers; pickup < passengers + parcels; pickup++) {
      const delivery = pickup + parcels;
      const between = isStraight ? minutes[pickup][delivery] : 0;
      ready[delivery] = Math.max(ready[delivery], ready[pickup] + between + visits[delivery].duration);
      due[pickup] = Math.min(due[pickup], due[delivery] - between - visits[pickup].duration);
    }
    const kinds = [undefined, "passenger", "pickup", "delivery"] as const;
    const follows = kinds.map((first) => kinds.map((second) => carriage.mayFollow(first, second)));
    const kindOf = Int8Array.from(ready, (_, node) => kinds.indexOf(stops[node]?.kind));
    const isUsable = (from: number, to: number): boolean => {
      if (from === to || ready[from] + minutes[from][to] > due[to] || !follows[kindOf[from]][kindOf[to]]) return false;
      if (from >= size) return graph.suits(from - size, to);
      const { vehicle } = visits[from];
      if (vehicle !== undefined && !graph.suits(vehicle, to)) return false;
      return ready[to] - due[from] <= shift && !(graph.isPickup(to) && from === to + parcels);
    };
    [this.ready, this.due] = [ready, due];
    this.costTo = visits.map((_, to) => ready.map((_, from) => (isUsable(from, to) ? cost[from][to] : Infinity)));
    this.minutesTo = visits.map((_, to) => ready.map((_, from) => minutes[from][to]));
    this.costToEnd = due.map((_, from) =>
      follows[kindOf[from]][0] ? Math.min(...cost[from].subarray(size)) : Infinity,
    );
  }
}
