import type { Highs, Model, ModelData } from "highs";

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

/** Hands a model to HiGHS for the length of `use`. */
export function withHighs<Value>(
  highs: Highs,
  model: LinearModel,
  deadline: number,
  use: (solver: Model) => Value,
): Value {
  const solver = highs.createModel();
  try {
    solver.options.set({ output_flag: false });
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
