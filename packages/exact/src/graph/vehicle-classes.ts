import { type Graph, SLACK } from "./graph.js";

/** Vehicles with the same rules. One search serves them all, since only their first legs differ. */
export interface VehicleClass {
  readonly vehicles: number[];
  /** The column of their end in the graph. */
  readonly end: number;
  /** By node: whether they may serve it. */
  readonly suits: readonly boolean[];
  readonly opens: number;
  readonly closes: number;
  readonly maxDuration: number;
  readonly capacity: number;
}

export function classesOf(graph: Graph): VehicleClass[] {
  const classes = new Map<string, VehicleClass>();
  graph.instance.vehicles.forEach(({ window, maxDuration, capacity = Infinity, end }, vehicle) => {
    const rules = {
      suits: graph.visits.map((_, node) => graph.suits(vehicle, node)),
      opens: window.earliest,
      closes: window.latest + SLACK,
      maxDuration: maxDuration + SLACK,
      capacity: capacity + SLACK,
    };
    const key = [end, ...Object.values(rules)].join();
    if (!classes.has(key)) classes.set(key, { ...rules, end: graph.size + vehicle, vehicles: [] });
    classes.get(key)?.vehicles.push(vehicle);
  });
  return [...classes.values()];
}
