import { type Loaded, loadLog, readRules } from "@sarp/formats";
import { InputError, type Overrides } from "@sarp/model";
import { counted } from "@sarp/plot";
import { STUDY_DEFAULTS, type Study, type StudyOptions, study } from "@sarp/study";
import { likeliestDay } from "../state/likeliest-day.js";
import type { SettingName, Settings } from "../state/settings.js";
import { inPlainWords, withPlaces } from "../words/plain.js";
import { dataFiles, fileAs } from "./input-files.js";
import { type Cores, type Reading, type Sources, startWorker } from "./messages.js";
import { fleetOptionsOf, numberIn, numbersOf, rulesOf, tableOptionsOf, travelOptionsOf } from "./options.js";
import { companionsIn } from "./reader.js";
import type { Tell } from "./sending.js";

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
  const listed = settings[volumes].split(/[\s,;]+/).filter(Boolean);
  const { studyFrom, studyTo } = numbersOf(settings, "studyFrom", "studyTo");
  const { earliest, latest } = STUDY_DEFAULTS.parcelHours;
  return {
    ...Object.fromEntries(Object.entries(plain).map(([option, name]) => [option, numberIn(settings[name], name)])),
    volumes: listed.length > 0 ? listed.map((text) => numberIn(text, volumes) as number) : undefined,
    ...((studyFrom ?? studyTo) !== undefined && {
      parcelHours: { earliest: 60 * (studyFrom ?? earliest / 60), latest: 60 * (studyTo ?? latest / 60) },
    }),
    currency: settings.studyCurrency || undefined,
  };
}

const filled = <Values extends object>(values: Values): Partial<Values> =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<Values>;

/** A file's rules must reach the made-up cars and parcels too. The forms win. */
async function allRulesOf({ files, settings }: Sources): Promise<StudyOptions["rules"]> {
  const file = await fileAs("rules", files);
  const { vehicles, ...ofFile }: Overrides = file ? readRules(file) : {};
  const { fares = {}, ...ofForms } = rulesOf(settings);
  return {
    ...ofFile,
    ...filled({ ...ofForms, ...travelOptionsOf(settings) }),
    fares: { ...ofFile.fares, ...filled(fares) },
  };
}

function originOf({ log }: Loaded, day: string, isChosen: boolean): string {
  const { days = [], badRows = [] } = log ?? {};
  const bad = badRows.reduce((sum, { count }) => sum + count, 0);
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
): Promise<{ findings: Study; notes: string[] }> {
  const script = scripts?.search;
  const options = optionsOf(settings);
  const day = settings.day || likeliestDay(days);
  const loaded = await loadLog(await dataFiles(files), {
    ...tableOptionsOf({ ...settings, day, skipBadRows: "yes", loggedTrips: "yes" }),
    ...travelOptionsOf(settings),
    ...fleetOptionsOf(settings),
    ...(await companionsIn(files)),
  });
  try {
    const findings = await study(loaded.instance, {
      ...options,
      rules: await allRulesOf({ files, settings }),
      origin: originOf(loaded, day, settings.day !== ""),
      threads: Math.min(MOST_THREADS, cores),
      startWorker: script && (() => startWorker(script, "search")),
      signal,
      onProgress: (progress) => tell({ type: "study-progress", progress }),
    });
    return { findings, notes: loaded.notes.map(inPlainWords) };
  } catch (error) {
    throw error instanceof InputError ? withPlaces(error, SETTINGS_OF_OPTIONS) : error;
  }
}
