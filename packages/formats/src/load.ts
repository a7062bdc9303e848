import { assertValid, InputError, type Instance, type Overrides, withOverrides } from "@sarp/model";
import { adviceOnPace, atPace } from "./assembly/at-pace.js";
import type { Tabled } from "./assembly/read-tables.js";
import type { TableOptions } from "./basics/options.js";
import type { LogReport } from "./basics/report.js";
import { decodeText, holdsJson, type InputFile } from "./bytes/decode.js";
import type { TableFile } from "./columns/table-file.js";
import { readInstance } from "./documents/instance.js";
import { withKeptPlan } from "./documents/plan.js";
import { readRules } from "./documents/rules.js";
import { assertNotDegrees, doubtAboutScale } from "./maps/coordinates.js";
import type { Matrix } from "./maps/matrices/matrix.js";
import { doubtsAbout } from "./maps/matrices/plausibility.js";
import { withMatrix } from "./maps/matrices/with-matrix.js";
import { type Inputs, openInputs } from "./open-inputs.js";

export interface LoadOptions extends TableOptions, Omit<Overrides, "vehicles"> {
  /** Keeps this many vehicles; or makes them, at `start`. `min` keeps all, or makes one for each passenger. */
  readonly vehicles?: number | "min";
  /** Of files that are not Unicode, such as `windows-1251`. */
  readonly encoding?: string;
  readonly matrix?: InputFile;
  /** The coordinates of the zones, stations or shops that the tables name: a table, or GeoJSON. */
  readonly places?: InputFile;
  /** A file of fares and rules. The other options win over it. */
  readonly rules?: InputFile;
  /** A plan whose requests are then required, and fixed to their vehicles. */
  readonly keep?: InputFile;
}

export interface Loaded {
  readonly instance: Instance;
  /** What the user should know about how the files were read. */
  readonly notes: readonly string[];
  /** What the files hold, if they are tables. */
  readonly log?: LogReport;
}

/** From whatever files a user has, in any of our formats, to a valid instance under the given rules. */
export async function loadInstance(given: readonly TableFile[], options: LoadOptions = {}): Promise<Loaded> {
  const inputs = await openInputs(given, options);
  const read = await readFiles(inputs, options, options.vehicles);
  const loaded = underRules(read, inputs, options);
  const advice = read.log && options.speed === undefined && adviceOnPace(loaded.instance, read.log.pace);
  return advice ? { ...loaded, notes: [...loaded.notes, `${given[0].name}: ${advice}`] } : loaded;
}

/** Only the rides of a log, to be completed with parcels and vehicles. They go at the log's own pace, unless told otherwise. */
export async function loadRides(file: TableFile, given: LoadOptions = {}): Promise<Loaded> {
  const options = { ...given, vehicles: undefined, start: undefined, startPlace: undefined };
  const inputs = await openInputs([{ ...file, kind: "passenger" }], options);
  const read = await readFiles(inputs, options, "none");
  const { passengers, parcels, vehicles } = read.instance;
  if (passengers.length === 0) throw new InputError("there are no rides in it", file.name);
  if (parcels.length + vehicles.length > 0)
    read.notes.push(
      `${file.name}: only its rides are used, not its ${parcels.length} parcels and ${vehicles.length} vehicles`,
    );
  const loaded = underRules({ ...read, instance: { ...read.instance, parcels: [], vehicles: [] } }, inputs, options);
  if (!read.log) return loaded;
  const rules = options.rules && readRules(options.rules);
  const told = { speed: options.speed ?? rules?.speed, detour: options.detour ?? rules?.detour };
  const { instance, note } = atPace(loaded.instance, read.log.pace, told);
  return { ...loaded, instance, notes: note ? [...loaded.notes, `${file.name}: ${note}`] : loaded.notes };
}

function underRules({ instance: read, notes, log, widen }: Tabled, inputs: Inputs, options: LoadOptions): Loaded {
  const [first] = inputs.files;
  const source = first.name;
  const vehicles = options.vehicles === "min" ? undefined : options.vehicles;
  try {
    const ruled = options.rules ? withOverrides(read, readRules(options.rules)) : read;
    const instance = withOverrides(ruled, { ...options, vehicles });
    assertValid(instance);
    if (options.metric === undefined && instance.travel.metric === "euclidean" && !namesItsMetric(first))
      assertNotDegrees(instance);
    const isEmpty = instance.passengers.length + instance.parcels.length === 0;
    const doubt = isEmpty ? "there are no passengers and no parcels, so nothing to plan" : doubtAboutScale(instance);
    if (doubt) notes.push(`${source}: ${doubt}`);
    const all = [...inputs.notes, ...notes, ...matrixNotes(instance, inputs.matrix, source)];
    const widened = widen(instance);
    return { instance: options.keep ? withKeptPlan(widened, options.keep) : widened, notes: all, ...(log && { log }) };
  } catch (error) {
    throw error instanceof InputError && !error.source ? new InputError(error.faults, source) : error;
  }
}

async function readFiles(
  { files, instanceFile, matrix, places }: Inputs,
  options: LoadOptions,
  fleet: LoadOptions["vehicles"] | "none",
): Promise<Tabled> {
  if (!instanceFile)
    return (await import("./assembly/read-tables.js")).readTables(files, options, fleet, { matrix, places });
  const { name, content } = instanceFile;
  const instance = readInstance(content, name);
  if (files.length > 1) throw new InputError("this file is a whole instance, so no other table can go with it", name);
  if (options.start ?? options.startPlace) throw new InputError("--start is for tables that list no vehicles", name);
  if (options.day ?? places)
    throw new InputError(`${places ? "--places" : "--day"} is for tables, and this is a whole instance`, name);
  return { instance: matrix ? withMatrix(instance, matrix) : instance, notes: [], widen: (same) => same };
}

/** A matrix that is given apart may be the wrong one, and is refused if it cannot be right. An instance's own never is. */
function matrixNotes(instance: Instance, matrix: Matrix | undefined, source: string): string[] {
  const doubts = doubtsAbout(instance);
  const impossible = doubts.find(({ isImpossible }) => isImpossible);
  if (matrix && impossible) throw new InputError(impossible.cause, matrix.source);
  const notes = [...(matrix?.notes ?? []), ...doubts.map(({ cause }) => cause)];
  return notes.map((note) => `${matrix?.source ?? `${source}: travel`}: ${note}`);
}

const namesItsMetric = (file: InputFile): boolean =>
  holdsJson(file) && decodeText(file.content, file.name).includes('"metric"');
