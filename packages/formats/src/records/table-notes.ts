import { type Remarks, someOf } from "../basics/remarks.js";
import type { Column } from "../columns/columns.js";
import { BOOKING_FIELDS, FIELDS_OF, type Field, isLogField, type Kind, TERM_FIELDS } from "../columns/fields.js";
import { wordsOf } from "../columns/header-words.js";
import { isLog } from "../columns/refine-columns.js";
import { fills, type Table } from "../columns/table.js";
import { ownUnitOf, timeUnitOf } from "../columns/units.js";
import type { Locator } from "../maps/locator.js";
import { type Row, TOP_ROWS } from "../sheets/sheet.js";
import { roughly } from "../values/numbers.js";
import { isWkt } from "../values/points.js";
import { type Entry, faultAt, firstTime } from "./entry.js";

const PLACE_FIELD = /^(from|to|path)(_|$)/;
const UNUSED_SHOWN = 6;

/** Tells what a table holds that the instance will not, and what the instance will hold that a look would miss. */
export function remarkOnTable(table: Table, locator: Locator, remarks: Remarks): void {
  const { name, sheet, header, rows } = table;
  const places = [...locator.fieldsOf(table, "from"), ...locator.fieldsOf(table, "to")];
  const used = table.columns.filter(({ field }) => !PLACE_FIELD.test(field) || places.includes(field));
  const onColumn = (column: Column, note: string): void => remarks.add(table.fault(undefined, column, note));
  const onRow = (row: Row, note: string): void =>
    remarks.addOnRow(`${name} ${note}`, () => table.fault(row, undefined, note));

  if (rows.length === 0) remarks.add(`${name}: has no rows under its header`);
  else if (sheet.isHidden) remarks.add(`${name}: is hidden, and is planned all the same; delete it to leave it out`);
  const told = used.filter((column) => isWorthTelling(column, table));
  const readings = told.map(({ header, field }) => `${header} as ${field}`);
  if (told.length > 0) remarks.mention(name, `reads ${readings.join(", ")}`, "columns");
  const unused = unusedHeaders(table, used);
  if (unused.length > 0) remarks.mention(name, `columns not used: ${someOf(unused, UNUSED_SHOWN)}`, "columns");
  for (const row of sheet.rows.slice(0, TOP_ROWS).filter(({ number }) => number < header.row.number)) {
    if (row.cells.filter((cell) => /^[-+]?\d/.test(String(cell))).length > 1)
      onRow(row, "not used, as it is above the header");
  }
  for (const { row, reason } of table.skipped) onRow(row, `skipped, as it ${reason}`);
  for (const row of rows)
    if (row.isHidden) onRow(row, "is hidden, and is planned all the same; delete it to leave it out");
  // Some writers leave off blank cells at the end. Where few rows are short, each may have lost a cell in the middle.
  const short = sheet.delimiter ? rows.filter(({ cells }) => cells.length < header.row.cells.length) : [];
  for (const row of 4 * short.length < rows.length ? short : [])
    onRow(row, "has fewer values than the header; those at the end are taken as blank");
  for (const column of used) {
    const note = sheet.columnNotes?.get(column.index) ?? doubtAbout(column, table, locator);
    if (note) onColumn(column, note);
  }
}

/** A guess is told. So are a log's time and fare, of which it may have several. */
function isWorthTelling({ header, field, isLoose }: Column, table: Table): boolean {
  if (header === "" || header === field) return false;
  if (isLogField(field) && wordsOf(header).join("_").includes(field)) return false;
  return isLoose || (isLog(table) && (field === "time" || field === "fare"));
}

/** A column without a header counts only if it holds something. */
function unusedHeaders({ header: { names }, rows, sheet }: Table, used: readonly Column[]): string[] {
  const nameless = new Set<number>();
  const hasRoom = names.includes("") || sheet.delimiter === undefined;
  for (const { cells } of hasRoom ? rows : []) {
    for (let index = 0; index < cells.length; index++) if (cells[index] !== "" && !names[index]) nameless.add(index);
  }
  const isUnused = (index: number): boolean => used.every((column) => column.index !== index);
  const numbered = [...nameless].filter(isUnused).map((index) => `column ${index + 1}`);
  return [...names.filter((name, index) => name !== "" && isUnused(index)), ...numbered.slice(0, 10)];
}

