import { assertValid, InputError, type Instance, type Overrides, withOverrides } from "@sarp/model";
import { decodeFile, decodeText, type InputFile, isZip } from "./decode.js";
import { isJson, readInstance } from "./instance.js";
import { withMatrix } from "./matrix.js";
import { readMatrix } from "./matrix-read.js";
import { readRules } from "./rules.js";
import type { TableOptions } from "./tables/options.js";
import { readTables, type Tabled, type TableFile } from "./tables/read-tables.js";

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
  const guesses: string[] = [];
  const files = given.map((file) => decodeFile(file, options.encoding, guesses));
  const matrix = options.matrix && decodeFile(options.matrix, options.encoding, guesses);
  const source = files[0].name;
  const { instance: read, notes, widen } = await readFiles(files, { ...options, matrix });
  const vehicles = options.vehicles === "min" ? undefined : options.vehicles;
  try {
    const ruled = options.rules ? withOverrides(read, readRules(options.rules)) : read;
    const instance = withOverrides(ruled, { ...options, vehicles });
    assertValid(instance);
    if (options.metric === undefined && instance.travel.metric === "euclidean" && !namesItsMetric(files[0]))
      assertNotDegrees(instance);
    return { instance: widen(instance), notes: [...guesses, ...notes] };
  } catch (error) {
    throw error instanceof InputError && !error.source ? new InputError(error.faults, source) : error;
  }
}

async function readFiles(files: readonly TableFile[], options: LoadOptions): Promise<Tabled> {
  const matrix = options.matrix && (await readMatrix(options.matrix, options));
  const whole = files.find((file) => !isTable(file, options));
  if (!whole) return readTables(files, options, options.vehicles, matrix);
  const instance = readInstance(whole.content, whole.name);
  if (files.length > 1)
    throw new InputError("this file is a whole instance, so no other table can go with it", whole.name);
  if (options.start) throw new InputError("--start is for tables that list no vehicles", whole.name);
  return { instance: matrix ? withMatrix(instance, matrix) : instance, notes: [], widen: (same) => same };
}

const TEXT_HEADER = /^["\s]*([-+]?[\d.]+["\s,;]+){2,}[\d.]+["\s,;]*$/;

/** The text format's header is a line of numbers, and a table's is a line of several words between delimiters. */
function isTable({ name, content, kind }: TableFile, { columns = {} }: LoadOptions): boolean {
  if (isZip(content) || kind || Object.keys(columns).length > 0) return true;
  const text = decodeText(content, name);
  if (isJson(text)) return false;
  const lines = text.slice(0, 20_000).split("\n");
  const numbers = lines.findIndex((line) => TEXT_HEADER.test(line));
  const words = lines.findIndex(
    (line) => line.split(/[,;\t|]/).filter((cell) => /^["\s]*\p{L}/u.test(cell)).length > 2,
  );
  const fourNumbers = numbers >= 0 && lines[numbers].match(/[\d.]+/g)?.length === 4 && /\s/.test(lines[numbers].trim());
  if (words < 0 || (numbers >= 0 && numbers < words)) return numbers < 0 && /\.[ct]sv$/i.test(name);
  return /\.[ct]sv$/i.test(name) || !fourNumbers;
}

function namesItsMetric({ name, content }: InputFile): boolean {
  return !isZip(content) && /^\s*\{.*"metric"/s.test(decodeText(content, name));
}

/** Finely given points that lie close together, far from the origin and within the ranges of degrees. */
function assertNotDegrees({ locations }: Instance): void {
  const [xs, ys] = [
    Float64Array.from(locations, ({ x }) => x).sort(),
    Float64Array.from(locations, ({ y }) => y).sort(),
  ];
  const last = locations.length - 1;
  const extent = Math.max(xs[last] - xs[0], ys[last] - ys[0]);
  const [nearer, farther] = [Math.abs(xs[0]), Math.abs(ys[0])].sort((a, b) => a - b);
  const isFine = locations.some(({ x, y }) => /\.\d{3}/.test(`${x} ${y}`));
  if (!(extent > 0 && extent < 2 && nearer <= 90 && farther <= 180 && farther > 2 + 10 * extent && isFine)) return;
  const { x, y } = locations[0];
  throw new InputError(
    `the coordinates (such as ${x}, ${y}) look like degrees, and would be read as kilometres. ` +
      "Give --metric haversine or --metric manhattan-km if x is latitude, or --metric euclidean if they are km",
  );
}
