import { type Fault, InputError } from "@sarp/model";
import type { ColumnChoices, DecimalMark } from "../basics/options.js";
import type { BadRowCause, Need } from "../basics/report.js";
import { type Cell, filledLength, nameOfSheet, type Row, type Sheet } from "../sheets/sheet.js";
import { decimalMark, roughly } from "../values/numbers.js";
import { type Column, indexNamed, isColumnNumber } from "./columns.js";
import { FIELDS, type Field, isBookingField, isLogField } from "./fields.js";
import type { Header } from "./header.js";

const TEXT_FIELDS: readonly Field[] = ["kind", "id", "from", "to", "path", "date"];
const AMOUNT_FIELDS: readonly Field[] = ["size", "fare", "capacity", "max_duration", "fixed_cost"];
const BLANK = /^(-|–|—|n\/?a|null|none|\\N)$/i;
const TOTAL = /^((grand |sub-?)?totals?|sum(me|a)?|gesamt|totaal|totale|average|mean|итого|合計|合计)(?![\p{L}\d_-])/iu;
const NO_COLUMNS: readonly Column[] = [];

const isAside = (field: Field): boolean => isLogField(field) || isBookingField(field);

/** A fault that knows the way past it, if there is one: leaving its row out, or giving an option. */
export interface TableFault extends Fault {
  readonly bad?: { readonly cause: BadRowCause; readonly row: Row; readonly headers: readonly string[] };
  readonly need?: Need;
}

/** A sheet whose header has been found and understood. */
export class Table {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly rows: Row[] = [];
  /** Rows under the header that are no request and no vehicle, and what they are. */
  readonly skipped: { readonly row: Row; readonly reason: string }[] = [];
  private mark: { readonly decimal: DecimalMark } | undefined;
  private readonly byField = new Map<Field, Column[]>();

  constructor(
    readonly sheet: Sheet,
    readonly header: Header,
    private readonly givenMark: DecimalMark,
  ) {
    this.name = nameOfSheet(sheet);
    this.columns = header.columns;
    for (const column of this.columns) this.byField.set(column.field, [...this.columnsOf(column.field), column]);
    const titles = header.row.cells;
    for (const row of sheet.rows) {
      // Files joined end to end repeat their header.
      if (row.number <= header.row.number || (row.cells[0] === titles[0] && row.cells.join() === titles.join()))
        continue;
      const reason = row.number === header.unitRow?.number ? "gives the units" : this.whyNotAnEntry(row);
      if (reason) this.skipped.push({ row, reason });
      else this.rows.push(row);
    }
    if (this.endsInSums()) this.skipped.push({ row: this.rows.pop() as Row, reason: "holds totals" });
  }

  /** The same rows under another reading of the header. */
  withColumns(columns: readonly Column[]): Table {
    const header = { ...this.header, columns: columns.toSorted((a, b) => a.index - b.index) };
    return new Table(this.sheet, header, this.givenMark);
  }

  /** Looked for only when a number needs it. */
  get decimal(): DecimalMark {
    if (!this.mark) {
      const numeric = this.columns.filter(({ field }) => !TEXT_FIELDS.includes(field) && !isAside(field));
      this.mark = { decimal: this.givenMark ?? decimalMark(this.cellsIn(numeric), this.sheet.delimiter) };
    }
    return this.mark.decimal;
  }

  has(field: Field): boolean {
    return this.byField.has(field);
  }

  /** A table of all kinds may have `pickup_lat` beside `start_lat`. */
  columnsOf(field: Field): readonly Column[] {
    return this.byField.get(field) ?? NO_COLUMNS;
  }

  /** What the column at a position is taken for, if anything. */
  fieldAt(index: number): Field | undefined {
    return this.columns.find((column) => column.index === index)?.field;
  }

  /** The first column of a field that this row fills. */
  filled(row: Row, field: Field): Column | undefined {
    for (const column of this.columnsOf(field)) if (fills(row, column)) return column;
    return undefined;
  }

  cell(row: Row, field: Field): Cell | undefined {
    const column = this.filled(row, field);
    return column && row.cells[column.index];
  }