function doubtAbout(column: Column, table: Table, locator: Locator): string | undefined {
  const { field, header, unit } = column;
  if (
    (field === "from" || field === "to") &&
    locator.geometry === "degrees" &&
    !locator.isNamed(table, field) &&
    !/lat/i.test(header)
  ) {
    const pair = table.cellsIn([column]).find((cell) => !isWkt(cell) && !/[NSEW]/i.test(String(cell)));
    return pair === undefined
      ? undefined
      : `"${pair}" is read as latitude and longitude; for the other order, add (lon, lat) to the header`;
  }
  if (
    field === "path" &&
    !/lat/i.test(header) &&
    /^[[(]/.test(String(table.cell(table.rows[0] ?? table.header.row, field)))
  )
    return "a trip runs from its first point to its last, read as longitude and latitude; for the other order, add (lat, lon) to the header";
  if (field === "max_duration" && unit === 1 && timeUnitOf(header) !== "minutes" && !/minutes/i.test(header)) {
    const short = table.cellsIn([column]).find((cell) => roughly(cell) <= 24);
    return short === undefined ? undefined : `${short} is read as minutes; for hours, add (h) to the header`;
  }
  const isInCents = (field === "fare" || field === "fixed_cost") && /cents?\b|pence/i.test(header);
  return isInCents
    ? "its amounts are taken as they are, so the fares and costs per km must be in the same unit"
    : undefined;
}

/** Sizes and capacities are compared as they are. */
export function remarkOnLoadUnits(tables: readonly Table[], remarks: Remarks): void {
  const units = tables.flatMap((table) =>
    [...table.columnsOf("size"), ...table.columnsOf("capacity")].flatMap((column) => {
      const unit = ownUnitOf(column.header);
      return unit ? [{ table, column, unit }] : [];
    }),
  );
  const other = units.find(({ unit }) => unit !== units[0].unit);
  if (other)
    remarks.add(
      other.table.fault(
        undefined,
        other.column,
        `is not converted, though "${units[0].column.header}" is in another unit`,
      ),
    );
}

/** Tells of each filled cell that means nothing for its row, and of a vehicle's destination, which may not be meant. */
export function remarkOnCells(table: Table, entries: readonly Entry[], remarks: Remarks): void {
  const destination = table.columns.find(({ field }) => /^to(_|$)/.test(field));
  const foreignTo = (kind: Kind): Column[] => {
    const own: readonly Field[] = [
      "kind",
      "id",
      "date",
      "status",
      "cancelled",
      ...(kind === "passenger" ? (["dropoff_time", "duration", "distance"] as const) : []),
      ...(kind === "vehicle" ? [] : [...TERM_FIELDS, ...BOOKING_FIELDS]),
      ...FIELDS_OF[kind].times,
      ...FIELDS_OF[kind].amounts,
    ];
    return table.columns.filter(({ field }) => !PLACE_FIELD.test(field) && !own.includes(field));
  };
  const foreign = { passenger: foreignTo("passenger"), parcel: foreignTo("parcel"), vehicle: foreignTo("vehicle") };
  const tell = (entry: Entry, field: Field, reason: string): void =>
    remarks.addOnRow(`${table.name} ${field} ${reason}`, () => faultAt(entry, field, `not used, as ${reason}`));
  for (const entry of entries) {
    const { kind, times, day } = entry;
    const row = entry.row as Row;
    for (const column of foreign[kind]) {
      const { field } = column;
      if (fills(row, column)) tell(entry, field, `a ${kind} has no ${field}`);
    }
    if (kind === "vehicle" && entry.to !== undefined && destination)
      remarks.addOnRow(`${table.name} ends`, () => faultAt(entry, destination.field, "is read as the vehicle's end"));
    const isOutranked = times.earliest && (kind !== "passenger" || times.latest);
    if (times.time && isOutranked && table.cell(row, "time") !== table.cell(row, "earliest"))
      tell(entry, "time", "the row has a window too");
    const first = firstTime(times);
    if (first && first.day !== day && first.day !== undefined) tell(entry, "date", "the row's time has another date");
  }
}
