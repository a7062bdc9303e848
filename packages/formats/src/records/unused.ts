import { asText, type Remarks } from "../basics/remarks.js";
import type { Column } from "../columns/columns.js";
import { FIELDS_OF, type Field, type Kind, TERM_FIELDS } from "../columns/fields.js";
import { isLog } from "../columns/refine-header.js";
import { fills, type Table } from "../columns/table.js";
import { ownUnitOf, timeUnitOf } from "../columns/units.js";
import type { Locator } from "../maps/locator.js";
import { type Row, TOP_ROWS } from "../sheets/sheet.js";
import { roughly } from "../values/numbers.js";
import { isWkt } from "../values/points.js";
import { type Entry, faultAt } from "./entry.js";

const PLACE_FIELD = /^(from|to)(_|$)/;

/** Tells what a table holds that the instance will not, and what the instance will hold that a look would miss. */
export function remarkOnTable(table: Table, locator: Locator, remarks: Remarks): void {
  const { name, sheet, header, rows } = table;
  const places = [...locator.fieldsOf(table, "from"), ...locator.fieldsOf(table, "to")];
  const used = table.columns.filter(({ field }) => !PLACE_FIELD.test(field) || places.includes(field));
  const onColumn = (column: Column, note: string): void => remarks.add(asText(table.fault(undefined, column, note)));
  const onRow = (row: Row, note: string): void =>
    remarks.addOnRow(`${name} ${note}`, () => table.fault(row, undefined, note));

  if (rows.length === 0) remarks.add(`${name}: has no rows under its header`);
  else if (sheet.isHidden) remarks.add(`${name}: is hidden, and is planned all the same; delete it to leave it out`);
  const unused = unusedHeaders(table, used);
  if (unused.length > 0) remarks.add(`${name}: columns not used: ${unused.join(", ")}`);
  const told = used.filter(
    ({ isLoose, header, field }) => (isLoose || isLog(table)) && header !== "" && header !== field,
  );
  if (told.length > 0)
    remarks.add(`${name}: reads ${told.map(({ header, field }) => `${header} as ${field}`).join(", ")}`);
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

/** A column without a header counts only if it holds something. */
function unusedHeaders({ header: { names }, rows, sheet }: Table, used: readonly Column[]): string[] {
  const nameless = new Set<number>();
  const hasRoom = names.includes("") || sheet.delimiter === undefined;
  for (const { cells } of hasRoom ? rows : []) {
    for (let index = 0; index < cells.length; index++) if (cells[index] !== "" && !names[index]) nameless.add(index);
  }
  const named = names.filter((name, index) => name !== "" && !used.some((column) => column.index === index));
  return [
    ...named,
    ...[...nameless]
      .filter((index) => !used.some((column) => column.index === index))
      .slice(0, 10)
      .map((index) => `column ${index + 1}`),
  ];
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
  if (field === "max_duration" && unit === 1 && timeUnitOf(header) !== "minutes" && !/minutes/i.test(header)) {
    const short = table.cellsIn([column]).find((cell) => roughly(cell) <= 24);
    return short === undefined ? undefined : `${short} is read as minutes; for hours, add (h) to the header`;
  }
  if (field !== "fare" && field !== "fixed_cost") return undefined;
  if (/cents?\b|pence/i.test(header))
    return "its amounts are taken as they are, so the fares and costs per km must be in the same unit";
  const signs = new Set(
    table
      .cellsIn([column])
      .join()
      .match(/\p{Sc}/gu),
  );
  return signs.size > 1 ? `mixes ${[...signs].join(" and ")}, which are read as one currency` : undefined;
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
      asText(
        other.table.fault(
          undefined,
          other.column,
          `is not converted, though "${units[0].column.header}" is in another unit`,
        ),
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
      ...(kind === "vehicle" ? [] : TERM_FIELDS),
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
    const first = times.time ?? times.earliest ?? times.latest;
    if (first && first.day !== day && first.day !== undefined) tell(entry, "date", "the row's time has another date");
  }
}

export function remarkOnRides({ name }: Table, entries: readonly Entry[], remarks: Remarks): void {
  const rides = entries.filter(({ kind }) => kind === "passenger");
  const isSame = (from: Entry["from"], to: Entry["to"]): boolean =>
    typeof from === "object" && typeof to === "object" ? from.x === to.x && from.y === to.y : from === to;
  for (const ride of rides.filter(({ from, to }) => from !== undefined && isSame(from, to)))
    remarks.addOnRow(`${name} round trips`, () =>
      faultAt(ride, undefined, "ends where it starts, so it counts as 0 km"),
    );
  if (rides.length > 0 && rides.every(({ times }) => (times.time ?? times.earliest)?.offset === 0))
    remarks.add(`${name}: its times are in UTC, and so are its days and hours`);
}
