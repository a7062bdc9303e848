import { type Fault, InputError } from "@sarp/model";
import { KM_IN_UNIT } from "../../basics/lengths.js";
import type { DecimalMark } from "../../basics/options.js";
import { type Cell, clean, filledLength, type Row, type RowStream } from "../../sheets/sheet.js";
import { BadCell } from "../../values/bad-cell.js";
import { labelOf } from "../../values/labels.js";
import { decimalMark } from "../../values/numbers.js";
import { isLeg, readLeg, readPlainLegs } from "./leg-cells.js";
import { type Matrix, MOST_PLACES } from "./matrix.js";

/** So many cells are enough to show a decimal mark. */
const CELLS_SAMPLED = 100_000;
const PLAIN_LABEL = /^("?)([\p{L}\d][^"]*)\1$/u;
const PAIRS = '; a list of pairs needs a header such as "from, to, distance"';

/** Distances, with labels along the top and the side, along the top only, or without. */
export async function readSquareTable(stream: RowStream, decimal: DecimalMark): Promise<Matrix> {
  const { source, delimiter } = stream.top;
  const top = stream.top.rows.map(apart);
  const at = Math.max(
    0,
    top.findIndex(({ cells }) => filledLength(cells) > 1),
  );
  const header = top[at].cells;
  const isHeaded = !isLeg(header[0]);
  const [side = ""] = top[at + 1]?.cells ?? [];
  const skip = Number(isHeaded && (header[0] === "" || !isLeg(side) || isSame(header[1], side)));
  const first = at + Number(isHeaded);
  const notes: string[] = [];
  const kmPerUnit = unitNamed(
    top
      .slice(0, at + skip)
      .map(({ cells }) => cells[0])
      .join(" "),
    notes,
  );
  const sample = top.slice(first, first + CELLS_SAMPLED / header.length).flatMap(({ cells }) => cells.slice(skip));
  const marks = { decimal: decimal ?? decimalMark(sample, delimiter) };

  const isSpaced = top[at] !== stream.top.rows[at];
  const layout = { after: top[at].number - Number(!isHeaded), skip, marks, delimiter: isSpaced ? " " : delimiter };
  const { body, faults } = await readBody(stream, layout);
  // A data frame heads its columns 0, 1, 2.
  const isCounted =
    !isHeaded && body.length === body[0].count + 1 && body[0].legs.every((leg, to, [from]) => leg === from + to);
  if (isCounted) body.shift();
  if (body.length === 0) throw new InputError("there are no rows under the header", source);
  const labels = skip
    ? body.map(({ label }) => labelOf(label))
    : isHeaded || isCounted
      ? header.slice(0, body.length).map(labelOf)
      : undefined;
  const lastWith = new Map(labels?.map((label, index) => [label, index]));
  const misshapen = body.flatMap(({ number, count }, index): Fault[] => {
    const fault = (cause: string): Fault[] => [{ place: `row ${number}`, cause }];
    if (count !== body.length)
      return fault(
        `has ${count} values in a matrix of ${body.length} rows, which must be square${index === 0 && count < 5 ? PAIRS : ""}`,
      );
    if (!labels) return [];
    if (!isSame(header[index + skip], labels[index])) return fault(`is labelled "${labels[index]}", unlike its column`);
    return lastWith.get(labels[index]) === index ? [] : fault(`the label "${labels[index]}" is given twice`);
  });
  if (misshapen.length + faults.length > 0) throw new InputError([...misshapen.slice(0, 5), ...faults], source);
  const astray = labels
    ? undefined
    : body.find(({ legs }, index) => legs[index] > 0 && legs[index] < Infinity && legs.includes(0));
  if (astray)
    notes.push(`row ${astray.number}: its 0 is not on the diagonal; are the columns in the order of the rows?`);
  if (kmPerUnit !== 1) for (const { legs } of body) for (let to = 0; to < legs.length; to++) legs[to] *= kmPerUnit;
  return { source, distances: body.map((row) => row.legs), labels, notes };
}

interface Layout {
  /** The number of the last row above the values. */
  readonly after: number;
  /** 1 if each row starts with its label. */
  readonly skip: number;
  readonly marks: { readonly decimal: DecimalMark };
  readonly delimiter: string | undefined;
}

interface BodyRow {
  readonly number: number;
  readonly label: string;
  /** Of its values; `legs` ends before one that cannot be read. */
  readonly count: number;
  readonly legs: number[];
}

async function readBody(
  stream: RowStream,
  { after, skip, marks, delimiter = "," }: Layout,
): Promise<{ body: BodyRow[]; faults: Fault[] }> {
  const body: BodyRow[] = [];
  const faults: Fault[] = [];
  const add = (number: number, label: string, count: number, legs: number[]): void => {
    // A label is a slice of its piece of text, and would keep all of that in memory.
    if (Math.max(count, body.push({ number, label: structuredClone(label), count, legs }) - 1) > MOST_PLACES)
      throw new InputError(
        `has more than ${MOST_PLACES} places, which is the limit for a matrix${PAIRS}`,
        stream.top.source,
      );
  };
  const takesLine = (line: string, number: number): boolean => {
    const start = skip ? line.indexOf(delimiter) + 1 : 0;
    const label = skip ? PLAIN_LABEL.exec(line.slice(0, Math.max(0, start - 1)))?.[2] : "";
    const legs = number > after && label !== undefined && readPlainLegs(line.slice(start), delimiter, marks.decimal);
    if (legs) add(number, clean(label), legs.length, legs);
    return Boolean(legs);
  };
  for await (const rows of stream.rows({ columns: [], takesLine, keeps: () => true })) {
    for (const { number, cells, flaws } of rows.map(apart)) {
      if (number <= after) continue;
      const count = filledLength(cells) - skip;
      const legs: number[] = [];
      try {
        for (let column = skip; column < skip + count; column++) {
          if (flaws?.has(column)) throw new BadCell(flaws.get(column));
          legs.push(readLeg(cells[column], marks));
        }
      } catch (error) {
        if (!(error instanceof BadCell)) throw error;
        faults.push({ place: `row ${number}, column ${skip + legs.length + 1}`, cause: error.message });
      }
      add(number, String(cells[0]), count, legs.slice());
    }
  }
  return { body: body.sort((a, b) => a.number - b.number), faults };
}

const isSame = (one: Cell | undefined, other: Cell): boolean =>
  labelOf(one ?? "").toLowerCase() === labelOf(other).toLowerCase();

/** NumPy and R part their numbers with spaces. */
function apart(row: Row): Row {
  const [only] = row.cells;
  if (row.cells.length > 1 || typeof only === "number" || !/^(\d[\d.e+-]*|inf) /i.test(only)) return row;
  const cells = only.split(/ +/);
  return isLeg(cells[1]) ? { ...row, cells } : row;
}

/** The km in one of the unit that the title or the corner names. */
function unitNamed(title: string, notes: string[]): number {
  const says = (units: string): boolean => new RegExp(`(^|[^\\p{L}'’])(${units})([^\\p{L}]|$)`, "iu").test(title);
  if (says("km|kilomet(re|er)s")) return 1;
  const [name, km] = says("miles|mi")
    ? ["miles", KM_IN_UNIT.mi]
    : says("met(re|er)s|\\(m\\)|\\[m\\]")
      ? ["metres", KM_IN_UNIT.m]
      : ["km", 1];
  if (km !== 1 || says("min|minutes|seconds|times?|durations?"))
    notes.push(`is headed "${title}", and its values are read as ${name}`);
  return km;
}
