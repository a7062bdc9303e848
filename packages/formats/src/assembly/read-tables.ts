import { DEFAULTS, InputError, type Instance, type Point } from "@sarp/model";
import { assertCounts, assertRowCount, LIMITS, MOST_ROWS } from "../basics/limits.js";
import type { TableOptions } from "../basics/options.js";
import type { Remarks } from "../basics/remarks.js";
import type { DayCount, LogReport } from "../basics/report.js";
import { TableError } from "../basics/table-error.js";
import { nameOf } from "../bytes/decode.js";
import type { Opened } from "../bytes/open-file.js";
import { type FoundTable, findTables } from "../columns/find-tables.js";
import { countVehicles } from "../columns/kinds.js";
import type { Table, TableFault } from "../columns/table.js";
import type { TableFile } from "../columns/table-file.js";
import type { Maps } from "../maps/locator.js";
import { withMatrix } from "../maps/matrices/with-matrix.js";
import { byCause } from "../records/bad-rows.js";
import { adviceOnDays, chosenDay } from "../records/days/days.js";
import { firstDays, type SiftedTable, type SiftOptions, siftTables } from "../records/days/sift.js";
import { type Entry, ofKind } from "../records/entry.js";
import { type KindedTable, kindedTable, readRows } from "../records/read-rows.js";
import { refusal } from "../records/refusal.js";
import { Tally } from "../records/report/tally.js";
import type { Row } from "../sheets/sheet.js";
import { assemble } from "./assemble.js";
import { unlistedVehicles, widen } from "./fleet.js";
import { noteOnLoggedTrips, withLoggedTrips } from "./logged-trips.js";
import { remarkOnDays, remarkOnFilters } from "./notes.js";
import { Timeline } from "./timeline.js";

export interface Tabled {
  readonly instance: Instance;
  readonly log?: LogReport;
  /** The first, whose columns advice may name. */
  readonly table?: Table;
  /** Lets the vehicles without a shift of their own serve rides around midnight. Call it once the speed is settled. */
  widen(instance: Instance): Instance;
}

/** With a `fleet` of "none", the tables are a log that needs no vehicles. */
export async function readTables(
  files: readonly Opened<TableFile>[],
  options: TableOptions,
  fleet: number | "min" | "none" | undefined,
  maps: Maps,
  remarks: Remarks,
): Promise<Tabled> {
  const source = files[0].name;
  const found = await findTables(files, options, remarks);
  assertFewEnough(found, options);
  const sifted = await siftTables(found, options, remarks);
  const { tables, days, sieve } = sifted;
  const { calendar, chosen } = sieve;
  const daysLeft = chosen === undefined ? days : [];
  const kinded = advising(daysLeft, source, () => {
    const held = tables.map((table) => kindedTable(table, rowsHeld(table), options.decimal, remarks));
    if (!options.skipBadRows) assertWithinLimits(held, source);
    return held;
  });
  const tally = new Tally();
  const reading = { ...maps, options, sifted, isLog: fleet === "none", remarks, tally };
  const { locator, entries: listed, faults } = readRows(kinded, reading);
  const { geometry } = locator;
  const log = tally.report(days, locator.isByRoad, (note) => remarks.mention(source, note));
  advising(daysLeft, source, () =>
    assertCounts({ requests: log.passengers + log.parcels, vehicles: log.vehicles }, source),
  );
  if (faults.length === 0 && listed.length === 0) faults.push(nothingLeft(log));
  const unlisted = fleet === "none" ? [] : unlistedVehicles(listed, locator, options, fleet, faults);
  const isThinned = chosen !== undefined || (options.skipBadRows && log.badRows.length > 0);
  const entries = [...(isThinned ? withRowsAsIds(listed, remarks) : listed), ...unlisted];
  const timeline = new Timeline(entries, calendar.zone, chosen, faults, remarks);
  const { parts, places } = assemble(entries, timeline, faults, remarks);
  if (faults.length > 0) throw refusal(faults, log, options.day === undefined, source, remarks.warnings);

  remarkOnFilters(log, options, sieve.leftOut, source, remarks);
  remarkOnDays(timeline, parts, days, source, remarks);
  const passengers = options.loggedTrips
    ? withLoggedTrips(parts.passengers, entries, tally.meter.ownTrips(locator.isByRoad))
    : parts.passengers;
  if (options.loggedTrips && passengers.length > 0) remarks.add(`${source}: ${noteOnLoggedTrips(passengers)}`);
  const instance: Instance = {
    name: nameOf(source),
    travel: { metric: geometry === "degrees" ? "haversine" : "euclidean", speed: DEFAULTS.speed },
    fares: DEFAULTS.fares,
    serviceTime: DEFAULTS.serviceTime,
    ...(timeline.clockChanges.length > 0 && { clockChanges: timeline.clockChanges }),
    locations: geometry === "matrix" ? [] : (places as Point[]),
    ...parts,
    passengers,
  };
  return {
    instance: maps.matrix ? withMatrix(instance, maps.matrix, locator.positionsOf(places)) : instance,
    log,
    table: kinded[0].table,
    widen: (final) => widen(final, ({ window }) => window === timeline.days),
  };
}

/** A file that tells its length is refused before it is read, unless a day is chosen. */
function assertFewEnough(found: readonly FoundTable[], options: SiftOptions): void {
  const long = found.find(({ stream }) => (stream.count ?? 0) > MOST_ROWS);
  if (!long || chosenDay(options.day) !== undefined) return;
  const [busiest] = firstDays([long], options).sort((a, b) => b.rows - a.rows);
  const cause = `its ${long.stream.count} rows are more than the limit of ${MOST_ROWS}`;
  if (!busiest) throw new InputError(cause, long.top.name);
  const advice = `take one day, as with --day ${busiest.day}; sarp describe lists them all`;
  throw new TableError(`${cause}; ${advice}`, long.top.name, { needs: ["day"] });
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
  const [table, ...others] = new Set(ofKind(entries, "passenger").map((entry) => entry.table));
  if (!table || others.length > 0 || table.has("id")) return entries;
  remarks.mention(table.name, `each ride's id is the number of its row`);
  return entries.map((entry) => (entry.kind === "passenger" ? { ...entry, id: String(entry.row?.number) } : entry));
}
