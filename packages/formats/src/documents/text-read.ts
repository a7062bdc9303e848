import { DEFAULTS, type Fault, findFaults, InputError, type Instance, type TimeWindow } from "@sarp/model";
import { assertCounts, assertRows, LIMITS } from "../basics/limits.js";

interface Line {
  readonly number: number;
  readonly cells: readonly string[];
}

interface Row {
  readonly line: number;
  readonly id: string;
  readonly x: number;
  readonly y: number;
  readonly window: TimeWindow;
}

interface Header {
  readonly fleet: number;
  readonly service: number;
  readonly n: number;
  readonly m: number;
}

/** Twice what the largest instance has, to leave room for comments. */
const MOST_ROWS = 2 * (2 * LIMITS.requests + LIMITS.vehicles);
const HEADER = ["K", "service", "n", "m"];
const COLUMNS = ["id", "x", "y", "load", "earliest", "latest"];
const NUMBER = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i;

/** Reads the text format of the paper's author. Fares, speed, metric and longest shift take their defaults. */
export function readTextInstance(text: string, name: string, source?: string): Instance {
  const fromHeader = numberedLines(text);
  const first = fromHeader.next().value;
  if (!first) throw new InputError(`found no header line of four numbers, "${HEADER.join(" ")}"`, source);
  const header = readHeader(first, source);
  assertRows(text, source, MOST_ROWS);
  const lines = [...fromHeader];
  const faults: Fault[] = [];
  const rows = lines.map((line, index) => readRow(line, kindOfRow(header, index), faults));
  faults.push(...lengthFaults(header, [first, ...lines], text));
  if (faults.length > 0) throw new InputError(faults, source);

  const instance = assemble(name, header, rows);
  const firstRow: Record<string, number> = { passengers: 0, parcels: 2 * header.n, vehicles: requestRows(header) };
  for (const { path, cause } of findFaults(instance)) {
    const [list, index, field] = path;
    const row = (firstRow[list] ?? 0) + Number(index) + (field === "deliveryWindow" ? header.m : 0);
    faults.push({
      place: `line ${list === "serviceTime" ? first.number : rows[Math.min(row, rows.length - 1)].line}`,
      cause,
    });
  }
  if (faults.length > 0) throw new InputError(faults, source);
  return instance;
}

const requestRows = ({ n, m }: Header): number => 2 * (n + m);
const toNumber = (cell: string): number => (NUMBER.test(cell) ? Number(cell.replace(",", ".")) : Number.NaN);

/** The lines from the header on, without blank lines and comments. Words above the header are a title. */
function* numberedLines(text: string): Generator<Line, undefined> {
  let hasBegun = false;
  for (let number = 1, start = 0; start < text.length; number++) {
    const end = (text.indexOf("\n", start) + 1 || text.length + 1) - 1;
    const cells = end > start ? splitCells(text.slice(start, end)) : [];
    start = end + 1;
    if (cells.length === 0 || cells[0].startsWith("#")) continue;
    hasBegun ||= 2 * cells.filter((cell) => NUMBER.test(cell)).length > cells.length;
    if (hasBegun) yield { number, cells };
  }
}

function splitCells(line: string): string[] {
  const plain = line.replaceAll('"', "").replaceAll("\u2212", "-").trim();
  const commaSeparated = !/[\s;]/.test(plain) || /,\s/.test(plain);
  return plain.split(commaSeparated ? /[\s,]+/ : /[\s;]+/).filter((cell) => cell !== "");
}

function readHeader({ number, cells }: Line, source?: string): Header {
  const place = `line ${number}`;
  if (cells.length !== HEADER.length) {
    const cause = `the header has ${cells.length} values; it needs four, "${HEADER.join(" ")}"`;
    throw new InputError([{ place, cause }], source);
  }
  const values = cells.map(toNumber);
  const faults = HEADER.flatMap((field, column) => {
    const whole = field !== "service";
    if (values[column] >= 0 && (!whole || Number.isInteger(values[column]))) return [];
    const cause = `${field} must be a ${whole ? "whole " : ""}number from 0, not "${cells[column]}"`;
    return [{ place: `${place}, column ${column + 1}`, cause }];
  });
  if (faults.length > 0) throw new InputError(faults, source);
  const [fleet, service, n, m] = values;
  assertCounts({ requests: n + m, vehicles: fleet }, source, place);
  return { fleet, service, n, m };
}

