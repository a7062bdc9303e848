import { type Fault, InputError } from "@sarp/model";
import { KM_PER_MILE } from "../../basics/lengths.js";
import type { DecimalMark, TableOptions } from "../../basics/options.js";
import type { InputFile } from "../../bytes/decode.js";
import { readSheets } from "../../sheets/read-sheets.js";
import { type Cell, filledLength, type Row } from "../../sheets/sheet.js";
import { BadCell } from "../../values/bad-cell.js";
import { decimalMark, readNumber } from "../../values/numbers.js";
import type { Matrix } from "./matrix.js";

const NO_ROAD = /^(null|inf|infinity|∞)$/i;

/** Distances in a CSV file or on a workbook's first sheet, with or without labels along the top and side. */
export async function readSquareTable(file: InputFile, options: Pick<TableOptions, "decimal">): Promise<Matrix> {
  const [sheet, ...others] = (await readSheets(file)).filter(({ rows }) => rows.length > 0);
  if (!sheet) throw new InputError("the file is empty", file.name);
  const notes = others.map(({ title }) => `sheet ${title}: not used, as only the first is read`);
  const top = Math.max(
    0,
    sheet.rows.findIndex(({ cells }) => filledLength(cells) > 1),
  );
  const header = sheet.rows[top].cells;
  const skip = /^[\d.,]+$/.test(String(header[0])) ? 0 : 1;
  const body = sheet.rows.slice(top + skip);
  if (body.length === 0) throw new InputError("there are no rows under the header", file.name);
  const kmPerUnit = unitNamed(
    sheet.rows
      .slice(0, top + skip)
      .map(({ cells }) => cells[0])
      .join(" "),
    notes,
  );
  const mark = options.decimal ?? decimalMark(valuesIn(body, skip), sheet.delimiter);
  const labels = skip ? body.map(({ cells }) => String(cells[0])) : undefined;
  const lastWith = new Map(labels?.map((label, index) => [label, index]));
  const faults: Fault[] = [];
  const distances = body.map(({ number, cells, flaws }, index) => {
    const count = filledLength(cells) - skip;
    const report = (cause: string): unknown => faults.push({ place: `row ${number}`, cause });
    if (count !== body.length) report(`has ${count} values in a matrix of ${body.length} rows, which must be square`);
    else if (labels && labels[index].toLowerCase() !== String(header[index + 1]).toLowerCase())
      report(`is labelled "${cells[0]}", unlike its column`);
    else if (labels && lastWith.get(labels[index]) !== index) report(`the label "${cells[0]}" is given twice`);
    const row: number[] = [];
    for (let column = skip; column < skip + count; column++) {
      try {
        if (flaws?.has(column)) throw new BadCell(flaws.get(column));
        row.push(readLeg(cells[column], mark) * kmPerUnit);
      } catch (error) {
        if (!(error instanceof BadCell)) throw error;
        faults.push({ place: `row ${number}, column ${column + 1}`, cause: error.message });
        break;
      }
    }
    return row;
  });
  if (faults.length > 0) throw new InputError(faults, file.name);
  return { source: file.name, distances, labels, notes };
}

function* valuesIn(rows: readonly Row[], skip: number): Generator<Cell> {
  for (const { cells } of rows) yield* cells.slice(skip);
}

function readLeg(cell: Cell, decimal: DecimalMark): number {
  if (typeof cell === "string" && NO_ROAD.test(cell)) return Infinity;
  if (cell === "") throw new BadCell("is empty; write null for a leg that cannot be driven");
  const length = readNumber(cell, { decimal });
  if (length < 0) throw new BadCell(`must be at least 0, not ${cell}`);
  return length;
}

/** The km in one of the unit that the title or the corner names. */
function unitNamed(title: string, notes: string[]): number {
  const says = (units: string): boolean => new RegExp(`(^|[^\\p{L}'’])(${units})([^\\p{L}]|$)`, "iu").test(title);
  if (says("km|kilomet(re|er)s")) return 1;
  const [name, km] = says("miles|mi")
    ? ["miles", KM_PER_MILE]
    : says("met(re|er)s|\\(m\\)|\\[m\\]")
      ? ["metres", 0.001]
      : ["km", 1];
  if (km !== 1 || says("min|minutes|seconds|times?|durations?"))
    notes.push(`is headed "${title}", and its values are read as ${name}`);
  return km;
}
