import {
  explainRefusals,
  type Replay,
  type ReplayProgress,
  serviceOf,
  withAllOptional,
  withHindsight,
} from "@sarp/dispatch";
import { writePlan } from "@sarp/formats";
import { clockTime, InputError, type Instance } from "@sarp/model";
import type { Result } from "@sarp/solver";
import { type Command, Option } from "commander";
import { addInstanceFlags, type InstanceFlags, inputsOf, loadFromFlags } from "../flags/instance.js";
import { count, integer, withExamples } from "../flags/parsers.js";
import { everyOption, NO_FEWEST, POLICIES, policy } from "../flags/replay.js";
import { replayerFor } from "../inputs/policy.js";
import { interruptible } from "../io/signals.js";
import { print, showPhase, showProgress, showStatus, warn, writeStandardOutput } from "../io/terminal.js";
import { assertCanWrite, outOption, planFilesOf, writePlanFiles } from "../outputs/plan-files.js";
import { noteOnRequired, noteOnShifts, noteOnStop, notesOnBookings, replayText } from "../text/replay.js";

interface Flags extends InstanceFlags {
  readonly json?: boolean;
  readonly out?: readonly string[];
  readonly policy: string;
  readonly every?: number;
  readonly iterations?: number;
  readonly seed: number;
  /** A count of steps, or false for no search. */
  readonly hindsight?: number | false;
  readonly passengersOnly?: boolean;
}

/** Users try these, and the parser would suggest flags that only look alike. */
const ONLY_FOR_SOLVE = {
  "time-limit": "--iterations sets the effort of each decision",
  method: "--policy chooses the dispatcher",
};

export function addReplay(program: Command): void {
  const command = program
    .command("replay")
    .summary("dispatch a day as it happens, beside the plan with hindsight")
    .description(
      "Feed a day's requests to a dispatcher as they are booked, and show the day as driven beside a plan that knew them all. Any request may be refused. Ctrl-C ends the bookings.",
    )
    .usage("[options] <files...>")
    .argument("[files...]", "an instance, tables or a trip log")
    .option("--json", "print one JSON object and nothing else")
    .addOption(outOption())
    .optionsGroup("Dispatching:")
    .option("--policy <name|file>", POLICIES, policy, "search")
    .addOption(everyOption())
    .option("--iterations <n>", "of the search in each decision", count)
    .option("--seed <n>", "of the random choices", integer, 1)
    .option("--hindsight <iterations>", "of the search with hindsight (brief, by the number of requests)", count)
    .option("--no-hindsight", "skip that search")
    .option("--passengers-only", "leave all parcels aside, to see what they add");
  addInstanceFlags(command).action(run);
  for (const [flag, advice] of Object.entries(ONLY_FOR_SOLVE)) {
    command.addOption(new Option(`--${flag} <value>`).hideHelp()).on(`option:${flag}`, () => {
      throw new InputError(`a replay takes no --${flag}; ${advice}`);
    });
  }
  // `min` gets past the parser, so that its refusal can say why.
  command.options
    .find(({ long }) => long === "--vehicles")
    ?.argParser((text) => (text.toLowerCase() === "min" ? "min" : count(text)));
  withExamples(
    command,
    "replay day.csv --out day.html",
    "replay day.csv --notice 0 --longest-wait 8 --parcel-notice 30",
    "replay day.csv --policy mine.mjs --no-hindsight",
  );
}

async function run(paths: readonly string[], flags: Flags): Promise<void> {
  const { policy, every = 1, seed, iterations } = flags;
  if (flags.vehicles === "min") throw new InputError(NO_FEWEST);
  if (policy === "insertion" && iterations !== undefined) warn("--iterations is not used, as insertion has no search");
  const files = planFilesOf(flags.out);
  const replayer = await replayerFor(policy);
  showPhase("reading");
  const { instance: loaded } = await loadFromFlags(paths, { ...flags, strictBookings: true });
  const instance = flags.passengersOnly ? { ...loaded, parcels: [] } : loaded;
  assertCanWrite(files, instance, inputsOf(paths, flags));
  for (const note of [noteOnRequired(instance), ...notesOnBookings(instance, every)]) if (note) warn(note);

  const [driven, planned] = await interruptible(async (signal) => {
    const onProgress = ({ now, answered, requests }: ReplayProgress): void =>
      showStatus(`${clockTime(instance, now)}  ${answered} of ${requests} requests answered`);
    const replayed = await replayer(instance, { every, seed, iterations, signal, onProgress });
    return [replayed, await planAgain(instance, replayed, flags, signal)] as const;
  });

  const spent = driven.interruptedAt === undefined && noteOnShifts(instance, driven);
  if (spent) warn(spent);
  const service = serviceOf(instance, driven.routes);
  const hindsight = planned && serviceOf(instance, planned.routes);
  if (flags.json || files.length > 0) {
    showPhase("explaining");
    const left = explainRefusals(instance, driven, every);
    const { routes, ...summary } = driven;
    const document = {
      ...{ instance: instance.name, method: "replay", policy, every, seed },
      ...{ ...summary, service },
      hindsight: planned ? { ...hindsight, seconds: planned.seconds, iterations: planned.iterations } : null,
      ...{ leftOut: left.parcels, ...(driven.turnedDown && { leftOutRides: left.rides }), routes },
    };
    await writePlanFiles(files, withAllOptional(instance), document, { ...left, isReplay: true });
    if (flags.json) return writeStandardOutput(writePlan(document));
  }
  print(replayText(instance, { policy, every, driven, service, hindsight }));
}

/** Undefined if it is not wanted, or if the replay did not see the whole day. */
async function planAgain(
  instance: Instance,
  driven: Replay,
  { hindsight: iterations, seed }: Flags,
  signal: AbortSignal,
): Promise<Result | undefined> {
  if (driven.interruptedAt !== undefined) warn(noteOnStop(instance, driven.interruptedAt));
  if (driven.interruptedAt !== undefined || iterations === false) return undefined;
  const planned = await withHindsight(instance, driven, { seed, iterations, signal, onProgress: showProgress });
  if (signal.aborted) warn("stopped early, so the plan with hindsight had little or no search");
  return planned;
}
