import type { DayCount } from "./basics/report.js";
import type { TablePreview } from "./columns/preview.js";
import type { TableFile } from "./columns/table-file.js";
import type { LoadOptions } from "./load.js";
import { openInputs } from "./open-inputs.js";
import type { Survey } from "./records/report/survey.js";

/** The first rows of each sheet, and what each column is taken for. A whole instance has none. */
export async function previewTables(file: TableFile, options: LoadOptions = {}): Promise<TablePreview[]> {
  const { files, instanceFile } = await openInputs([file], { ...options, matrix: undefined, places: undefined });
  return instanceFile ? [] : (await import("./columns/preview.js")).previewSheets(files[0], options);
}

/** What tables hold, however long or dirty they are, and with or without a fleet. Undefined for a whole instance. */
export async function surveyLog(given: readonly TableFile[], options: LoadOptions = {}): Promise<Survey | undefined> {
  const { files, instanceFile, notes, ...maps } = await openInputs(given, options);
  if (instanceFile) return undefined;
  const survey = await (await import("./records/report/survey.js")).surveyTables(files, options, maps);
  return { ...survey, notes: [...notes, ...survey.notes] };
}

/** The days that tables are on, however long they are. A whole instance has none. */
export async function listDays(given: readonly TableFile[], options: LoadOptions = {}): Promise<readonly DayCount[]> {
  const { files, instanceFile } = await openInputs(given, { ...options, matrix: undefined, places: undefined });
  return instanceFile ? [] : (await import("./records/report/survey.js")).countDays(files, options);
}
