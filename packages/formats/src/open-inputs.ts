import { InputError } from "@sarp/model";
import type { TableOptions } from "./basics/options.js";
import { decodeText, holdsJson, type InputFile } from "./bytes/decode.js";
import { isParquet, isWorkbook } from "./bytes/file-type.js";
import { type Opened, openFile } from "./bytes/open-file.js";
import type { ColumnOptions } from "./columns/find-tables.js";
import type { TableFile } from "./columns/table-file.js";
import type { Maps } from "./maps/locator.js";

type InputOptions = ColumnOptions & { readonly encoding?: string } & Partial<Record<keyof Maps, InputFile>>;

export interface Inputs extends Maps {
  readonly files: readonly Opened<TableFile>[];
  /** The first file that is no table. */
  readonly instanceFile: TableFile | undefined;
  /** A long file adds to them while it is read. */
  readonly notes: string[];
}

/** Unpacks and decodes the files, and reads those that say where places are. */
export async function openInputs(given: readonly TableFile[], options: InputOptions): Promise<Inputs> {
  if (given.length === 0) throw new InputError("there is no file to read");
  const again = given.find(({ name, content }, index) =>
    given.slice(0, index).some((other) => other.name === name && other.content.length === content.length),
  );
  const notes = again ? [`${again.name}: is given twice, so its rows count twice`] : [];
  const files: Opened<TableFile>[] = [];
  for (const file of given)
    files.push(await openFile(file, options.encoding, notes, (start) => isTable(start, options)));
  const open = (file: InputFile, inParts: boolean): Promise<Opened<InputFile>> =>
    openFile(file, options.encoding, notes, () => inParts);
  // Readers are loaded when needed, so that other files open without their cost.
  const matrix =
    options.matrix &&
    (await (
      await import("./maps/matrices/read-matrix.js")
    ).readMatrix(await open(options.matrix, true), options.decimal));
  const places =
    options.places &&
    (await (await import("./maps/places/read-places.js")).readPlaces(await open(options.places, false), options));
  return { files, instanceFile: files.find((file) => !isTable(file, options)), matrix, places, notes };
}

const TEXT_HEADER = /^["\s]*([-+]?[\d.]+["\s,;]+){2,}[\d.]+["\s,;]*$/;
const TABLE_NAME = /\.[ct]sv(\.gz)?$/i;

/** The text format's header is a line of numbers, and a table's is a line of several words between delimiters. */
function isTable({ name, content, kind }: TableFile, { columns = {} }: Pick<TableOptions, "columns">): boolean {
  if (isWorkbook(content) || isParquet(content)) return true;
  if (holdsJson({ name, content })) return false;
  if (kind || Object.keys(columns).length > 0) return true;
  const lines = decodeText(content, name).slice(0, 20_000).split("\n");
  const numbers = lines.findIndex((line) => TEXT_HEADER.test(line));
  const words = lines.findIndex(
    (line) => line.split(/[,;\t|]/).filter((cell) => /^["\s]*\p{L}/u.test(cell)).length > 2,
  );
  const fourNumbers = numbers >= 0 && lines[numbers].match(/[\d.]+/g)?.length === 4 && /\s/.test(lines[numbers].trim());
  if (words < 0 || (numbers >= 0 && numbers < words)) return numbers < 0 && TABLE_NAME.test(name);
  return TABLE_NAME.test(name) || !fourNumbers;
}
