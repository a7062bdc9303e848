export type { ExactResult } from "./attempt/knowledge.js";
export { type ExactOptions, solveExactly } from "./attempt/solve-exactly.js";
export { exportMilp } from "./milp/export.js";
