export { writeCsv } from "./csv-write.js";
export type { Content, InputFile } from "./decode.js";
export {
  type FamilyLog,
  type FamilySpec,
  type Manifest,
  readFamily,
  readManifest,
  writeFamily,
  writeManifest,
} from "./family.js";
export { type FamilyFile, type FamilyMaking, MANIFEST, makeFamilyFiles } from "./family-files.js";
export { writeGeoJson } from "./geojson.js";
export { type InstanceFormat, plainestFormat, readInstance, type WrittenInstance, writeInstance } from "./instance.js";
export { type ByteSource, openInParts } from "./large/bytes.js";
export { assertSize, LIMITS } from "./limits.js";
export { type Loaded, type LoadOptions, loadInstance, loadRides } from "./load.js";
export { isFarFromDefaultSpeed } from "./logs/at-pace.js";
export { writeBadRows } from "./logs/bad-rows.js";
export type { TablePreview } from "./logs/preview.js";
export { BAD_ROW_CAUSES, type BadRow, type BadRowCause, type LogReport, type Need } from "./logs/report.js";
export type { Survey } from "./logs/survey.js";
export { TableError } from "./logs/table-error.js";
export { previewTables, surveyLog } from "./look.js";
export { readPlan, writePlan } from "./plan.js";
export { writeSolutionText } from "./solution-text.js";
export { FIELDS, type Field } from "./tables/fields.js";
export { type TableFile, TIME_UNITS } from "./tables/options.js";
export { readSheets } from "./tables/read-sheets.js";
export { writeTimetable } from "./timetable.js";
