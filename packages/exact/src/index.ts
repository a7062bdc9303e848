export type { ExactResult } from "./knowledge.js";
export { exportMilp } from "./milp/export.js";
export { type ExactOptions, solveExactly } from "./solve-exactly.js";
