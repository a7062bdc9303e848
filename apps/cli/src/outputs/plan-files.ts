import { writeGeoJson, writePlan } from "@sarp/formats";
import { InputError, type Instance, type Plan, type ScheduledRoute } from "@sarp/model";
import { Option } from "commander";
import { byExtension, repeated } from "../flags/parsers.js";
import { EXIT, oneLine, showPhase, warn } from "../io/terminal.js";
import { assertWritable, writeOutput } from "../io/write.js";
import { PLAN_WRITERS, type Reasons, type Writer } from "./plan.js";

export const outOption = (): Option =>
  new Option(
    "-o, --out <file>",
    "also write .json (plan), .csv (timetable), .geojson, .sol, .svg or .html; may be repeated",
  ).argParser(repeated);

export interface PlanFile {
  readonly path: string;
  readonly write: Writer | "plan";
}

export const planFilesOf = (paths: readonly string[] = []): PlanFile[] =>
  paths.map((path) => ({ path, write: byExtension<Writer | "plan">(path, { ".json": "plan", ...PLAN_WRITERS }) }));

/** Fails before the search, not after it. */
export function assertCanWrite(
  files: readonly PlanFile[],
  instance: Instance,
  inputs: readonly (string | undefined)[],
): void {
  for (const { path, write } of files) {
    assertWritable(path, inputs);
    // An empty plan shows now whether the instance has the coordinates for it.
    if (write === writeGeoJson) writeGeoJson(instance, []);
  }
}

/** A result with all that its JSON holds. Its profit is null if it has no plan. */
type Document = Plan & { readonly profit: number | null; readonly routes: readonly ScheduledRoute[] };

/** Call it before printing. Each file is written by itself: neither a full disk nor a reader who leaves may cost the others. */
export async function writePlanFiles(
  files: readonly PlanFile[],
  instance: Instance,
  document: Document,
  left: Reasons,
): Promise<void> {
  for (const { path, write } of files) {
    showPhase(`writing ${oneLine(path)}`);
    try {
      if (write === "plan") writeOutput(path, writePlan(document));
      else if (document.profit !== null) writeOutput(path, await write(instance, document.routes, left));
      else warn(`${path}: not written, as there is no plan`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(error.message);
      process.exitCode = EXIT.badInput;
    }
  }
}
