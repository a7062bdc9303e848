import { checkRoutes, type Plan } from "@sarp/model";
import type { Graph, Path } from "../graph/graph.js";
import type { Constraint, Term } from "../highs/linear-model.js";
import type { Arc } from "./arcs.js";

/** A plan as values of the x variables. */
export function valuesOf(graph: Graph, arcs: readonly Arc[], plan: Plan): number[] {
  const { vehicles } = graph.instance;
  const paths = graph.toPaths(plan);
  const tours = vehicles.map((_, vehicle) => {
    const nodes = paths.find((path) => path.vehicle === vehicle)?.nodes ?? [];
    return [graph.size + vehicle, ...nodes, graph.size + vehicles.length + vehicle];
  });
  return arcs.map(({ from, to, vehicle }) =>
    Number(tours[vehicle].includes(from) && tours[vehicle][tours[vehicle].indexOf(from) + 1] === to),
  );
}

export function planFrom(graph: Graph, arcs: readonly Arc[], values: Float64Array): Plan {
  return graph.toPlan(toursOf(graph, arcs, values).filter(({ nodes }) => nodes.length > 0));
}

/** For each vehicle whose arcs are not one route that the checker passes, a row that forbids having them all. */
export function cutsAgainst(graph: Graph, arcs: readonly Arc[], values: Float64Array): Constraint[] {
  return toursOf(graph, arcs, values).flatMap((tour): Constraint[] => {
    const { nodes, used } = tour;
    const hasLoop = used.length > nodes.length + 1;
    const { violations } = checkRoutes(graph.instance, graph.toPlan([tour]).routes);
    if (!hasLoop && violations.length === 0) return [];
    return [{ name: "", terms: used.map((x): Term => [x, 1]), relation: "<=", limit: used.length - 1 }];
  });
}

/** By vehicle: the way from its start, and all its x variables that are 1. */
function toursOf(graph: Graph, arcs: readonly Arc[], values: Float64Array): (Path & { used: number[] })[] {
  const chosen = [...arcs.keys()].filter((x) => values[x] > 0.5);
  return graph.instance.vehicles.map((_, vehicle) => {
    const used = chosen.filter((x) => arcs[x].vehicle === vehicle);
    const next = new Map(used.map((x) => [arcs[x].from, arcs[x].to]));
    const nodes: number[] = [];
    const after = (node: number): number => next.get(node) ?? Infinity;
    for (let node = after(graph.size + vehicle); node < graph.size && !nodes.includes(node); node = after(node))
      nodes.push(node);
    return { vehicle, nodes, used };
  });
}
