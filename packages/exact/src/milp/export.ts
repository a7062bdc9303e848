import { assertHonoured, assertValid, InputError, type Instance } from "@sarp/model";
import { Graph } from "../graph/graph.js";
import type { LinearModel, Term } from "../highs/linear-model.js";
import { HONOURED } from "../job/job.js";
import { arcVariables } from "../job/outlook.js";
import { Formulation } from "./formulation.js";

const MOST_ARC_VARIABLES = 3e6;
// CPLEX reads at most 560 characters a line.
const TERMS_PER_LINE = 6;

/** The paper's MILP as a CPLEX LP file or a free MPS file. Its optimum is the greatest profit. */
export function exportMilp(instance: Instance, format: "lp" | "mps"): string {
  assertValid(instance);
  assertHonoured(instance, "the MILP", HONOURED);
  const count = arcVariables(instance);
  if (count > MOST_ARC_VARIABLES) {
    throw new InputError(`the MILP would have up to ${count} arc variables; the limit is ${MOST_ARC_VARIABLES}`);
  }
  const model = new Formulation(new Graph(instance));
  return `${[...(format === "lp" ? lpLines(model) : mpsLines(model))].join("\n")}\n`;
}

function* lpLines({ variables, constraints }: LinearModel): Generator<string> {
  const expression = (terms: readonly Term[]): string =>
    terms
      .map(([variable, factor], index) => {
        const lineBreak = index > 0 && index % TERMS_PER_LINE === 0 ? "\n   " : "";
        return `${lineBreak} ${factor < 0 ? "-" : "+"} ${Math.abs(factor) === 1 ? "" : `${Math.abs(factor)} `}${variables[variable].name}`;
      })
      .join("");
  yield "\\ Share-a-Ride. n passenger, p pickup, d delivery, s start, f end, k vehicle; all counted from 0.";
  yield "Maximize";
  yield ` profit:${expression(variables.map(({ objective }, index) => [index, objective]))}`;
  yield "Subject To";
  for (const { name, terms, relation, limit } of constraints)
    yield ` ${name}:${expression(terms)} ${relation} ${limit}`;
  yield "Bounds";
  for (const { name, lower, upper, isInteger } of variables) if (!isInteger) yield ` ${lower} <= ${name} <= ${upper}`;
  yield "Binaries";
  for (const { name, isInteger } of variables) if (isInteger) yield ` ${name}`;
  yield "End";
}

function* mpsLines({ variables, constraints }: LinearModel): Generator<string> {
  const entries = variables.map(({ objective }) => [`profit ${objective}`]);
  for (const { name, terms } of constraints)
    for (const [variable, factor] of terms) entries[variable].push(`${name} ${factor}`);
  yield* ["NAME sarp FREE", "OBJSENSE", "    MAX", "ROWS", " N profit"];
  for (const { name, relation } of constraints) yield ` ${{ "<=": "L", "=": "E", ">=": "G" }[relation]} ${name}`;
  yield "COLUMNS";
  for (const integers of [true, false]) {
    if (integers) yield " MARKER 'MARKER' 'INTORG'";
    for (const [index, { name, isInteger }] of variables.entries()) {
      if (isInteger === integers) for (const entry of entries[index]) yield ` ${name} ${entry}`;
    }
    if (integers) yield " MARKER 'MARKER' 'INTEND'";
  }
  yield "RHS";
  for (const { name, limit } of constraints) if (limit !== 0) yield ` RHS ${name} ${limit}`;
  yield "BOUNDS";
  for (const { name, lower, upper } of variables) yield* [` LO BOUND ${name} ${lower}`, ` UP BOUND ${name} ${upper}`];
  yield "ENDATA";
}
