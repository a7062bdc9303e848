import type { Plan } from "@sarp/model";
import type { Highs } from "highs";
import type { Graph } from "../graph/graph.js";
import {
  type Constraint,
  doubtIn,
  EXACT_MIP,
  incumbentOf,
  type LinearModel,
  withHighs,
} from "../highs/linear-model.js";
import { GiveUp, type Report, TIME_IS_UP } from "../job/job.js";
import { Formulation } from "./formulation.js";
import { cutsAgainst, planFrom, valuesOf } from "./solutions.js";

/**
 * HiGHS may misjudge a plan that lies within its own tolerances of a limit. With the limits this much wider, no valid
 * plan lies there; and the invalid ones that get in are found by the checker, and cut off.
 */
const LEEWAY = 1e-3;
const MOST_ROUNDS = 50;

/** Solves the paper's MILP, starting from `plan`. */
export function proveByMilp(
  highs: Highs,
  graph: Graph,
  plan: Plan | undefined,
  deadline: number,
  report: Report,
): void {
  const { variables, constraints, arcs } = new Formulation(graph, LEEWAY);
  const start = plan && arcs.length > 0 ? valuesOf(graph, arcs, plan) : undefined;
  const onSolution = (values: Float64Array): void => report({ plan: planFrom(graph, arcs, values) });
  const onBound = (bound: number): void => report({ bound });
  const cuts: Constraint[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const model = { variables, constraints: [...constraints, ...cuts] };
    const optimum = branchAndBound(highs, model, { start, deadline, onSolution, onBound });
    const further = optimum ? cutsAgainst(graph, arcs, optimum) : [];
    if (further.length === 0) return;
    cuts.push(...further);
  }
  throw new GiveUp("too many plans break a limit by less than the solver can tell");
}

interface TreeSearch {
  /** The values of the first variables in a known solution. */
  readonly start: number[] | undefined;
  readonly deadline: number;
  readonly onSolution: (values: Float64Array) => void;
  readonly onBound: (bound: number) => void;
}

/** The values at the optimum, or undefined if there is no solution. */
function branchAndBound(highs: Highs, model: LinearModel, search: TreeSearch): Float64Array | undefined {
  const { start, deadline, onSolution, onBound } = search;
  // Amounts of money this small drown in HiGHS's own tolerances.
  const specks = model.variables.map(({ objective }) => Math.abs(objective)).filter((amount) => amount < 1e-4);
  const doubt = specks.reduce((sum, amount) => sum + amount, doubtIn(model));
  const { callbackType, modelStatus } = highs.constants;
  let lowest = Infinity;
  const lowerTo = (bound = Infinity): undefined => {
    if (!(bound < lowest && Number.isFinite(bound))) return;
    lowest = bound;
    onBound(bound + doubt);
  };
  return withHighs(highs, model, deadline, (solver) => {
    solver.options.set(EXACT_MIP);
    if (start) solver.setSolution({ indices: [...start.keys()], values: start });
    const outcome = solver.run({
      [callbackType.mipImprovingSolution]: ({ data }) => void (data.mip_solution && onSolution(data.mip_solution)),
      // HiGHS also calls back from the run that completes the start, whose bound holds for that start alone.
      [callbackType.mipInterrupt]: ({ data }) =>
        Number(data.mip_node_count) > 0 ? lowerTo(data.mip_dual_bound) : undefined,
    }).modelStatus;
    const values = incumbentOf(solver);
    if (values) onSolution(values);
    if (outcome === modelStatus.infeasible) onBound(-Infinity);
    else if (outcome === modelStatus.optimal) onBound(solver.getObjectiveValue() + doubt);
    else if (outcome === modelStatus.timeLimit) {
      lowerTo(Number(solver.info.get("mip_dual_bound")));
      throw new GiveUp(TIME_IS_UP);
    } else throw new GiveUp(`HiGHS ended with status ${outcome}`);
    return values;
  });
}
