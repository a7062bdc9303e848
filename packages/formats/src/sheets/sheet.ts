/** A spreadsheet's own numbers need no guess at a decimal mark, so they stay numbers. */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet shows it, from 1. A header that is no row of its file has 0. */
  readonly number: number;
  readonly cells: readonly Cell[];
  /** By column, why a workbook's cell has no value: it holds an error, or a formula that was never computed. */
  readonly flaws?: ReadonlyMap<number, string>;
  readonly isHidden?: boolean;
}

/** The rows of a CSV file or of one sheet of a workbook, without the empty ones. */
export interface Sheet {
  readonly source: string;
  /** The sheet's name, in a workbook. */
  readonly title?: string;
  readonly delimiter?: string;
  readonly rows: readonly Row[];
  readonly isHidden?: boolean;
  /** By column, what a workbook does to it that its cells do not show. */
  readonly columnNotes?: ReadonlyMap<number, string>;
  /** By column, why none of its cells could be decoded. They are blank, which is no fault unless the column is used. */
  readonly columnFlaws?: ReadonlyMap<number, string>;
  /** The zone that the file names for its times, which are in UTC. */
  readonly timeZone?: string;
}

/** So many rows are enough to tell what a table's columns are. */
export const TOP_ROWS = 1000;

/** A header is looked for among so many first rows. */
export const ROWS_ABOVE_HEADER = 50;

/** A row's cells by column, which may be decoded only when they are asked for. */
export type CellAt = (column: number) => Cell;

export function cellsOf({ cells }: Row): CellAt {
  return (column) => cells[column] ?? "";
}

/** Decides on each row before it is held. */
export interface RowFilter {
  /** The only ones that `keeps` looks at. */
  readonly columns: readonly number[];
  /** Columns that nothing will look at. A reader may leave them blank, where that saves it work. */
  readonly idle?: readonly number[];
  /** Offered each line of a CSV file that begins a record. One that it takes is never cut into cells. */
  takesLine?(line: string, number: number): boolean;
  keeps(cellAt: CellAt, number: number): boolean;
}

/** A sheet that is read some rows at a time. */
export interface RowStream {
  /** With only its first rows. */
  readonly top: Sheet;
  /** How many rows lie under the header, if the file tells without being read. */
  readonly count?: number;
  /** From the first row again, at each call. */
  rows(filter?: RowFilter): AsyncIterable<readonly Row[]>;
}

/** Up to the last cell that holds something. */
export function filledLength(cells: readonly Cell[]): number {
  let length = cells.length;
  while (length > 0 && cells[length - 1] === "") length--;
  return length;
}

export const clean = (text: string): string =>
  (/[^ -~]/.test(text) ? text.replace(/[\u200b\ufeff]/g, "").normalize() : text).trim();

/** The file, and the sheet if it is one of a workbook. */
export const nameOfSheet = ({ source, title }: Sheet): string => (title ? `${source}: sheet ${title}` : source);
