export { type Comparison, compare, FIGURE_LABELS, type Figures, figuresOf } from "./compare.js";
export { type Cause, type FleetNeeds, fleetNeeds } from "./explain/causes.js";
export { explainLeftOut, type LeftOut } from "./explain/left-out.js";
export { type FleetResult, type Limits, type Solver, solveWithFewestVehicles } from "./fewest-vehicles.js";
export { SEARCH_PARTS, type SearchPart } from "./ils/parts.js";
export type { Phase, Progress, SolveOptions } from "./options.js";
export type { PartialPlan, Result, Status } from "./result.js";
export type { SearchWorker } from "./search-worker.js";
export { solve } from "./solve.js";
