import type { Plan } from "@sarp/model";
import type { Highs } from "highs";
import type { Graph, Path } from "../graph/graph.js";
import { doubtIn, EXACT_MIP, incumbentOf, withHighs } from "../highs/linear-model.js";
import { GiveUp, type Report, TIME_IS_UP } from "../job/job.js";
import type { Arc } from "./arcs.js";
import { Formulation } from "./formulation.js";

/** Solves the paper's MILP, starting from `plan`. */
export function proveByMilp(
  highs: Highs,
  graph: Graph,
  plan: Plan | undefined,
  deadline: number,
  report: Report,
): void {
  const model = new Formulation(graph);
  // Amounts of money this small drown in HiGHS's own tolerances.
  const specks = model.variables.map(({ objective }) => Math.abs(objective)).filter((amount) => amount < 1e-4);
  const doubt = specks.reduce((sum, amount) => sum + amount, doubtIn(model));
  const { callbackType, modelStatus } = highs.constants;
  const reportPlan = (values: Float64Array | undefined): undefined => {
    if (values)
      report({
        plan: graph.toPlan(
          pathsOf(
            graph,
            model.arcs.filter((_, x) => values[x] > 0.5),
          ),
        ),
      });
  };
  let lowest = Infinity;
  const reportBound = (bound = Infinity): undefined => {
    if (!(bound < lowest && Number.isFinite(bound))) return;
    lowest = bound;
    report({ bound: bound + doubt });
  };
  withHighs(highs, model, deadline, (solver) => {
    solver.options.set(EXACT_MIP);
    if (plan && model.arcs.length > 0)
      solver.setSolution({
        indices: [...model.arcs.keys()],
        values: arcValues(graph, model.arcs, graph.toPaths(plan)),
      });
    const outcome = solver.run({
      [callbackType.mipImprovingSolution]: ({ data }) => reportPlan(data.mip_solution),
      // HiGHS also calls back from the run that completes the start, whose bound holds for that start alone.
      [callbackType.mipInterrupt]: ({ data }) =>
        Number(data.mip_node_count) > 0 ? reportBound(data.mip_dual_bound) : undefined,
    }).modelStatus;
    reportPlan(incumbentOf(solver));
    if (outcome === modelStatus.infeasible) report({ bound: -Infinity });
    else if (outcome === modelStatus.optimal) report({ bound: solver.getObjectiveValue() + doubt });
    else if (outcome === modelStatus.timeLimit) {
      reportBound(Number(solver.info.get("mip_dual_bound")));
      throw new GiveUp(TIME_IS_UP);
    } else throw new GiveUp(`HiGHS ended with status ${outcome}`);
  });
}

function arcValues(graph: Graph, arcs: readonly Arc[], paths: readonly Path[]): number[] {
  const { vehicles } = graph.instance;
  const tours = vehicles.map((_, vehicle) => {
    const nodes = paths.find((path) => path.vehicle === vehicle)?.nodes ?? [];
    return [graph.size + vehicle, ...nodes, graph.size + vehicles.length + vehicle];
  });
  return arcs.map(({ from, to, vehicle }) =>
    Number(tours[vehicle].includes(from) && tours[vehicle][tours[vehicle].indexOf(from) + 1] === to),
  );
}

function pathsOf(graph: Graph, arcs: readonly Arc[]): Path[] {
  const next = new Map(arcs.map(({ from, to }) => [from, to]));
  return graph.instance.vehicles.flatMap((_, vehicle) => {
    const nodes: number[] = [];
    for (
      let node = next.get(graph.size + vehicle) ?? Infinity;
      node < graph.size && !nodes.includes(node);
      node = next.get(node) ?? Infinity
    )
      nodes.push(node);
    return nodes.length > 0 ? [{ vehicle, nodes }] : [];
  });
}
