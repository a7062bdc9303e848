import { type BadRow, type LoadOptions, TIME_UNITS, writeBadRows, XY_UNITS } from "@sarp/formats";
import { InputError } from "@sarp/model";
import { type Command, InvalidArgumentError } from "commander";
import { readIfGiven } from "../io/read.js";
import { warn } from "../io/terminal.js";
import { assertWritable, writeOutput } from "../io/write.js";
import { counted } from "../text/columns.js";
import { choice } from "./parsers.js";

/** The flags that the library takes as they are, and that mean nothing without a table. */
export const TABLE_OPTIONS = [
  "encoding",
  "decimal",
  "dateOrder",
  "timeUnit",
  "timeZone",
  "xyUnit",
  "skipBadRows",
  "keepFarOff",
  "loggedTrips",
] as const;

/** How tables are read, in every command that reads them. */
export interface TableFlags extends Pick<LoadOptions, (typeof TABLE_OPTIONS)[number] | "day" | "strictBookings"> {
  readonly rides?: string;
  readonly matrix?: string;
  readonly places?: string;
  readonly badRows?: string;
  readonly column?: Readonly<Record<string, string>>;
}

export const MATRIX_HELP = "road distances: a router's table reply, JSON or CSV";

/** All but `--rides`, `--day` and `--matrix`, which differ between commands. */
export function addTableFlags(command: Command): Command {
  return command
    .option("--time-zone <name>", "whose clock and days count, such as America/New_York; converts UTC")
    .option("--skip-bad-rows", "leave out rows that cannot be planned, and count them by cause")
    .option("--bad-rows <file>", "list those rows in this CSV file")
    .option("--keep-far-off", "take points far from the others as meant")
    .option("--logged-trips", "give each ride the minutes and kilometres of the log")
    .option("--places <file>", "the coordinates of named zones, stations or shops")
    .option("--column <field=header>", "the header or number of a field's column; may be repeated", mapping)
    .option("--encoding <name>", "of files that are not Unicode (windows-1252)")
    .addOption(choice("--decimal <mark>", "when 1,234 could be read two ways", ["point", "comma"]))
    .addOption(choice("--date-order <order>", "when 01/02/2026 could", ["dmy", "mdy"]))
    .addOption(choice("--time-unit <unit>", "of times given as plain numbers", TIME_UNITS))
    .addOption(choice("--xy-unit <unit>", "of x and y whose headers name none (km)", XY_UNITS));
}

function mapping(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, field, header] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (!field) throw new InvalidArgumentError("It must be like from_lat=Breite or from_lat=4.");
  return { ...earlier, [field.trim()]: header.trim() };
}

/** Runs `read` with the options that the flags give. The bad rows are written even if it fails, as it does for them. */
export async function withTableOptions<Value>(
  flags: TableFlags,
  inputs: readonly (string | undefined)[],
  read: (options: LoadOptions) => Promise<Value>,
): Promise<Value> {
  const { day, strictBookings, column: columns, badRows: path } = flags;
  const options = {
    ...Object.fromEntries(TABLE_OPTIONS.map((name) => [name, flags[name]])),
    ...{ day, strictBookings, columns, matrix: readIfGiven(flags.matrix), places: readIfGiven(flags.places) },
  };
  if (path === undefined) return read(options);
  if (path === "-") throw new InputError("--bad-rows needs a file, as standard output is for the result");
  assertWritable(path, inputs);
  const rows: BadRow[] = [];
  const write = (): void => {
    writeOutput(path, writeBadRows(rows));
    warn(`${path}: lists ${counted(rows.length, "bad row")}`);
  };
  try {
    const value = await read({ ...options, onBadRow: (row) => rows.push(row) });
    write();
    return value;
  } catch (error) {
    if (rows.length > 0) write();
    throw error;
  }
}
