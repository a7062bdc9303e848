import { basename } from "node:path";
import { listDays, loadInstance, loadLog, previewTables, withRulesFile } from "@sarp/formats";
import type { Instance } from "@sarp/model";
import { grouped } from "@sarp/plot";
import type { StudyOptions } from "@sarp/study";
import { type InstanceFlags, inputsOf, readWithFlags } from "../flags/instance.js";
import { rulesOf } from "../flags/rules.js";
import { withShortNames } from "./notes.js";

export interface StudyLog extends Required<Pick<StudyOptions, "rules" | "origin">> {
  readonly instance: Instance;
  readonly notes: readonly string[];
}

/** One day of a log, without its bad rows, and with any parcels and vehicles that the user has. */
export function readStudyLog(paths: readonly string[], flags: InstanceFlags): Promise<StudyLog> {
  return readWithFlags(paths, flags, async (files, given) => {
    const days = given.day === undefined ? await listDays(files.slice(0, 1), given) : [];
    const busiest = days.length > 1 ? days.reduce((most, day) => (day.rows > most.rows ? day : most)) : undefined;
    // The study books the rides itself. It would take booking times that rules gave here for the log's own.
    const options = { ...withRulesFile(given), notice: undefined, onDemand: undefined, day: given.day ?? busiest?.day };
    const isInstance = days.length === 0 && (await previewTables(files[0], given)).length === 0;
    const { instance, notes, log } = await (isInstance ? loadInstance : loadLog)(files, options);
    const bad = log?.badRows.reduce((sum, { count }) => sum + count, 0) ?? 0;
    const origin = [
      dayIn(days, options.day),
      bad > 0 && `${grouped(bad)} bad ${bad === 1 ? "row is" : "rows are"} left out`,
    ];
    const choice = busiest
      ? [`${files[0].name}: studies ${origin[0]}; --day chooses another, and --day fold lays all over one`]
      : [];
    return {
      instance: { ...instance, name: basename(files[0].name) },
      notes: withShortNames([...choice, ...notes], inputsOf(paths, flags)),
      origin: origin.filter(Boolean).join("; "),
      // The study needs these itself, for what it makes up.
      rules: withRulesFile({ ...rulesOf(flags), detour: given.detour, metric: given.metric, rules: given.rules }),
    };
  });
}

function dayIn(days: readonly { readonly day: string }[], day: string | undefined): string | undefined {
  if (day === "fold") return "all days laid over one";
  return days.length > 1 ? `${day}, the busiest of ${grouped(days.length)} days` : (day ?? days[0]?.day);
}
