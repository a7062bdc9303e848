export { bestPlan, bruteForce } from "./brute-force.js";
export { between, planOf, sketch } from "./build.js";
export { withClosedRoads } from "./closed-roads.js";
export { sarp, startSarp } from "./command.js";
export { hasShared, ROOT, SHARED, scratchFolder } from "./folders.js";
export { withFurtherRules } from "./further-rules.js";
export { sampleInstances } from "./random-instance.js";
export { withTightLimits } from "./tight-limits.js";
export { town } from "./town.js";