function kindOfRow({ n, m }: Header, index: number): { name: string; load: number } {
  if (index < n) return { name: "a passenger's pickup", load: 3 };
  if (index < 2 * n) return { name: "a passenger's drop-off", load: -3 };
  if (index < 2 * n + m) return { name: "a parcel's pickup", load: 1 };
  if (index < 2 * n + 2 * m) return { name: "a parcel's delivery", load: -1 };
  return { name: "a vehicle's start", load: 0 };
}

function readRow({ number, cells }: Line, kind: { name: string; load: number }, faults: Fault[]): Row {
  const values = cells.map(toNumber);
  const [, x, y, load, earliest, latest] = values;
  const report = (column: number, cause: string): unknown =>
    faults.push({ place: `line ${number}, column ${column + 1}`, cause });
  if (cells.length !== COLUMNS.length) {
    faults.push({
      place: `line ${number}`,
      cause: `has ${cells.length} values; a row needs six, "${COLUMNS.join(" ")}"`,
    });
  } else {
    for (let column = 1; column < COLUMNS.length; column++) {
      if (!Number.isFinite(values[column]))
        report(column, `${COLUMNS[column]} must be a number, not "${cells[column]}"`);
    }
    if (Number.isFinite(load) && load !== kind.load) {
      report(3, `by the header this row is ${kind.name}, with load ${kind.load}, but its load is ${load}`);
    }
  }
  return { line: number, id: cells[0], x, y, window: { earliest, latest } };
}

function lengthFaults(header: Header, lines: readonly Line[], text: string): Fault[] {
  const last = lines[lines.length - 1];
  const place = `line ${last.number}`;
  const rows = lines.length - 1;
  const starts = rows - requestRows(header);
  if (starts !== header.fleet && !(starts === 1 && header.fleet > 1)) {
    const needed = `${requestRows(header)} rows for requests and ${header.fleet} for starts (or one shared start)`;
    const verdict = starts < header.fleet ? "the file is cut off" : "the file has too many rows";
    return [{ place, cause: `${verdict}: the header calls for ${needed}, and there are ${rows}` }];
  }
  // A cut inside the very last number leaves a well-formed file, whose last window ends far too soon.
  const [latest, above] = [last.cells[5], lines.at(-2)?.cells[5]];
  if (latest && /\d$/.test(text) && above !== latest && above?.startsWith(latest)) {
    return [{ place, cause: `the file seems cut off inside "${above}"; if ${latest} is meant, end the line` }];
  }
  return [];
}

function assemble(name: string, header: Header, rows: readonly Row[]): Instance {
  const { fleet, service, n, m } = header;
  const sharedStart = rows.length - requestRows(header) < fleet;
  // The author's ids only number the rows; other ids are the user's own.
  const ownIds = rows.some(({ id }, index) => toNumber(id) !== index);
  const idOf = (row: number, index: number): string => (ownIds ? rows[row].id : String(index));
  return {
    name,
    travel: { metric: "euclidean", speed: DEFAULTS.speed },
    fares: DEFAULTS.fares,
    serviceTime: service,
    locations: rows.map(({ x, y }) => ({ x, y })),
    passengers: Array.from({ length: n }, (_, i) => ({ id: idOf(i, i), from: i, to: n + i, window: rows[i].window })),
    parcels: Array.from({ length: m }, (_, j) => {
      const [from, to] = [2 * n + j, 2 * n + m + j];
      return { id: idOf(from, j), from, to, pickupWindow: rows[from].window, deliveryWindow: rows[to].window, size: 1 };
    }),
    vehicles: Array.from({ length: fleet }, (_, k) => {
      const start = requestRows(header) + (sharedStart ? 0 : k);
      const id = sharedStart ? String(k) : idOf(start, k);
      return { id, start, window: rows[start].window, maxDuration: DEFAULTS.maxDuration, fixedCost: 0 };
    }),
  };
}
