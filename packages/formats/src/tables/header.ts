import { type Field, fieldOf, looseFieldOf, plain } from "./fields.js";
import type { TableOptions } from "./options.js";
import type { Row, Sheet } from "./sheet.js";
import { isUnit, unitOf } from "./units.js";

const ROWS_ABOVE_HEADER = 50;
const LEAST_KNOWN_HEADERS = 2;

export interface Column {
  readonly index: number;
  readonly header: string;
  readonly field: Field;
  readonly unit: number;
  /** Whether its spelling is one of the less certain. */
  readonly isLoose: boolean;
}

export interface Header {
  readonly row: Row;
  /** With what a row of groups above, and a row of units below, add to them. */
  readonly names: readonly string[];
  readonly columns: readonly Column[];
  readonly unitRow?: Row;
}

const textOf = ({ cells }: Row): string[] => cells.map(String);
const countFields = (columns: readonly Column[]): number => new Set(columns.map(({ field }) => field)).size;

/** The row near the top with the most known headers, if any has enough. */
export function findHeader({ rows }: Sheet, options: TableOptions): Header | undefined {
  const top = rows.slice(0, ROWS_ABOVE_HEADER);
  const headerOf = (row: Row, names: readonly string[]): Header => ({ row, names, columns: columnsOf(names, options) });
  const singles = top.map((row) => headerOf(row, textOf(row)));
  const most = Math.max(0, ...singles.map(({ columns }) => columns.length));
  const at = singles.findIndex(({ columns }) => columns.length === most);
  if (most < LEAST_KNOWN_HEADERS) return undefined;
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

function columnsOf(names: readonly string[], { columns = {} }: TableOptions): Column[] {
  const mapped = Object.entries(columns) as [Field, string][];
  const given = names.map((name) =>
    name === "" ? undefined : mapped.find(([, header]) => plain(header) === plain(name))?.[0],
  );
  const certain = names.map((name, index) => {
    const guess = name === "" ? undefined : fieldOf(name);
    return given[index] ?? (given.includes(guess) ? undefined : guess);
  });
  const taken = new Set(certain);
  if (taken.has("earliest") || taken.has("latest")) taken.add("time");
  return names.flatMap((header, index) => {
    const loose = certain[index] || header === "" ? undefined : looseFieldOf(header);
    const field = certain[index] ?? (taken.has(loose) ? undefined : loose);
    taken.add(field);
    return field ? [{ index, header, field, unit: unitOf(field, header), isLoose: !certain[index] }] : [];
  });
}
