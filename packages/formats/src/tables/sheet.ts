/** A spreadsheet's own numbers need no guess at a decimal mark, so they stay numbers. */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet shows it, from 1. */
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
