import type { TimeWindow } from "@sarp/model";
import { STUDY_DEFAULTS, type StudyOptions } from "@sarp/study";
import { type Command, InvalidArgumentError } from "commander";
import { addInstanceFlags, type InstanceFlags } from "./instance.js";
import { amount, count, countFromOne, integer, positive, repeated } from "./parsers.js";

export interface StudyFlags
  extends Omit<InstanceFlags, "parcels" | "vehicles">,
    Omit<StudyOptions, "rules" | "volumes" | "origin" | "signal" | "onProgress" | "startWorker"> {
  readonly parcels?: Offer;
  readonly out?: readonly string[];
  readonly json?: boolean;
}

/** `--parcels` may be given twice: a file, and how many of its parcels to offer. */
interface Offer {
  readonly volumes?: readonly number[];
  readonly file?: string;
}

function offer(text: string, earlier: Offer = {}): Offer {
  return /^[-\d\s,.]+$/.test(text) && text !== "-"
    ? { ...earlier, volumes: text.split(",").map(count) }
    : { ...earlier, file: text };
}

function hours(text: string): TimeWindow {
  const [, from, fromMinutes = 0, to, toMinutes = 0] =
    /^(\d\d?)(?::([0-5]\d))?-(\d\d?)(?::([0-5]\d))?$/.exec(text) ?? [];
  if (!to) throw new InvalidArgumentError("It must be like 9-17 or 08:30-18:00.");
  return { earliest: 60 * Number(from) + Number(fromMinutes), latest: 60 * Number(to) + Number(toMinutes) };
}

/** The shared flags whose meaning or default is another in a study. */
const REWORDED: Readonly<Record<string, string>> = {
  "--vehicles": "the size of the fleet (the fewest that serve the rides, and --spare)",
  "--capacity": `of every car, for parcels (${STUDY_DEFAULTS.capacity} parcels)`,
  "--speed": "between stops (the log's own)",
  "--detour": "multiplies distances, to stand for roads (the log's own)",
  "--service-time": "at each stop, of rides and parcels alike",
  "--passenger-service-time": `to board, and to leave (${STUDY_DEFAULTS.passengerServiceTime})`,
  "--parcel-service-time": `at each end (${STUDY_DEFAULTS.parcelServiceTime})`,
  "--longest-wait": `of every passenger (none; in the replays ${STUDY_DEFAULTS.leastWait} or more)`,
  "--notice": "rides are booked this long before their windows open (the log's own, or 0)",
  "--parcel-notice": `likewise parcels (0 to ${STUDY_DEFAULTS.mostParcelNotice})`,
  "--day": "one day of the log, as YYYY-MM-DD; or all days over one (the busiest)",
  "--skip-bad-rows": "leave out rows that cannot be planned, as a study does anyway",
  "--logged-trips": "give each ride the minutes and kilometres of the log, as a study does anyway",
};

export function addStudyFlags(command: Command): Command {
  const { draws, seed, spare, dueWithin, vanCapacity, vanWorth } = STUDY_DEFAULTS;
  command
    .option(
      "-o, --out <path>",
      "a folder for all four files, or one .html, .csv, .json or .svg; may be repeated (study)",
      repeated,
    )
    .option("--json", "print one JSON object and nothing else; files are then written only with --out")
    .optionsGroup("The study:")
    .option(
      "--parcels <M,M,…|file>",
      "the volumes (5%, 15% and 45% of the rides); or a table of your own; or both in turn",
      offer,
    )
    .option("--draws <n>", `of each volume (${draws})`, countFromOne)
    .option("--parcel-km <km>", "a made-up parcel's mean trip (the rides')", positive)
    .option("--parcel-hours <from-to>", "when made-up parcels become ready (9-17)", hours)
    .option("--due-within <minutes>", `from then to delivery (${dueWithin})`, positive)
    .option("--spare <percent>", `cars beyond the fewest that serve the rides (${spare})`, amount)
    .option("--van-capacity <size>", `of a separate van (${vanCapacity} parcels)`, positive)
    .option("--van-worth <km>", `the driving that one van fewer is worth (${vanWorth})`, amount)
    .option("--no-replay", "leave out the replays, and so the gain without foresight")
    .option("--currency <sign>", "written before amounts ($, unless --cost-per-km is given)")
    .optionsGroup("Search:")
    .option("--seed <n>", `of the draws and the searches (${seed})`, integer)
    .option("--iterations <n>", "of each day's main search (by the number of rides)", count)
    .option("--time-limit <seconds>", "for the whole; cuts the searches short if need be", positive)
    .option("--threads <n>", "never changes the result (all cores)", countFromOne);
  const shared = addInstanceFlags(command.createCommand()).options;
  for (const option of shared.filter(({ long }) => long !== "--parcels" && long !== "--keep")) {
    option.description = REWORDED[option.long ?? ""] ?? option.description;
    command.addOption(option);
  }
  return command
    .optionsGroup("Spreadsheets and trip logs:")
    .option("--no-skip-bad-rows", "refuse a log that has any")
    .option("--no-logged-trips", "estimate each ride's minutes and kilometres, as for other driving");
}
