import { SLACK } from "../graph/graph.js";
import type { VehicleClass } from "../graph/vehicle-classes.js";
import type { Network } from "./network.js";

/** Sets of passengers, in order of time, such that every route keeps to one of them. Undefined if times do not fix their order. */
export function shiftWindows({ graph, order, tracked }: Network, rules: VehicleClass): number[][] | undefined {
  const { visits, passengers, parcels } = graph;
  const byTime = order.filter((node) => node < passengers && rules.suits[node]);
  const end = (node: number): number => visits[node].window.earliest + visits[node].duration;
  const mayPrecede = (a: number, b: number): boolean => end(a) <= visits[b].window.latest + SLACK;
  if (tracked.length > parcels || byTime.some((a, at) => byTime.slice(0, at).some((b) => mayPrecede(a, b))))
    return undefined;
  const windows: number[][] = [];
  for (const [at, first] of byTime.entries()) {
    const last = visits[first].window.latest + SLACK + rules.maxDuration;
    const window = byTime.slice(at).filter((node) => node === first || end(node) <= last);
    if (!windows.some((wider) => window.every((node) => wider.includes(node)))) windows.push(window);
  }
  return windows.length > 0 ? windows : [[]];
}
