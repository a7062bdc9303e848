import { type Graph, SLACK } from "../graph.js";

/** Nodes from `graph.size` on are the starts, and then the dummy ends. */
export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly vehicle: number;
}

/** The arc set A for each vehicle, less the arcs that no route could use in time. (13) holds by leaving its arcs out. */
export function usableArcs(graph: Graph): Arc[] {
  const { size, visits, minutes, leastMinutes, parcels, instance } = graph;
  const arcs: Arc[] = [];
  instance.vehicles.forEach(({ window, maxDuration, capacity = Infinity }, vehicle) => {
    const start = size + vehicle;
    const end = start + instance.vehicles.length;
    const opens = visits.map((visit, node) =>
      Math.max(visit.window.earliest, window.earliest + leastMinutes[start][node]),
    );
    const closes = visits.map((visit) => Math.min(visit.window.latest, window.latest - visit.duration) + SLACK);
    const nodes = [...visits.keys()].filter(
      (node) => opens[node] <= closes[node] && Math.abs(visits[node].loadChange) <= capacity + SLACK,
    );
    arcs.push({ from: start, to: end, vehicle });
    for (const from of nodes) {
      if (!graph.isDelivery(from) && window.earliest + minutes[start][from] <= closes[from])
        arcs.push({ from: start, to: from, vehicle });
      if (!graph.isPickup(from)) arcs.push({ from, to: end, vehicle });
      for (const to of nodes) {
        if (from === to || (graph.isDelivery(from) && to === from - parcels)) continue;
        const inTime = opens[from] + visits[from].duration + minutes[from][to] <= closes[to];
        const shortestShift = leastMinutes[start][from] + opens[to] + visits[to].duration - closes[from];
        if (inTime && shortestShift <= maxDuration + SLACK) arcs.push({ from, to, vehicle });
      }
    }
  });
  return arcs;
}
