import { assertValid, distance, InputError, type Instance, keepPlan, type Overrides, withOverrides } from "@sarp/model";
import { adviceOnPace, atPace } from "./assembly/at-pace.js";
import type { Tabled } from "./assembly/read-tables.js";
import type { TableOptions } from "./basics/options.js";
import { Remarks } from "./basics/remarks.js";
import type { LogReport } from "./basics/report.js";
import { decodeText, holdsJson, type InputFile } from "./bytes/decode.js";
import type { TableFile } from "./columns/table-file.js";
import { readInstance } from "./documents/instance.js";
import { readPlanFor } from "./documents/plan.js";
import { readRules } from "./documents/rules.js";
import { doubtAboutDegrees, doubtAboutScale } from "./maps/coordinates.js";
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
  const remarks = new Remarks();
  const all = withRulesFile(options);
  const inputs = await openInputs(given, all);
  const read = await readFiles(inputs, all, all.vehicles, remarks);
  const instance = underRules(read, inputs, all, false, remarks);
  const advice = read.log && all.speed === undefined && adviceOnPace(instance, read.log.pace);
  if (advice) remarks.add(`${given[0].name}: ${advice}`);
  return loaded(instance, read, inputs, remarks);
}

/** Only the rides of a log, to be completed with parcels and vehicles. They go at the log's own pace, unless told otherwise. */
export async function loadRides(file: TableFile, given: LoadOptions = {}): Promise<Loaded> {
  const remarks = new Remarks();
  const options = { ...withRulesFile(given), vehicles: undefined, start: undefined, startPlace: undefined };
  const inputs = await openInputs([{ ...file, kind: "passenger" }], options);
  const read = await readFiles(inputs, options, "none", remarks);
  const { passengers, parcels, vehicles } = read.instance;
  if (passengers.length === 0) throw new InputError("there are no rides in it", file.name);
  if (parcels.length + vehicles.length > 0)
    remarks.add(
      `${file.name}: only its rides are used, not its ${parcels.length} parcels and ${vehicles.length} vehicles`,
    );
  const rides = { ...read, instance: { ...read.instance, parcels: [], vehicles: [] } };
  return atItsPace(rides, inputs, options, remarks);
}

/** A log at its own pace too, but with whatever parcels and vehicles the tables list. It needs none. */
export async function loadLog(files: readonly TableFile[], given: LoadOptions = {}): Promise<Loaded> {
  const remarks = new Remarks();
  const hasStart = (given.start ?? given.startPlace) !== undefined;
  const options = withRulesFile(hasStart ? given : { ...given, vehicles: undefined });
  const inputs = await openInputs(files.length === 1 ? [{ ...files[0], kind: "passenger" }] : files, options);
  const read = await readFiles(inputs, options, hasStart ? options.vehicles : "none", remarks);
  return atItsPace(read, inputs, options, remarks);
}

/** The options with their file of rules read into them. Some rules build on others, so all are applied together. */
export function withRulesFile(options: LoadOptions): LoadOptions {
  if (!options.rules) return options;
  const given = (values: object = {}): object =>
    Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
  const file = readRules(options.rules);
  return { ...file, ...given(options), rules: undefined, fares: { ...file.fares, ...given(options.fares) } };
}

function atItsPace(read: Tabled, inputs: Inputs, options: LoadOptions, remarks: Remarks): Loaded {
  // Shifts are widened last, as that depends on the speed.
  const ruled = underRules({ ...read, widen: (same) => same }, inputs, options, true, remarks);
  if (!read.log) return loaded(ruled, read, inputs, remarks);
  const { instance, note } = atPace(ruled, read.log.pace, options, read.table);
  if (note) remarks.add(`${inputs.files[0].name}: ${note}`);
  return loaded(read.widen(instance), read, inputs, remarks);
}

const loaded = (instance: Instance, { log }: Tabled, { notes }: Inputs, remarks: Remarks): Loaded => ({
  instance,
  notes: [...notes, ...remarks.list()],
  ...(log && { log }),
});

function underRules(read: Tabled, inputs: Inputs, options: LoadOptions, isLog: boolean, remarks: Remarks): Instance {
  const [first] = inputs.files;
  const source = first.name;
  const vehicles = options.vehicles === "min" ? undefined : options.vehicles;
  try {
    const instance = withOverrides(read.instance, { ...options, vehicles });
    assertValid(instance);
    const { travel, locations, passengers, parcels } = instance;
    const trips = [...passengers, ...parcels];
    if (travel.metric === "euclidean" && !(read.table && options.xyUnit) && locations.length > 0) {
      const isOpen = options.metric === undefined && !namesItsMetric(first);
      const aboutDegrees = isOpen && doubtAboutDegrees(locations, read.table, !isLog || !read.table);
      if (aboutDegrees) throw new InputError(aboutDegrees);
      const lengths = trips.map(({ from, to }) => distance(instance, from, to));
      const aboutScale = doubtAboutScale(lengths, locations[0], read.table !== undefined);
      if (aboutScale) remarks.warnings.add(`${source}: ${aboutScale}`);
    }
    if (trips.length === 0) remarks.add(`${source}: there are no passengers and no parcels, so nothing to plan`);
    for (const note of matrixNotes(instance, inputs.matrix, source)) remarks.add(note);
    return withKeptPlan(read.widen(instance), options.keep, remarks);
  } catch (error) {
    throw error instanceof InputError && !error.source ? new InputError(error.faults, source) : error;
  }
}

function withKeptPlan(instance: Instance, file: InputFile | undefined, remarks: Remarks): Instance {
  if (!file) return instance;
  const { plan, notes } = readPlanFor(instance, file, true);
  for (const note of notes) remarks.add(note);
  return keepPlan(instance, plan, file.name);
}

async function readFiles(
  { files, instanceFile, matrix, places }: Inputs,
  options: LoadOptions,
  fleet: LoadOptions["vehicles"] | "none",
  remarks: Remarks,
): Promise<Tabled> {
  if (!instanceFile)
    return (await import("./assembly/read-tables.js")).readTables(files, options, fleet, { matrix, places }, remarks);
  const { name, content } = instanceFile;
  const instance = readInstance(content, name);
  if (files.length > 1) throw new InputError("this file is a whole instance, so no other table can go with it", name);
  if (options.start ?? options.startPlace) throw new InputError("--start is for tables that list no vehicles", name);
  if (options.day ?? places)
    throw new InputError(`${places ? "--places" : "--day"} is for tables, and this is a whole instance`, name);
  if (options.timeZone ?? options.xyUnit)
    remarks.add(
      `${name}: is a whole instance, so ${options.timeZone ? "--time-zone" : "--xy-unit"} does not change it`,
    );
  if (options.loggedTrips) remarks.mention(name, "is a whole instance, so its rides take what it gives them");
  return { instance: matrix ? withMatrix(instance, matrix) : instance, widen: (same) => same };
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
