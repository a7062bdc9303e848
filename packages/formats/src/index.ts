export { isFarFromDefaultSpeed } from "./assembly/at-pace.js";
export { countBookings } from "./basics/booking-count.js";
export { assertSize, LIMITS } from "./basics/limits.js";
export { TIME_UNITS, XY_UNITS } from "./basics/options.js";
export {
  BAD_ROW_CAUSES,
  type BadRow,
  type BadRowCause,
  type BookingCount,
  type LogReport,
  type Need,
} from "./basics/report.js";
export { TableError } from "./basics/table-error.js";
export type { ByteSource } from "./bytes/byte-source.js";
export { openInParts } from "./bytes/chunks.js";
export type { Content, InputFile } from "./bytes/decode.js";
export { FIELDS, type Field } from "./columns/fields.js";
export type { TablePreview } from "./columns/preview.js";
export type { TableFile } from "./columns/table-file.js";
export {
  type FamilyLog,
  type FamilySpec,
  type Manifest,
  readFamily,
  readManifest,
  writeFamily,
  writeManifest,
} from "./documents/family.js";
export { type FamilyFile, type FamilyMaking, MANIFEST, makeFamilyFiles } from "./documents/family-files.js";
export {
  type InstanceFormat,
  plainestFormat,
  readInstance,
  type WrittenInstance,
  writeInstance,
} from "./documents/instance.js";
export { type MatchedPlan, readPlan, readPlanFor, writePlan } from "./documents/plan.js";
export { type PlanInProgress, readPlanAt } from "./documents/plan-in-progress.js";
export { readRules } from "./documents/rules.js";
export { type Loaded, type LoadOptions, loadInstance, loadLog, loadRides, withRulesFile } from "./load.js";
export { listDays, previewTables, surveyLog } from "./look.js";
export { type Now, readNow } from "./read-now.js";
export { writeBadRows } from "./records/bad-rows.js";
export type { Survey } from "./records/report/survey.js";
export { writeCsv } from "./sheets/csv-write.js";
export { readSheets } from "./sheets/read-sheets.js";
export { writeGeoJson } from "./views/geojson.js";
export { writeSolutionText } from "./views/solution-text.js";
export { writeTimetable } from "./views/timetable.js";
