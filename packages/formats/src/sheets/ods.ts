import type { CellObject, RowInfo, WorkBook } from "@e965/xlsx";

const TAG = /<table:(table|table-row|(?:covered-)?table-cell)(\s[^>]*)?>/g;
const HIDDEN_STYLE =
  /<style:style\s[^>]*style:name="([^"]*)"[^>]*>\s*<style:table-properties[^>]*table:display="false"/g;

/** What the workbook library does not tell of a sheet in an ods file. Rows and columns count from 0. */
interface OdsSheet {
  readonly isHidden: boolean;
  readonly hiddenRows: (readonly [first: number, count: number])[];
  readonly uncomputed: (readonly [row: number, column: number])[];
  /** Cells that show 00:00 after their date. The library misses a format that a cell has from its column. */
  readonly midnights: (readonly [row: number, height: number, column: number, width: number])[];
}

export interface OdsOutline {
  readonly sheets: readonly OdsSheet[];
  /** The cells that it stands for, since one tag may repeat a value a billion times. */
  readonly area: number;
}

export function outlineOds(xml: string): OdsOutline {
  const hiddenStyles = Array.from(xml.matchAll(HIDDEN_STYLE), ([, name]) => `table:style-name="${name}"`);
  const sheets: OdsSheet[] = [];
  let [area, row, height, column] = [0, 0, 0, 0];
  for (const { 0: tag, 1: name, index } of xml.matchAll(TAG)) {
    const repeats = Number(/-repeated="(\d+)"/.exec(tag)?.[1] ?? 1);
    if (name === "table") {
      sheets.push({
        isHidden: hiddenStyles.some((style) => tag.includes(style)),
        hiddenRows: [],
        uncomputed: [],
        midnights: [],
      });
      [row, height] = [0, 0];
    } else if (name === "table-row") {
      [row, height, column] = [row + height, repeats, 0];
      if (/table:visibility="(collapse|filter)"/.test(tag)) sheets.at(-1)?.hiddenRows.push([row, height]);
    } else {
      if (!tag.endsWith("/>")) area += height * repeats;
      if (tag.includes("table:formula=") && tag.endsWith("/>") && !tag.includes("value-type="))
        sheets.at(-1)?.uncomputed.push([row, column]);
      if (showsMidnight(tag, xml, index + tag.length)) sheets.at(-1)?.midnights.push([row, height, column, repeats]);
      column += repeats;
    }
  }
  return { sheets, area };
}

function showsMidnight(tag: string, xml: string, end: number): boolean {
  const [whole, clock] = /date-value="[\d-]+(T00:00:00)?"/.exec(tag) ?? [];
  if (!whole || tag.endsWith("/>")) return false;
  const shown = /^\s*<text:p>([^<]*)/.exec(xml.slice(end, end + 100))?.[1];
  return shown === undefined ? clock !== undefined : /\d:\d\d/.test(shown);
}

/** Marks these in the library's workbook as it does for xlsx. */
export function addOutline(book: WorkBook, { sheets }: OdsOutline): void {
  book.Workbook = { ...book.Workbook, Sheets: sheets.map(({ isHidden }) => ({ Hidden: isHidden ? 1 : 0 })) };
  for (const [index, { hiddenRows, uncomputed, midnights }] of sheets.entries()) {
    const sheet = book.Sheets[book.SheetNames[index]];
    const grid: CellObject[][] | undefined = sheet?.["!data"];
    if (!grid) continue;
    const rows: RowInfo[] = [];
    for (const [first, count] of hiddenRows) {
      for (let row = first; row < Math.min(first + count, grid.length); row++) rows[row] = { hidden: true };
    }
    sheet["!rows"] = rows;
    for (const [row, column] of uncomputed) if (grid[row]) grid[row][column] = { t: "z", f: "" };
    for (const [row, height, column, width] of midnights) {
      for (const cells of grid.slice(row, row + height))
        for (const cell of cells?.slice(column, column + width) ?? []) if (cell) cell.z = "yyyy-mm-dd hh:mm";
    }
  }
}
