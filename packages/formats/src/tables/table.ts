import { type Fault, InputError } from "@sarp/model";
import { FIELDS, type Field, fieldOf, type Kind, kindOf, plain, unitOf } from "./fields.js";
import { decimalMark } from "./numbers.js";
import type { TableOptions } from "./options.js";
import type { Cell, Row, Sheet } from "./sheet.js";

const ROWS_ABOVE_HEADER = 50;
const LEAST_KNOWN_HEADERS = 2;
const TEXT_FIELDS: readonly Field[] = ["kind", "id", "from", "to", "date"];
export const TIME_FIELDS: readonly Field[] = [
  "date",
  "time",
  "earliest",
  "latest",
  "delivery_earliest",
  "delivery_latest",
];
const BLANK = /^(|-|–|—|n\/?a|null|none|\\N)$/i;

export interface Column {
  readonly index: number;
  readonly header: string;
  readonly field: Field;
  readonly unit: number;
}

/** A sheet whose header has been found and understood. */
export class Table {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  readonly unusedHeaders: readonly string[];
  /** Of every row, unless a column gives each row its own. */
  readonly kind: Kind | undefined;
  readonly decimal: TableOptions["decimal"];

  private constructor(
    readonly sheet: Sheet,
    readonly header: Row,
    kind: Kind | undefined,
    options: TableOptions,
  ) {
    const headers = header.cells.map(String);
    this.columns = columnsOf(headers, options);
    this.unusedHeaders = headers.filter((text, index) => text !== "" && !this.columns.some((c) => c.index === index));
    // Files joined end to end repeat their header.
    this.rows = sheet.rows.filter(({ number, cells }) => number > header.number && cells.join() !== headers.join());
    // A column headed "type" may be about something else, such as the class of car.
    this.kind = this.cellsOf(["kind"]).some((cell) => kindOf(String(cell))) ? undefined : kind;
    const numeric = FIELDS.filter((field) => !TEXT_FIELDS.includes(field));
    this.decimal = options.decimal ?? decimalMark(this.cellsOf(numeric), sheet.delimiter);
  }

  /** Undefined if no row near the top looks like a header. */
  static find(sheet: Sheet, kind: Kind | undefined, options: TableOptions): Table | undefined {
    const top = sheet.rows.slice(0, ROWS_ABOVE_HEADER);
    const known = top.map(({ cells }) => columnsOf(cells.map(String), options).length);
    const most = Math.max(0, ...known);
    return most < LEAST_KNOWN_HEADERS ? undefined : new Table(sheet, top[known.indexOf(most)], kind, options);
  }

  has(field: Field): boolean {
    return this.columns.some((column) => column.field === field);
  }

  /** The columns of a field that this row fills. A table of all kinds may have `pickup_lat` beside `start_lat`. */
  filled(row: Row, field: Field): Column[] {
    const isBlank = (cell: Cell = ""): boolean => cell === "" || (field !== "id" && BLANK.test(String(cell)));
    return this.columns.filter((column) => column.field === field && !isBlank(row.cells[column.index]));
  }

  cellsOf(fields: readonly Field[]): Cell[] {
    const columns = this.columns.filter(({ field }) => fields.includes(field));
    return this.rows.flatMap(({ cells }) =>
      columns.map(({ index }) => cells[index] ?? "").filter((c) => !BLANK.test(String(c))),
    );
  }

  fault(row: Row, field: Field | undefined, cause: string): Fault {
    const { source, title } = this.sheet;
    const column = field && (this.filled(row, field)[0] ?? this.columns.find((some) => some.field === field));
    const parts = [
      title && `sheet ${title}`,
      `row ${row.number}`,
      column && `column ${column.index + 1} (${column.header})`,
    ];
    return { source, place: parts.filter(Boolean).join(", "), cause };
  }
}

function columnsOf(headers: readonly string[], { columns = {} }: TableOptions): Column[] {
  const mapped = Object.entries(columns) as [Field, string][];
  const given = headers.map((header) => mapped.find(([, name]) => plain(name) === plain(header))?.[0]);
  return headers.flatMap((header, index) => {
    const guess = fieldOf(header);
    const field = given[index] ?? (given.includes(guess) ? undefined : guess);
    return field ? [{ index, header, field, unit: unitOf(field, header) }] : [];
  });
}

export function assertMapping({ columns = {} }: TableOptions, tables: readonly Table[]): void {
  for (const [field, header] of Object.entries(columns)) {
    if (!FIELDS.includes(field as Field)) throw new InputError(`--column: ${field} is not one of ${FIELDS.join(", ")}`);
    if (tables.some((table) => table.columns.some((column) => plain(column.header) === plain(header)))) continue;
    throw new InputError(`--column ${field}: no column is headed "${header}"`, tables[0]?.sheet.source);
  }
}
