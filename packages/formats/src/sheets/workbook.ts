import { type CellObject, read, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { InputError } from "@sarp/model";
import { strFromU8, unzipSync } from "fflate";
import { assertSize } from "../basics/limits.js";
import { foreignFormat, isZip } from "../bytes/file-type.js";
import { addOutline, outlineOds } from "./ods.js";
import { type Cell, filledLength, type Row, type Sheet } from "./sheet.js";
import { isoWriter } from "./time-text.js";
import { flawOf, valueIn } from "./workbook-cells.js";

/** Of all rows up to their last filled cells. A few bytes can put a cell in column 16,384. */
const MOST_CELLS = 20_000_000;
const ROWS_OF_A_SHEET = 2 ** 20;
const ROWS_THAT_SET_THE_WIDTH = 50;
const MOST_PADDED = 64;

type OpenRow = Omit<Row, "cells" | "flaws"> & { cells: Cell[]; flaws?: Map<number, string> };

/** Reads xlsx, xls and ods. */
export function readWorkbook(bytes: Uint8Array, source: string): Sheet[] {
  const book = openWorkbook(bytes, source);
  const from1904 = Boolean(book.Workbook?.WBProps?.date1904);
  return book.SheetNames.map((title, index) => {
    const sheet: WorkSheet | undefined = book.Sheets[title];
    // The library passes over a sheet that it cannot parse.
    if (!sheet || (sheet["!data"]?.length ?? 0) > ROWS_OF_A_SHEET)
      throw new InputError([{ place: `sheet ${title}`, cause: "is damaged; save the workbook again" }], source);
    const rows = rowsOf(sheet, from1904, `${source}: sheet ${title}`);
    const columnNotes = notesOnColumns(sheet);
    const isHidden = Boolean(book.Workbook?.Sheets?.[index]?.Hidden);
    return { source, title, rows, ...(isHidden && { isHidden }), ...(columnNotes.size > 0 && { columnNotes }) };
  });
}

function openWorkbook(bytes: Uint8Array, source: string): WorkBook {
  try {
    const ods =
      isZip(bytes) && partsOf(bytes, source).includes("content.xml") ? outlineOds(contentOf(bytes)) : undefined;
    assertArea(ods?.area ?? 0, source);
    // Only with styles does it tell what is hidden, and only with stubs which formulas lack a value.
    const shown = { cellNF: true, cellStyles: true, sheetStubs: !ods };
    const book = read(bytes, { type: "array", dense: true, cellText: false, cellHTML: false, ...shown });
    if (ods) addOutline(book, ods);
    return book;
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (/password|encrypt/i.test(String(error)))
      throw new InputError("the workbook has a password; save it without one", source);
    const cause = isZip(bytes)
      ? "a whole xlsx workbook, nor an ods one"
      : "a whole xls workbook, and may be another Office file";
    throw new InputError(`this is not ${cause}; save it again as xlsx or CSV`, source);
  }
}

const contentOf = (bytes: Uint8Array): string =>
  strFromU8(unzipSync(bytes, { filter: ({ name }) => name === "content.xml" })["content.xml"]);

function assertArea(cells: number, source: string): void {
  if (cells > MOST_CELLS)
    throw new InputError(`its rows span more than ${MOST_CELLS} cells, which is the limit`, source);
}

/** The names in a zip file. Refuses one that is too large unpacked, or is no workbook. */
function partsOf(bytes: Uint8Array, source: string): string[] {
  const names: string[] = [];
  let unpacked = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      names.push(name);
      unpacked += originalSize;
      return false;
    },
  });
  const has = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  if (has(/^(word|ppt)\//))
    throw foreignFormat("a Word or PowerPoint document", "copy its table into a workbook", source);
  if (has(/\.iwa$/)) throw foreignFormat("a Numbers document", "export it as xlsx or CSV", source);
  if (!has(/workbook\.(xml|bin)$|^content\.xml$/i)) throw foreignFormat("a zip archive", "unpack it first", source);
  assertSize(unpacked, `${source}, unpacked`);
  return names;
}

function rowsOf(sheet: WorkSheet, from1904: boolean, source: string): Row[] {
  const grid: CellObject[][] = sheet["!data"] ?? [];
  const rows: OpenRow[] = [];
  const iso = isoWriter();
  let area = 0;
  grid.forEach((given, index) => {
    area += given.length;
    assertArea(area, source);
    const cells: Cell[] = [];
    let flaws: Map<number, string> | undefined;
    given.forEach((cell, column) => {
      const [value, flaw] = [valueIn(cell, from1904, iso), flawOf(cell)];
      if (value === "") return;
      while (cells.length < column) cells.push("");
      cells.push(value);
      if (flaw) flaws = (flaws ?? new Map()).set(column, flaw);
    });
    const isHidden = sheet["!rows"]?.[index]?.hidden;
    if (cells.length > 0)
      rows.push({ number: index + 1, cells, ...(flaws && { flaws }), ...(isHidden && { isHidden }) });
  });
  const widths = rows.slice(0, ROWS_THAT_SET_THE_WIDTH).map(({ cells }) => filledLength(cells));
  const width = Math.min(MOST_PADDED, Math.max(0, ...widths));
  for (const { cells } of rows) while (cells.length < width) cells.push("");
  repeatMergedCells(sheet, rows);
  return rows;
}

/** A cell merged down several rows speaks for each that holds anything, but is stored only in the first. */
function repeatMergedCells(sheet: WorkSheet, rows: OpenRow[]): void {
  const merges = sheet["!merges"] ?? [];
  const positions = new Map(merges.length > 0 ? rows.map(({ number }, position) => [number - 1, position]) : []);
  for (const { s: start, e: end } of merges) {
    const top = positions.get(start.r);
    if (top === undefined) continue;
    const [value = "", flaw] = [rows[top].cells[start.c], rows[top].flaws?.get(start.c)];
    for (let below = top + 1; value !== "" && rows[below]?.number <= end.r + 1; below++) {
      const row = rows[below];
      while (row.cells.length < start.c) row.cells.push("");
      row.cells[start.c] = value;
      if (flaw) row.flaws = (row.flaws ?? new Map()).set(start.c, flaw);
    }
  }
}

function notesOnColumns(sheet: WorkSheet): Map<number, string> {
  const notes = new Map<number, string>();
  sheet["!cols"]?.forEach((column, index) => {
    if (column?.hidden) notes.set(index, "is hidden, and is used all the same");
  });
  for (const { s: start, e: end } of sheet["!merges"] ?? []) {
    if (end.r > start.r && start.r > 0)
      notes.set(start.c, "has merged cells, whose value counts for each of their rows");
  }
  // Programs that write formulas without computing them may store 0 for each.
  const computed = new Set<number>();
  const zero = new Set<number>();
  (sheet["!data"] as CellObject[][] | undefined)?.forEach((cells) => {
    cells.forEach(({ f: formula, t: type, v: value }, column) => {
      if (formula && type !== "z") (value === 0 ? zero : computed).add(column);
    });
  });
  for (const column of computed.size === 0 ? zero : []) {
    notes.set(column, "its formulas all give 0; if they were never computed, open the workbook and save it");
  }
  return notes;
}