  /** The filled ones. */
  cellsIn(columns: readonly Column[]): Cell[] {
    const cells: Cell[] = [];
    for (const row of this.rows)
      for (const column of columns) if (fills(row, column)) cells.push(row.cells[column.index]);
    return cells;
  }

  /** At a row, a column or a cell. */
  fault(row: Row | undefined, at: Field | Pick<Column, "index" | "header"> | undefined, cause: string): Fault {
    const { source, title } = this.sheet;
    const column = typeof at === "string" ? ((row && this.filled(row, at)) ?? this.columnsOf(at)[0]) : at;
    const parts = [
      title && `sheet ${title}`,
      row?.number && `row ${row.number}`,
      column && `column ${column.index + 1}${column.header && ` (${column.header})`}`,
    ];
    return { source, place: parts.filter(Boolean).join(", "), cause };
  }

  /** The same, for a fault that leaving the row out would mend. */
  badRow(row: Row, at: Field | Column | undefined, text: string, cause: BadRowCause): TableFault {
    return { ...this.fault(row, at, text), bad: { cause, row, headers: this.header.names } };
  }

  /** A row of totals may add up the coordinates too, and then looks like an entry. */
  private endsInSums(): boolean {
    const last = this.rows.at(-1);
    if (!last || this.rows.length < 2 || !last.cells.some((cell) => TOTAL.test(String(cell)))) return false;
    // Under a single row the sums are a copy of it, and only the bare word tells them from a second car at the depot.
    if (
      this.rows.length === 2 &&
      !last.cells.some((cell) => /^:?$/.test(String(cell).replace(TOTAL, "")) && cell !== "")
    )
      return false;
    return this.columns.some(({ field, index }) => {
      if (!/^(from|to)_/.test(field)) return false;
      const values = this.rows.map(({ cells }) => roughly(cells[index]));
      const total = values.pop() as number;
      return total !== 0 && Math.abs(values.reduce((sum, value) => sum + value, 0) / total - 1) < 1e-4;
    });
  }

  /** Whatever holds a place or a time is meant as an entry, and must be read or refused. */
  private whyNotAnEntry(row: Row): string | undefined {
    let [labels, amounts, others] = [0, 0, 0];
    for (const column of this.columns) {
      if (!fills(row, column) || isAside(column.field)) continue;
      if (AMOUNT_FIELDS.includes(column.field)) amounts++;
      else if (column.field === "kind" || column.field === "id") labels++;
      else if (++others > 1) return undefined;
    }
    const first = String(row.cells.find((cell) => cell !== ""));
    const isFirstKnown = this.columns.some(
      ({ index, field }) => row.cells[index] === first && field !== "id" && field !== "kind",
    );
    const onlyWords = others === 0 || isFirstKnown;
    if (TOTAL.test(first) && onlyWords) return "holds totals";
    if (labels + others === 0) return amounts > 0 ? "holds only amounts, as totals do" : "fills no column that is used";
    const isSentence = filledLength(row.cells) === 1 && /\p{L}{3}.* .* /u.test(first);
    return isSentence ? "is a line of text" : undefined;
  }
}

export function fills({ cells }: Row, { index, field }: { readonly index: number; readonly field?: Field }): boolean {
  const cell = cells[index];
  if (cell === undefined || cell === "") return false;
  return typeof cell === "number" || cell.length > 4 || field === "id" || !BLANK.test(cell);
}

export function assertMapping(columns: ColumnChoices, tables: readonly Table[]): void {
  for (const [field, header] of Object.entries(columns)) {
    if (!FIELDS.includes(field as Field)) throw new InputError(`--column: ${field} is not one of ${FIELDS.join(", ")}`);
    if (header === "" || tables.some((table) => table.columnsOf(field as Field).some(({ isGiven }) => isGiven)))
      continue;
    const isThere = tables.some((table) => indexNamed(table.header.names, header) >= 0);
    const lack = isColumnNumber(header)
      ? `there is no column ${header}; they count from 1`
      : `no column is headed "${header}"`;
    const cause = isThere ? `column ${header} is given for another field too` : lack;
    throw new InputError(`--column ${field}: ${cause}`, tables[0]?.sheet.source);
  }
}
