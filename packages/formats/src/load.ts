import { assertValid, InputError, type Instance, type Overrides, withOverrides } from "@sarp/model";
import { assertNotDegrees, doubtAboutScale } from "./coordinates.js";
import { decodeFile, decodeText, holdsJson, type InputFile } from "./decode.js";
import { isWorkbook } from "./file-type.js";
import { readInstance } from "./instance.js";
import type { Matrix } from "./matrices/matrix.js";
import { doubtsAbout } from "./matrices/plausibility.js";
import { withMatrix } from "./matrices/with-matrix.js";
import { readRules } from "./rules.js";
import type { TableOptions } from "./tables/options.js";
import type { Tabled, TableFile } from "./tables/read-tables.js";

export interface LoadOptions extends TableOptions, Omit<Overrides, "vehicles"> {
  /** Keeps this many vehicles; or makes them, at `start`. `min` keeps all, or makes one for each passenger. */
  readonly vehicles?: number | "min";
  /** Of files that are not Unicode, such as `windows-1251`. */
  readonly encoding?: string;
  readonly matrix?: InputFile;
  /** A file of fares and rules. The other options win over it. */
  readonly rules?: InputFile;
}

export interface Loaded {
  readonly instance: Instance;
  /** What the user should know about how the files were read. */
  readonly notes: readonly string[];
}

/** From whatever files a user has, in any of our formats, to a valid instance under the given rules. */
export async function loadInstance(given: readonly TableFile[], options: LoadOptions = {}): Promise<Loaded> {
  if (given.length === 0) throw new InputError("there is no file to read");
  const again = given.find(({ name, content }, index) =>
    given.slice(0, index).some((other) => other.name === name && other.content.length === content.length),
  );
  const guesses = again ? [`${again.name}: is given twice, so its rows count twice`] : [];
  const files = given.map((file) => decodeFile(file, options.encoding, guesses));
  const matrixFile = options.matrix && decodeFile(options.matrix, options.encoding, guesses);
  // Readers are loaded when needed, so that other files open without their cost.
  const matrix = matrixFile && (await (await import("./matrices/read-matrix.js")).readMatrix(matrixFile, options));
  const source = files[0].name;
  const { instance: read, notes, widen } = await readFiles(files, options, matrix);
  const vehicles = options.vehicles === "min" ? undefined : options.vehicles;
  try {
    const ruled = options.rules ? withOverrides(read, readRules(options.rules)) : read;
    const instance = withOverrides(ruled, { ...options, vehicles });
    assertValid(instance);
    if (options.metric === undefined && instance.travel.metric === "euclidean" && !namesItsMetric(files[0]))
      assertNotDegrees(instance);
    const isEmpty = instance.passengers.length + instance.parcels.length === 0;
    const doubt = isEmpty ? "there are no passengers and no parcels, so nothing to plan" : doubtAboutScale(instance);
    if (doubt) notes.push(`${source}: ${doubt}`);
    return { instance: widen(instance), notes: [...guesses, ...notes, ...matrixNotes(instance, matrix, source)] };
  } catch (error) {
    throw error instanceof InputError && !error.source ? new InputError(error.faults, source) : error;
  }
}

async function readFiles(files: readonly TableFile[], options: LoadOptions, matrix?: Matrix): Promise<Tabled> {
  const whole = files.find((file) => !isTable(file, options));
  if (!whole) return (await import("./tables/read-tables.js")).readTables(files, options, options.vehicles, matrix);
  const instance = readInstance(whole.content, whole.name);
  if (files.length > 1)
    throw new InputError("this file is a whole instance, so no other table can go with it", whole.name);
  if (options.start ?? options.startPlace)
    throw new InputError("--start is for tables that list no vehicles", whole.name);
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

const TEXT_HEADER = /^["\s]*([-+]?[\d.]+["\s,;]+){2,}[\d.]+["\s,;]*$/;

/** The text format's header is a line of numbers, and a table's is a line of several words between delimiters. */
function isTable({ name, content, kind }: TableFile, { columns = {} }: LoadOptions): boolean {
  if (isWorkbook(content) || kind || Object.keys(columns).length > 0) return true;
  if (holdsJson({ name, content })) return false;
  const lines = decodeText(content, name).slice(0, 20_000).split("\n");
  const numbers = lines.findIndex((line) => TEXT_HEADER.test(line));
  const words = lines.findIndex(
    (line) => line.split(/[,;\t|]/).filter((cell) => /^["\s]*\p{L}/u.test(cell)).length > 2,
  );
  const fourNumbers = numbers >= 0 && lines[numbers].match(/[\d.]+/g)?.length === 4 && /\s/.test(lines[numbers].trim());
  if (words < 0 || (numbers >= 0 && numbers < words)) return numbers < 0 && /\.[ct]sv$/i.test(name);
  return /\.[ct]sv$/i.test(name) || !fourNumbers;
}

const namesItsMetric = (file: InputFile): boolean =>
  holdsJson(file) && decodeText(file.content, file.name).includes('"metric"');
