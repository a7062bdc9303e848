export type { Content } from "./decode.js";
export { type InstanceFormat, readInstance, type WrittenInstance, writeInstance } from "./instance.js";
export { LIMITS } from "./limits.js";
export { readPlan, writePlan } from "./plan.js";
