import { basename } from "node:path";
import {
  type BadRow,
  type Loaded,
  type LoadOptions,
  listDays,
  loadInstance,
  loadRides,
  TableError,
  type TableFile,
} from "@sarp/formats";
import { InputError, type Instance } from "@sarp/model";
import { grouped } from "@sarp/plot";
import type { StudyOptions } from "@sarp/study";
import { type InstanceFlags, inputsOf, readWithFlags } from "../flags/instance.js";
import { type RuleFlags, rulesOf } from "../flags/rules.js";
import { withShortNames } from "./notes.js";

export interface StudyLog extends Required<Pick<StudyOptions, "rules" | "origin">> {
  readonly instance: Instance;
  readonly notes: readonly string[];
  /** Whether other days were left out without being asked. */
  readonly hasOtherDays: boolean;
}

/** One day of a log, without its bad rows, and with any parcels and vehicles that the user has. */
export function readStudyLog(paths: readonly string[], flags: InstanceFlags): Promise<StudyLog> {
  return readWithFlags(paths, flags, async (files, given) => {
    const days = given.day === undefined ? await listDays(files.slice(0, 1), given) : [];
    const busiest = days.length > 1 ? days.reduce((most, day) => (day.rows > most.rows ? day : most)) : undefined;
    const options = { ...given, day: given.day ?? busiest?.day };
    const { instance, notes, log } = await load(files, options);
    const bad = log?.badRows.reduce((sum, { count }) => sum + count, 0) ?? 0;
    const origin = [
      dayIn(days, options.day),
      bad > 0 && `${grouped(bad)} bad ${bad === 1 ? "row is" : "rows are"} left out`,
    ];
    const choice = busiest ? [`${files[0].name}: takes ${origin[0]}; --day takes another`] : [];
    return {
      instance: { ...instance, name: basename(files[0].name) },
      notes: withShortNames([...choice, ...notes], inputsOf(paths, flags)),
      origin: origin.filter(Boolean).join("; "),
      rules: rulesIn(flags, given),
      hasOtherDays: busiest !== undefined,
    };
  });
}

function dayIn(days: readonly { readonly day: string }[], day: string | undefined): string | undefined {
  if (day === "fold") return "all days laid over one";
  return days.length > 1 ? `${day}, the busiest of ${grouped(days.length)} days` : (day ?? days[0]?.day);
}

/** The rides alone tell the pace. With more than rides, all is read again at that pace. */
async function load(files: readonly TableFile[], options: LoadOptions): Promise<Loaded> {
  const isAlone = files.length === 1 && (options.start ?? options.startPlace) === undefined;
  const badRows: BadRow[] = [];
  // Only the last reading lists its bad rows.
  const afresh = (): LoadOptions => {
    badRows.length = 0;
    return { ...options, onBadRow: options.onBadRow && ((row) => badRows.push(row)) };
  };
  try {
    const rides = await loadRides(files[0], afresh());
    if (isAlone && rides.log && rides.log.parcels + rides.log.vehicles === 0) return rides;
    const { travel, locations } = rides.instance;
    const pace =
      travel.metric === "matrix"
        ? travel.durations
          ? {}
          : { speed: travel.speed }
        : { speed: travel.speed, detour: travel.detour };
    const hasStart = (options.start ?? options.startPlace) !== undefined;
    try {
      return await loadInstance(files, { ...afresh(), ...pace, vehicles: hasStart ? options.vehicles : undefined });
    } catch (error) {
      if (!(error instanceof TableError && error.needs.includes("vehicles")) || hasStart || !locations[0]) throw error;
      // Tables are read only with a fleet, so one car stands in for those that the study makes up.
      const loaded = await loadInstance(files, { ...afresh(), ...pace, vehicles: 1, start: locations[0] });
      return { ...loaded, instance: { ...loaded.instance, vehicles: [] } };
    }
  } finally {
    for (const row of badRows) options.onBadRow?.(row);
  }
}

/** The study needs these itself, for what it makes up. Loading has checked the file. */
function rulesIn(flags: InstanceFlags, { rules: file }: LoadOptions): StudyLog["rules"] {
  let listed: RuleFlags & { returns?: boolean; detour?: number } = {};
  try {
    if (file)
      listed = JSON.parse(typeof file.content === "string" ? file.content : new TextDecoder().decode(file.content));
  } catch {
    throw new InputError("save the rules as plain JSON in UTF-8", file?.name);
  }
  const all = { ...listed, return: listed.returns, ...flags };
  return { ...rulesOf(all), detour: all.detour, metric: all.metric };
}
