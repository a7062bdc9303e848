export type * from "./findings.js";
export { NoPlan } from "./no-plan.js";
export { STUDY_DEFAULTS, type StudyOptions, type StudyProgress } from "./options.js";
export { study } from "./study.js";
export { drawStudy, drawStudyCharts, type StudyChart } from "./views/charts.js";
export { writeStudyCsv, writeStudyJson } from "./views/data.js";
export { writeStudyReport } from "./views/report.js";
export { type StudyTable, tableOfStudy } from "./views/table.js";
