import { type Graph, SLACK } from "../graph/graph.js";

/** Nodes from `graph.size` on are the starts, and then the dummy ends. */
export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly vehicle: number;
}

/** The arc set A for each vehicle, less the arcs that no route could use in time. (13) holds by leaving its arcs out. */
export function usableArcs(graph: Graph): Arc[] {
  const { size, visits, minutes, least, parcels, instance, carriage, stops } = graph;
  const arcs: Arc[] = [];
  instance.vehicles.forEach(({ window, maxDuration }, vehicle) => {
    const start = size + vehicle;
    const end = start + instance.vehicles.length;
    const opens = visits.map((visit, node) =>
      Math.max(visit.window.earliest, window.earliest + least.minutes[start][node]),
    );
    const closes = visits.map(
      (visit, node) =>
        Math.min(visit.window.latest, window.latest - visit.duration - least.minutes[node][start]) + SLACK,
    );
    const nodes = [...visits.keys()].filter((node) => opens[node] <= closes[node] && graph.suits(vehicle, node));
    arcs.push({ from: start, to: end, vehicle });
    for (const from of nodes) {
      const { kind } = stops[from];
      if (carriage.mayFollow(undefined, kind) && window.earliest + minutes[start][from] <= closes[from])
        arcs.push({ from: start, to: from, vehicle });
      if (carriage.mayFollow(kind, undefined) && minutes[from][start] < Infinity) arcs.push({ from, to: end, vehicle });
      for (const to of nodes) {
        if (
          from === to ||
          !carriage.mayFollow(kind, stops[to].kind) ||
          (graph.isDelivery(from) && to === from - parcels)
        )
          continue;
        const inTime = opens[from] + visits[from].duration + minutes[from][to] <= closes[to];
        const shortestShift = least.minutes[start][from] + opens[to] + visits[to].duration - closes[from];
        if (inTime && shortestShift <= maxDuration + SLACK) arcs.push({ from, to, vehicle });
      }
    }
  });
  return arcs;
}
