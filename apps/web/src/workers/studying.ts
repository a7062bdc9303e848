import { type Loaded, loadLog, withRulesFile } from "@sarp/formats";
import { InputError } from "@sarp/model";
import { counted } from "@sarp/plot";
import { type StudyOptions, study } from "@sarp/study";
import { badRowsIn, likeliestDay } from "../state/log.js";
import type { SettingName, Settings } from "../state/settings.js";
import { inPlainWords, withPlaces } from "../words/plain.js";
import { dataFiles } from "./input-files.js";
import { type Cores, type Reading, type Sources, type Studied, startWorker } from "./messages.js";
import {
  fleetOptionsOf,
  numberIn,
  parcelHoursOf,
  rulesOf,
  tableOptionsOf,
  travelOptionsOf,
  volumesOf,
} from "./options.js";
import { companionsIn } from "./reader.js";
import type { Tell } from "./sending.js";
import { studyCommand } from "./study-command.js";

/** Each holds a day in memory. */
const MOST_THREADS = 8;

const SETTINGS_OF_OPTIONS = {
  volumes: "studyVolumes",
  draws: "studyDraws",
  vehicles: "studyVehicles",
  spare: "studySpare",
  parcelKm: "studyParcelKm",
  parcelHours: "studyFrom",
  dueWithin: "studyDueWithin",
  vanCapacity: "studyVanCapacity",
  timeLimit: "studySeconds",
  seed: "studySeed",
} as const satisfies Partial<Record<keyof StudyOptions, SettingName>>;

function optionsOf(settings: Settings): StudyOptions {
  const { volumes, parcelHours, ...plain } = SETTINGS_OF_OPTIONS;
  return {
    ...Object.fromEntries(Object.entries(plain).map(([option, name]) => [option, numberIn(settings[name], name)])),
    volumes: volumesOf(settings),
    parcelHours: parcelHoursOf(settings),
    replay: settings.studyNoReplay === "",
    currency: settings.studyCurrency || undefined,
  };
}

function originOf({ log }: Loaded, day: string, isChosen: boolean): string {
  const [days, bad] = [log?.days ?? [], badRowsIn(log)];
  const among = counted(days.length, "day");
  const when = day === "fold" ? `${among} laid over one` : day && !isChosen ? `${day}, the busiest of ${among}` : day;
  return [when || days[0]?.day, bad > 0 && `without ${counted(bad, "bad row")}`].filter(Boolean).join("; ");
}

/** As `sarp study`: of the busiest day unless one is chosen, without the bad rows, and with each ride as it was logged. */
export async function studyLog(
  { files, settings }: Sources,
  { days }: Reading,
  { cores, scripts }: Cores,
  tell: Tell,
  signal: AbortSignal,
): Promise<Studied> {
  const script = scripts?.search;
  const options = optionsOf(settings);
  const day = settings.day || likeliestDay(days);
  const companions = await companionsIn(files);
  const reading = withRulesFile({
    ...tableOptionsOf({ ...settings, day, skipBadRows: "yes", loggedTrips: "yes" }),
    ...travelOptionsOf(settings),
    ...fleetOptionsOf(settings),
    ...companions,
  });
  // The study books the rides itself. It would take booking times that rules gave here for the log's own.
  const loaded = await loadLog(await dataFiles(files), { ...reading, notice: undefined, onDemand: undefined });
  try {
    const findings = await study(loaded.instance, {
      ...options,
      // A file's rules must reach the made-up cars and parcels too.
      rules: withRulesFile({ ...rulesOf(settings), ...travelOptionsOf(settings), rules: companions.rules }),
      origin: originOf(loaded, day, settings.day !== ""),
      threads: Math.min(MOST_THREADS, cores),
      startWorker: script && (() => startWorker(script, "search")),
      signal,
      onProgress: (progress) => tell({ type: "study-progress", progress }),
    });
    return { findings, notes: loaded.notes.map(inPlainWords), command: studyCommand(files, { ...settings, day }) };
  } catch (error) {
    throw error instanceof InputError ? withPlaces(error, SETTINGS_OF_OPTIONS) : error;
  }
}
