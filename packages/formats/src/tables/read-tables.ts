import { DEFAULTS, InputError, type Instance, type Point } from "@sarp/model";
import { nameOf } from "../instance.js";
import type { Opened } from "../large/open-file.js";
import { assertCounts, assertRowCount, LIMITS } from "../limits.js";
import { byCause, type TableFault } from "../logs/bad-rows.js";
import { adviceOnDays } from "../logs/days.js";
import { remarkOnDays, remarkOnFilters } from "../logs/notes.js";
import { refusal } from "../logs/refusal.js";
import type { DayCount, LogReport } from "../logs/report.js";
import { TableError } from "../logs/table-error.js";
import { Tally } from "../logs/tally.js";
import { withMatrix } from "../matrices/with-matrix.js";
import { assemble } from "./assemble.js";
import type { Entry } from "./entry.js";
import { unlistedVehicles, widen } from "./fleet.js";
import { countVehicles, settleKind } from "./kinds.js";
import type { Maps } from "./locator.js";
import { type SiftedTable, siftTables } from "./open-tables.js";
import type { TableFile, TableOptions } from "./options.js";
import { type KindedTable, readRows } from "./read-rows.js";
import { Remarks } from "./remarks.js";
import type { Row } from "./sheet.js";
import { Table } from "./table.js";
import { Timeline } from "./timeline.js";

export interface Tabled {
  readonly instance: Instance;
  readonly notes: string[];
  readonly log?: LogReport;
  /** Lets the vehicles without a shift of their own serve rides around midnight. Call it once the speed is settled. */
  widen(instance: Instance): Instance;
}

/** With a `fleet` of "none", the tables are a log that needs no vehicles. */
export async function readTables(
  files: readonly Opened<TableFile>[],
  given: TableOptions,
  fleet: number | "min" | "none" | undefined,
  maps: Maps,
): Promise<Tabled> {
  const source = files[0].name;
  const remarks = new Remarks();
  const { tables, days, sieve } = await siftTables(files, given, remarks);
  const options = { ...given, dateOrder: sieve.order };
  const daysLeft = sieve.chosen === undefined ? days : [];
  const kinded = advising(daysLeft, source, () => {
    const held = tables.map((table) => kindedTable(table, rowsHeld(table), options, remarks));
    if (!options.skipBadRows) assertWithinLimits(held, source);
    return held;
  });
  const tally = new Tally();
  const reading = { ...maps, options, isLog: fleet === "none", hasSeveralDays: days.length > 1, remarks, tally };
  const { locator, entries: listed, faults } = readRows(kinded, reading);
  const { geometry } = locator;
  const log = tally.report(days, locator.isByRoad, (note) => remarks.add(`${source}: ${note}`));
  advising(daysLeft, source, () =>
    assertCounts({ requests: log.passengers + log.parcels, vehicles: log.vehicles }, source),
  );
  if (faults.length === 0 && listed.length === 0) faults.push(nothingLeft(log));
  const unlisted = fleet === "none" ? [] : unlistedVehicles(listed, locator, options, fleet, faults);
  const isThinned = sieve.chosen !== undefined || (options.skipBadRows && log.badRows.length > 0);
  const entries = [...(isThinned ? withRowsAsIds(listed, remarks) : listed), ...unlisted];
  const timeline = new Timeline(entries, faults, remarks);
  const { parts, places } = assemble(entries, timeline, faults, remarks);
  if (faults.length > 0) throw refusal(faults, log, options.day === undefined, source);

  remarkOnFilters(log, options.day, source, remarks);
  remarkOnDays(timeline, parts, days, source, remarks);
  const instance: Instance = {
    name: nameOf(source),
    travel: { metric: geometry === "degrees" ? "haversine" : "euclidean", speed: DEFAULTS.speed },
    fares: DEFAULTS.fares,
    serviceTime: DEFAULTS.serviceTime,
    locations: geometry === "matrix" ? [] : (places as Point[]),
    ...parts,
  };
  return {
    instance: maps.matrix ? withMatrix(instance, maps.matrix, locator.positionsOf(places)) : instance,
    notes: remarks.list(),
    log,
    widen: (final) => widen(final, ({ window }) => window === timeline.days),
  };
}

export function kindedTable(
  { stream, top, setting }: SiftedTable,
  rows: readonly Row[],
  options: TableOptions,
  remarks: Remarks,
): KindedTable {
  const table = new Table({ ...stream.top, rows }, top.header, options);
  return { table, kind: settleKind(table, setting, remarks) };
}

function rowsHeld({ rows, count, kind, top }: SiftedTable): readonly Row[] {
  if (rows) return rows;
  assertRowCount(count + 1, top.name);
  assertCounts(kind === "vehicle" ? { requests: 0, vehicles: count } : { requests: count, vehicles: 0 }, top.name);
  throw new Error("rows within the limits were not held");
}

/** Before any row is read. */
function assertWithinLimits(tables: readonly KindedTable[], source: string): void {
  const rows = tables.reduce((sum, { table }) => sum + table.rows.length, 0);
  if (rows <= Math.min(LIMITS.requests, LIMITS.vehicles)) return;
  const vehicles = tables.reduce((sum, { table, kind }) => sum + countVehicles(table, kind), 0);
  assertCounts({ requests: rows - vehicles, vehicles }, source);
}

/** Where a limit is passed, one day of several may still fit. */
function advising<Value>(days: readonly DayCount[], source: string, withinLimits: () => Value): Value {
  try {
    return withinLimits();
  } catch (error) {
    if (!(error instanceof InputError) || days.length < 2) throw error;
    const faults = [...error.faults, { cause: adviceOnDays(days, false) }];
    throw new TableError(faults, error.source ?? source, { needs: ["day"], days });
  }
}

function nothingLeft({ rows, badRows }: LogReport): TableFault {
  if (rows === 0) return { cause: "there are no rows under the header" };
  const [{ source, place, cause }] = badRows[0].examples;
  return { source, place, cause: `${cause}; and no row is left, as all are bad: ${byCause(badRows)}` };
}

/** Counting the rides that are left would give ids that lead nowhere in the log. */
function withRowsAsIds(entries: readonly Entry[], remarks: Remarks): readonly Entry[] {
  const [table, ...others] = new Set(entries.filter(({ kind }) => kind === "passenger").map((entry) => entry.table));
  if (!table || others.length > 0 || table.has("id")) return entries;
  remarks.add(`${table.name}: each ride's id is the number of its row`);
  return entries.map((entry) => (entry.kind === "passenger" ? { ...entry, id: String(entry.row?.number) } : entry));
}
