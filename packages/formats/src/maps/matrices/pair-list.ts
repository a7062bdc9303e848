import { type Fault, InputError } from "@sarp/model";
import type { DecimalMark } from "../../basics/options.js";
import { columnsOf } from "../../columns/columns.js";
import { wordsOf } from "../../columns/header-words.js";
import { unitOf } from "../../columns/units.js";
import { type Cell, filledLength, type Row, type RowStream, type Sheet } from "../../sheets/sheet.js";
import { BadCell } from "../../values/bad-cell.js";
import { labelOf } from "../../values/labels.js";
import { decimalMark, readDegrees } from "../../values/numbers.js";
import { AXES, SIDES } from "../geometry.js";
import { readLeg } from "./leg-cells.js";
import { inOrder, type Matrix, MOST_PLACES } from "./matrix.js";

const DISTANCE = /\b(distance|dist|length|km|kilomet(re|er)s|miles|met(re|er)s)\b/;
const DURATION = /\b(duration|time|minutes|seconds)\b/;
const FROM = /^(from|origin|orig|source|src|start|input)\b/;
const TO = /^(to|destination|dest|dst|target|end)\b/;
const WIDEST = 20;
const FAULTS_SHOWN = 5;

interface Layout {
  readonly header: Row;
  /** Of each end, one column with its name; or two with its latitude and longitude. */
  readonly ends: readonly (readonly number[])[];
  /** The distance, and perhaps the duration, each with what makes km or minutes of it. */
  readonly measures: readonly { readonly index: number; readonly unit: number }[];
}

function layoutOf({ rows, source }: Sheet): Layout | undefined {
  const at = rows.findIndex(({ cells }) => filledLength(cells) > 2);
  const names = rows[at]?.cells.map(String) ?? [];
  // In a square table, the first row's label is also the first column's.
  if (names.length > WIDEST || names[1] === String(rows[at + 1]?.cells[0])) return undefined;
  const words = names.map((name) => wordsOf(name).join(" "));
  const named = [FROM, TO].map((side) => words.findIndex((name) => side.test(name)));
  // A square table's corner may name its measure too.
  const first = named.includes(-1) ? 1 : 0;
  const distance = words.findIndex((name, index) => index >= first && DISTANCE.test(name));
  const duration = words.findIndex((name, index) => index >= first && index !== distance && DURATION.test(name));
  if (distance < 0) {
    if (duration < 0 || named.includes(-1)) return undefined;
    throw new InputError("this list of pairs has durations, but no column of distances", source);
  }
  const columns = columnsOf(names, {});
  const points = SIDES.map((side) =>
    AXES.degrees[side].map((axis) => columns.find(({ field }) => field === axis)?.index ?? -1),
  );
  const others = [...names.keys()].filter((index) => names[index] !== "" && index !== distance && index !== duration);
  const ends = points.flat().includes(-1)
    ? (named.includes(-1) ? others.slice(0, 2) : named).map((index) => [index])
    : points;
  if (ends.length < 2) return undefined;
  const measures = [{ index: distance, unit: unitOf("distance", names[distance]) || 1 }];
  if (duration >= 0) measures.push({ index: duration, unit: unitOf("duration", names[duration]) || 1 });
  return { header: rows[at], ends, measures };
}

/** A row for each leg: from, to, distance and perhaps duration. Undefined for a table of another shape. */
export async function readPairList(stream: RowStream, decimal: DecimalMark): Promise<Matrix | undefined> {
  const layout = layoutOf(stream.top);
  if (!layout) return undefined;
  const { source, delimiter, rows: top } = stream.top;
  const { header, ends, measures } = layout;
  const sample = top.flatMap(({ cells }) => measures.map(({ index }) => cells[index] ?? ""));
  const marks = { decimal: decimal ?? decimalMark(sample, delimiter) };
  const numbers = new Map<string, number>();
  const tables = measures.map((): number[][] => []);
  const numberOf = (cells: readonly Cell[]): number => {
    if (cells.includes("")) throw new BadCell("names no place");
    const label = cells.length > 1 ? cells.map(readDegrees).join() : labelOf(cells[0]);
    if (!numbers.has(label)) {
      if (numbers.size === MOST_PLACES)
        throw new InputError(`has more than ${MOST_PLACES} places, which is the limit for a matrix`, source);
      numbers.set(structuredClone(label), numbers.size);
      for (const table of tables) table.push([]);
    }
    return numbers.get(label) as number;
  };
  const faults: Fault[] = [];
  for await (const rows of stream.rows()) {
    for (const { number, cells } of rows) {
      if (number <= header.number || cells.join() === header.cells.join()) continue;
      try {
        const [from, to] = ends.map((columns) => numberOf(columns.map((column) => cells[column] ?? "")));
        for (const [measure, { index, unit }] of measures.entries()) {
          const [row, leg] = [tables[measure][from], readLeg(cells[index] ?? "", marks) * unit];
          while (row.length <= to) row.push(Number.NaN);
          if (row[to] >= 0 && row[to] !== leg)
            throw new BadCell("this pair is in an earlier row too, with another value");
          row[to] = leg;
        }
      } catch (error) {
        if (!(error instanceof BadCell)) throw error;
        if (faults.push({ place: `row ${number}`, cause: error.message }) === FAULTS_SHOWN)
          throw new InputError(faults, source);
      }
    }
  }
  if (faults.length > 0) throw new InputError(faults, source);
  if (numbers.size === 0) throw new InputError("there are no rows under the header", source);

  const labels = [...numbers.keys()];
  // Numbered places stand for the instance's in order, however the rows are sorted.
  if (labels.every((label) => /^\d+$/.test(label))) labels.sort((a, b) => Number(a) - Number(b));
  const order = labels.map((label) => numbers.get(label) as number);
  const [mirrored] = tables.map(fillIn);
  const [distances, durations] = tables.map((table) => inOrder(table, order));
  const notes = mirrored > 0 ? [`${mirrored} of its pairs are listed one way only, and count for both`] : [];
  const used = [...ends.flat(), ...measures.map(({ index }) => index)];
  const unused = header.cells.filter((name, index) => name !== "" && !used.includes(index)).map(String);
  if (unused.length > 0) notes.push(`columns not used: ${unused.join(", ")}`);
  if (ends[0].length === 1) return { source, distances, durations, labels, notes };
  const waypoints = labels.map((label) => label.split(",").map(Number)).map(([x, y]) => ({ asked: { x, y } }));
  return { source, distances, durations, waypoints, notes };
}

/** A leg that is not listed is as its way back, or else has no road. Returns how many are as their way back. */
function fillIn(table: readonly number[][]): number {
  let mirrored = 0;
  for (const row of table) while (row.length < table.length) row.push(Number.NaN);
  for (const [from, row] of table.entries()) {
    for (let to = 0; to < row.length; to++) {
      if (!Number.isNaN(row[to])) continue;
      const back = table[to][from];
      if (back < Infinity) mirrored++;
      row[to] = from === to ? 0 : back >= 0 ? back : Infinity;
    }
  }
  return mirrored;
}
