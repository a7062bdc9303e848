import type { DecimalMark, TableOptions } from "../basics/options.js";
import type { Remarks } from "../basics/remarks.js";
import type { Kind } from "../columns/fields.js";
import type { FoundTable } from "../columns/find-tables.js";
import { settleKind } from "../columns/kinds.js";
import { isLog } from "../columns/refine-columns.js";
import { Table, type TableFault } from "../columns/table.js";
import { Locator, type Maps } from "../maps/locator.js";
import type { Row } from "../sheets/sheet.js";
import { badRowsOf } from "./bad-rows.js";
import { foldDays } from "./days/days.js";
import type { Sifted } from "./days/sift.js";
import { remarkOnCurrencies, remarkOnRepeats, remarkOnRoundTrips, remarkOnZone } from "./doubts.js";
import type { Entry } from "./entry.js";
import { EntryReader } from "./entry-reader.js";
import { checkDegrees } from "./far-off.js";
import { remarkOnOverlookedColumns } from "./overlooked-columns.js";
import type { Tally } from "./report/tally.js";
import { checkDates, checkIds } from "./row-checks.js";
import { nameShifts } from "./shifts.js";
import { remarkOnStatus } from "./status.js";
import { remarkOnCells, remarkOnLoadUnits, remarkOnTable } from "./table-notes.js";
import { TimeReader } from "./time-reader.js";

/** No shift reaches so far, so such a point is bad even in a table that is no log. */
const KM_PAST_REACH = 500;

export interface KindedTable {
  readonly table: Table;
  /** Of every row, unless a column gives each row its own. */
  readonly kind: Kind | undefined;
}

export interface Reading extends Maps {
  readonly options: Omit<TableOptions, "decimal" | "timeZone" | "xyUnit">;
  /** Whether the tables are taken as a log of past rides, whatever their columns. */
  readonly isLog: boolean;
  readonly sifted: Sifted;
  readonly remarks: Remarks;
  readonly tally: Tally;
}

export interface ReadRows {
  readonly locator: Locator;
  /** Without the bad rows, if those are skipped. */
  readonly entries: readonly Entry[];
  /** Likewise. */
  readonly faults: TableFault[];
}

/** Reads each row, tells the good from the bad, and adds both to the tally. */
export function readRows(kinded: readonly KindedTable[], reading: Reading): ReadRows {
  const { options, sifted, remarks, tally } = reading;
  const { calendar, order: dateOrder } = sifted.sieve;
  const tables = kinded.map(({ table }) => table);
  const locator = new Locator(tables, reading, options.startPlace, remarks);
  const times = new TimeReader(tables, { ...options, dateOrder }, calendar, remarks);
  const faults: TableFault[] = locator.fault ? [locator.fault] : [];
  const onBadBooking = (fault: TableFault): void => {
    if (options.strictBookings) faults.push(fault);
    else
      remarks.addOnRow("bad booking", () => ({ ...fault, cause: `is taken as known from the start: ${fault.cause}` }));
  };
  const dated = kinded.flatMap(({ table, kind }) => {
    const reader = new EntryReader(table, kind, locator, times, faults, onBadBooking);
    const entries = table.rows.map((row) => reader.read(row)).filter((entry) => entry !== undefined);
    remarkOnTable(table, locator, remarks);
    remarkOnCells(table, entries, remarks);
    checkDates(entries, sifted.days.length > 1, faults);
    return entries;
  });
  remarkOnLoadUnits(tables, remarks);
  const listed = nameShifts(options.day === "fold" ? foldDays(dated) : dated);
  if (locator.geometry === "degrees") checkPoints(listed, reading, faults);
  checkIds(listed, new Set(faults.map(({ bad }) => bad?.row)), faults);

  const bad = badRowsOf(faults);
  const good = bad.size === 0 ? listed : listed.filter(({ row }) => !bad.has(row as Row));
  const rows = tables.reduce((sum, table) => sum + table.rows.length, 0);
  tally.add(rows, good, bad.values(), (entry) => locator.kmOf(entry.from, entry.to));
  for (const row of bad.values()) options.onBadRow?.(row);
  remarkOnCurrencies(options.skipBadRows ? good : listed, remarks);
  for (const table of tables) {
    const own = dated.filter((entry) => entry.table === table && !bad.has(entry.row as Row));
    remarkOnStatus(table, own, remarks);
    remarkOnZone(table, own, calendar, remarks);
    remarkOnRepeats(table, own, remarks);
    remarkOnOverlookedColumns(table, own, options.columns ?? {}, remarks);
    if (reading.isLog || isLog(table)) remarkOnRoundTrips(table, own, remarks);
  }
  if (options.skipBadRows) return { locator, entries: good, faults: faults.filter((fault) => !fault.bad) };
  const isOnlyCancelled = faults.every((fault) => fault.bad?.cause === "cancelled");
  return { locator, entries: listed, faults: isOnlyCancelled && isDayBook(tables, listed, reading) ? [] : faults };
}

/** A fleet's own table of its day, where cancelling is routine. Without ids, the rows below one would be renamed. */
function isDayBook(tables: readonly Table[], entries: readonly Entry[], { isLog, options }: Reading): boolean {
  const hasFleet =
    (options.start ?? options.startPlace) !== undefined || entries.some(({ kind }) => kind === "vehicle");
  return (
    !isLog && hasFleet && tables.every((table) => table.has("id") || !(table.has("status") || table.has("cancelled")))
  );
}

/** In a planned day, a far-off point may well be meant. In a log it is mostly a receiver's error. */
function checkPoints(entries: readonly Entry[], reading: Reading, faults: TableFault[]): void {
  const { start, keepFarOff, skipBadRows } = reading.options;
  const hasFleet = entries.some(({ kind }) => kind === "vehicle");
  const isBad = ({ table }: Entry, km: number): boolean =>
    !keepFarOff && (skipBadRows || reading.isLog || (!hasFleet && (km > KM_PAST_REACH || isLog(table as Table))));
  const starts: Entry[] = start && !hasFleet ? [{ kind: "vehicle", from: start, times: {}, amounts: {} }] : [];
  checkDegrees([...entries, ...starts], isBad, faults, reading.remarks);
}

export function kindedTable(
  { stream, top, setting }: FoundTable,
  rows: readonly Row[],
  decimal: DecimalMark,
  remarks: Remarks,
): KindedTable {
  const table = new Table({ ...stream.top, rows }, top.header, decimal);
  return { table, kind: settleKind(table, setting, remarks) };
}
