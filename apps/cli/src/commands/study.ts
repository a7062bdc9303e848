import { availableParallelism } from "node:os";
import { extname, join } from "node:path";
import { InputError } from "@sarp/model";
import {
  drawStudy,
  NoPlan,
  type Study,
  type StudyProgress,
  study,
  writeStudyCsv,
  writeStudyJson,
  writeStudyReport,
} from "@sarp/study";
import { startWorker } from "@sarp/study/node";
import type { Command } from "commander";
import { inputsOf } from "../flags/instance.js";
import { inTermsOfFlags } from "../flags/naming.js";
import { asFlag, byExtension, isDevice, withExamples } from "../flags/parsers.js";
import { addStudyFlags, type StudyFlags } from "../flags/study.js";
import { readStudyLog } from "../inputs/study-log.js";
import { interruptible } from "../io/signals.js";
import { EXIT, print, showPhase, showStatus, warn, writeStandardOutput } from "../io/terminal.js";
import { assertWritable, writeOutput } from "../io/write.js";
import { commandLine, studyText } from "../text/study.js";

type Writer = (found: Study, command: string) => string;

const WRITERS: Readonly<Record<string, Writer>> = {
  ".html": writeStudyReport,
  ".csv": writeStudyCsv,
  ".json": writeStudyJson,
  ".svg": drawStudy,
};
const IN_A_FOLDER = ["report.html", "study.csv", "study.json", "curves.svg"];

const namesFile = (path: string): boolean =>
  isDevice(path) || (/^\.[a-z]+$/i.test(extname(path)) && !path.endsWith("/"));

/** Each holds a copy of the day, and more would gain little. */
const MOST_DEFAULT_THREADS = 64;
/** Where standard error is a file or a pipe. */
const MILLISECONDS_BETWEEN_LINES = 2000;

export function addStudy(program: Command): void {
  const command = program
    .command("study")
    .summary("from a trip log to what parcels would cost and earn")
    .description(
      "Plan a log's busiest day with several volumes of parcels, and report what a parcel costs, how many the cars can take, what separate vans would drive, and what is left of the gain without foresight. Parcels and cars are made up unless you give them. Ctrl-C gives what is finished.",
    )
    .usage("[options] <log>")
    .argument("[files...]", "a log of rides, and any further tables");
  withExamples(
    addStudyFlags(command),
    "study trips.csv",
    "study trips.csv --parcels 100,400,1600 --cost-per-km 0.30 --currency € --out report.html",
    "study trips.csv --parcels parcels.csv --fleet cars.csv",
  ).action(run);
}

async function run(paths: readonly string[], { parcels, out, json, ...flags }: StudyFlags): Promise<void> {
  const reading = { skipBadRows: true, loggedTrips: true, ...flags, parcels: parcels?.file };
  const targets = (out ?? (json ? [] : ["study"]))
    .flatMap((path) => (namesFile(path) ? path : IN_A_FOLDER.map((name) => join(path, name))))
    .map((path) => ({ path, write: byExtension(path, WRITERS) }));
  showPhase("reading");
  const { instance, notes, ...given } = await readStudyLog(paths, reading);
  for (const { path } of targets) assertWritable(path, inputsOf(paths, reading));
  for (const note of notes) warn(note);

  const { threads = Math.min(MOST_DEFAULT_THREADS, availableParallelism()) } = flags;
  const options = { ...flags, ...given, volumes: parcels?.volumes, threads, startWorker, onProgress: progressLine() };
  const found = await interruptible((signal) => study(instance, { ...options, signal })).catch(refuse);
  if (!found) return;

  const command = commandLine(["sarp", ...process.argv.slice(2)]);
  if (json) writeStandardOutput(writeStudyJson(found, command));
  else print(studyText(found));
  for (const warning of found.warnings) warn(warning);
  if (found.rows.length === 0) {
    process.exitCode = EXIT.noPlan;
    return;
  }
  for (const { path, write } of targets) writeOutput(path, write(found, command));
  if (targets.length > 0) warn(`wrote ${targets.map(({ path }) => path).join(", ")}`);
}

function refuse(error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
  if (error instanceof NoPlan) {
    warn(error.message);
    process.exitCode = EXIT.noPlan;
    return undefined;
  }
  throw inTermsOfFlags(error, (option) => asFlag(option === "volumes" ? "parcels" : option));
}

function progressLine(): (progress: StudyProgress) => void {
  const began = performance.now();
  let [shown, shownAt] = ["", began];
  return ({ phase, share, rowsDone, rowsPlanned, replaysDone, replaysPlanned }) => {
    const doing = {
      fleet: "sizing the fleet",
      rides: "planning the rides alone",
      parcels:
        rowsDone === rowsPlanned && replaysPlanned > 0
          ? `${replaysDone} of ${replaysPlanned} days replayed`
          : `${rowsDone} of ${rowsPlanned} days with parcels planned`,
    }[phase];
    const line = `${Math.round(100 * share)}%  ${Math.round((performance.now() - began) / 1000)} s  ${doing}`;
    if (process.stderr.isTTY) (doing === shown ? showStatus : showPhase)(line);
    else if (doing !== shown && performance.now() - shownAt > MILLISECONDS_BETWEEN_LINES) {
      warn(line);
      shownAt = performance.now();
    }
    shown = doing;
  };
}
