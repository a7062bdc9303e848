import type { Highs, Model, ModelData } from "highs";
import { GiveUp, TIME_IS_UP } from "../job/job.js";

export interface Variable {
  readonly name: string;
  readonly objective: number;
  readonly lower: number;
  readonly upper: number;
  readonly isInteger: boolean;
}

export type Term = readonly [variable: number, coefficient: number];

export interface Constraint {
  readonly name: string;
  readonly terms: readonly Term[];
  readonly relation: "<=" | "=" | ">=";
  readonly limit: number;
}

/** To be maximised. */
export interface LinearModel {
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
}

/** A bound is only as good as the gap at which HiGHS stops. */
export const EXACT_MIP = { mip_rel_gap: 0, mip_abs_gap: 1e-7, mip_feasibility_tolerance: 1e-7 };

/** The interior-point method can circle for ever on badly scaled numbers. The other two are far beyond a day's work. */
const MOST_EFFORT = { ipm_iteration_limit: 200, simplex_iteration_limit: 2e9, mip_max_nodes: 1e8 };

/**
 * Presolve has cut off valid plans, and on long lists of routes it runs for minutes without a look at the clock.
 * The second option, whatever its name suggests, keeps it out of the tree's first LP too.
 */
const AS_GIVEN = { presolve: "off", mip_root_presolve_only: true };

/** With a floor this close to the LP's value, a plain tree search is several times quicker. */
const BRANCHING_ONLY = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_allow_restart: false,
  mip_allow_cut_separation_at_nodes: false,
  mip_pscost_minreliable: 1,
};

/** By how much HiGHS may misjudge the optimum, with coefficients of this size. */
export function doubtIn({ variables }: LinearModel): number {
  const largest = variables.reduce((most, { objective }) => Math.max(most, Math.abs(objective)), 0);
  return EXACT_MIP.mip_abs_gap + 1e-10 * largest;
}

/** The values at the optimum, provided that it reaches `floor`. Otherwise those of some solution, or undefined. */
export function solveMip(highs: Highs, model: LinearModel, floor: number, deadline: number): Float64Array | undefined {
  const { modelStatus } = highs.constants;
  return withHighs(highs, model, deadline, (solver) => {
    // HiGHS minimises the negative.
    solver.options.set({ ...EXACT_MIP, ...BRANCHING_ONLY, objective_bound: doubtIn(model) - floor });
    const outcome = solver.run().modelStatus;
    if (outcome === modelStatus.infeasible) return undefined;
    const values = outcome === modelStatus.optimal ? incumbentOf(solver) : undefined;
    if (values) return values;
    throw new GiveUp(outcome === modelStatus.timeLimit ? TIME_IS_UP : `HiGHS ended with status ${outcome}`);
  });
}

/** Hands a model to HiGHS for the length of `use`. */
export function withHighs<Value>(
  highs: Highs,
  model: LinearModel,
  deadline: number,
  use: (solver: Model) => Value,
): Value {
  const solver = highs.createModel();
  try {
    solver.options.set({ output_flag: false, ...AS_GIVEN, ...MOST_EFFORT });
    solver.passModel(toModelData(highs, model));
    if (deadline < Infinity) solver.options.set({ time_limit: Math.max(0.001, (deadline - performance.now()) / 1000) });
    return use(solver);
  } finally {
    solver.dispose();
  }
}

/** Undefined without an incumbent, in which case HiGHS would hand back zeros. */
export function incumbentOf(solver: Model): Float64Array | undefined {
  const feasible = 2;
  return Number(solver.info.get("primal_solution_status")) === feasible ? solver.getSolution().colValue : undefined;
}

function toModelData(highs: Highs, { variables, constraints }: LinearModel): ModelData {
  const [starts, indices, values]: number[][] = [[0], [], []];
  for (const { terms } of constraints) {
    for (const [variable, coefficient] of terms) {
      indices.push(variable);
      values.push(coefficient);
    }
    starts.push(indices.length);
  }
  const size = { numCols: variables.length, numRows: constraints.length };
  const isMixed = variables.some(({ isInteger }) => isInteger);
  return {
    ...size,
    sense: highs.constants.objectiveSense.maximize,
    colCost: variables.map(({ objective }) => objective),
    colLower: variables.map(({ lower }) => lower),
    colUpper: variables.map(({ upper }) => Math.min(upper, highs.infinity)),
    rowLower: constraints.map(({ relation, limit }) => (relation === "<=" ? -highs.infinity : limit)),
    rowUpper: constraints.map(({ relation, limit }) => (relation === ">=" ? highs.infinity : limit)),
    matrix: { format: "csr", ...size, starts, indices, values },
    integrality: isMixed ? Int32Array.from(variables, ({ isInteger }) => Number(isInteger)) : undefined,
  };
}
