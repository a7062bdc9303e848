import type { ColumnChoices } from "../basics/options.js";
import { ROWS_ABOVE_HEADER, type Row, type Sheet } from "../sheets/sheet.js";
import { type Column, columnsOf } from "./columns.js";
import { fieldOf, isLogField } from "./fields.js";
import { isUnit, unitOf } from "./units.js";

const LEAST_KNOWN_HEADERS = 2;

export interface Header {
  readonly row: Row;
  /** With what a row of groups above, and a row of units below, add to them. */
  readonly names: readonly string[];
  readonly columns: readonly Column[];
  readonly unitRow?: Row;
}

const textOf = ({ cells }: Row): string[] => cells.map(String);
const planned = (columns: readonly Column[]): Column[] => columns.filter(({ field }) => !isLogField(field));
const countFields = (columns: readonly Column[]): number => new Set(planned(columns).map(({ field }) => field)).size;

/** The row near the top with the most known headers, if any has enough. */
export function findHeader({ rows }: Sheet, choices: ColumnChoices): Header | undefined {
  const top = rows.slice(0, ROWS_ABOVE_HEADER);
  const headerOf = (row: Row, names: readonly string[]): Header => ({ row, names, columns: columnsOf(names, choices) });
  const singles = top.map((row) => headerOf(row, textOf(row)));
  const most = Math.max(0, ...singles.map(({ columns }) => planned(columns).length));
  const at = singles.findIndex(({ columns }) => planned(columns).length === most);
  if (most < LEAST_KNOWN_HEADERS) return undefined;
  if (holdsValues(singles[at])) return headerless(top[at], choices);
  // The best row may be either of two that head the table together.
  const pairs = [at, at + 1].filter(
    (lower) => lower > 0 && top[lower]?.cells.every((cell) => !/^[-+]?\d/.test(String(cell))),
  );
  const header = pairs
    .map((lower) => headerOf(top[lower], underGroups(textOf(top[lower - 1]), textOf(top[lower]))))
    .reduce((best, joined) => (joined.row !== best.row || hasRepeats(best) ? better(best, joined) : best), singles[at]);
  const below = rows[rows.indexOf(header.row) + 1];
  if (!below || !holdsUnits(below, header)) return header;
  const withUnit = (name: string, index: number): string =>
    isUnit(String(below.cells[index] ?? "")) ? `${name} (${below.cells[index]})` : name;
  const columns = header.columns.map((column) => {
    const name = withUnit(column.header, column.index);
    return { ...column, header: name, unit: unitOf(column.field, name) };
  });
  return { ...header, columns, unitRow: below };
}

/** Columns that are given by number fit any row. One that has values in them is no header. */
function holdsValues({ names, columns }: Header): boolean {
  const numbered = columns.filter(({ isNumbered }) => isNumbered);
  return numbered.some(({ index }) => /^[-+]?\d[^\p{L}]*(T|\p{L}{0,3}$)/u.test(names[index] ?? ""));
}

function headerless({ cells }: Row, choices: ColumnChoices): Header {
  const names = cells.map(() => "");
  return { row: { number: 0, cells: names }, names, columns: columnsOf(names, choices) };
}

const hasRepeats = ({ names, columns }: Header): boolean =>
  columns.some(({ header, index }) => names.indexOf(header) !== index);
const better = (one: Header, other: Header): Header =>
  countFields(other.columns) > countFields(one.columns) ? other : one;

/** "Pickup" over "lat" and "lon". A group reaches to the right until the next, but only as far as names need it. */
function underGroups(groups: readonly string[], names: readonly string[]): string[] {
  let group = "";
  return Array.from({ length: Math.max(groups.length, names.length) }, (_, index) => {
    const [above = "", name = ""] = [groups[index], names[index]];
    group = above || group;
    if (name === "" || name === above) return above;
    const joined = `${group} ${name}`.trim();
    if (names.indexOf(name) !== names.lastIndexOf(name)) return joined;
    const isOwn = fieldOf(name) !== undefined && (above === "" || fieldOf(joined) === undefined);
    return isOwn || fieldOf(joined) === undefined ? name : joined;
  });
}

function holdsUnits({ cells }: Row, { columns }: Header): boolean {
  const known = columns.filter(({ field }) => !["kind", "id", "from", "to"].includes(field));
  const filled = known.map(({ index }) => String(cells[index] ?? "")).filter((cell) => !/^[-–]?$/.test(cell));
  const units = filled.filter(isUnit);
  return 2 * units.length > filled.length && filled.every((cell) => isUnit(cell) || !/\d/.test(cell));
}
