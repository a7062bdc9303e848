/** A spreadsheet's own numbers need no guess at a decimal mark, so they stay numbers. */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet shows it, from 1. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

/** The rows of a CSV file or of one sheet of a workbook, without the empty ones. */
export interface Sheet {
  readonly source: string;
  /** The sheet's name, in a workbook. */
  readonly title?: string;
  readonly delimiter?: string;
  readonly rows: readonly Row[];
}

export const withoutEmptyRows = (rows: readonly Row[]): Row[] =>
  rows.filter(({ cells }) => cells.some((c) => c !== ""));

export const clean = (text: string): string =>
  text
    .replace(/[\u200b\ufeff]/g, "")
    .normalize()
    .trim();
