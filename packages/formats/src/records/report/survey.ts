import { InputError } from "@sarp/model";
import type { TableOptions } from "../../basics/options.js";
import { Remarks } from "../../basics/remarks.js";
import type { DayCount, LogReport, Need } from "../../basics/report.js";
import type { Opened } from "../../bytes/open-file.js";
import { findTables } from "../../columns/find-tables.js";
import type { TableFile } from "../../columns/table-file.js";
import { doubtAboutDegrees, doubtAboutScale } from "../../maps/coordinates.js";
import type { Locator, Maps } from "../../maps/locator.js";
import type { Row, RowFilter } from "../../sheets/sheet.js";
import { idleColumns, type SiftedTable, siftTables } from "../days/sift.js";
import type { Entry } from "../entry.js";
import { type KindedTable, kindedTable, readRows } from "../read-rows.js";
import { refusal } from "../refusal.js";
import { Tally } from "./tally.js";

const ROWS_AT_ONCE = 20_000;

export interface Survey extends LogReport {
  /** The options that a plan would still take. */
  readonly needs: readonly Need[];
  readonly notes: readonly string[];
}

/** Bad rows, unplaced zones and any number of rows are reported here, where reading for a plan refuses them. */
export async function surveyTables(
  files: readonly Opened<TableFile>[],
  given: TableOptions,
  maps: Maps,
): Promise<Survey> {
  const source = files[0].name;
  const remarks = new Remarks();
  const tally = new Tally();
  const sifted = await siftTables(await findTables(files, given, remarks), given, remarks);
  const { tables, days, sieve } = sifted;
  const options = { ...given, skipBadRows: true };
  const needs = new Set<Need>();
  let isByRoad = false;
  const read = (kinded: readonly KindedTable[], own: Remarks): void => {
    const reading = { ...maps, options, sifted, isLog: true, remarks: own, tally };
    const { locator, entries, faults } = readRows(kinded, reading);
    if (locator.fault) needs.add("places");
    isByRoad = locator.isByRoad;
    const doubt = locator.geometry === "plane" && !given.xyUnit && doubtAboutPlane(entries, locator);
    if (doubt) own.warnings.add(`${source}: ${doubt}`);
    const others = faults.filter((fault) => fault !== locator.fault);
    if (others.length === 0) return;
    throw refusal(others, tally.report(days, isByRoad), options.day === undefined, source, remarks.warnings);
  };

  const held = tables.flatMap((table) => (table.rows ? [kindedTable(table, table.rows, given.decimal, remarks)] : []));
  if (held.length > 0) read(held, remarks);
  for (const table of tables.filter(({ rows }) => !rows)) {
    // The first part's notes speak for the rest.
    let own = remarks;
    const filter = { ...sieve.exact(table), idle: idleColumns(table.top, options) };
    for await (const rows of partsOf(table, filter)) {
      read([kindedTable(table, rows, given.decimal, own)], own);
      own = new Remarks();
    }
    needs.add("day");
  }
  const log = tally.report(days, isByRoad, (note) => remarks.mention(source, note));
  if (log.rows === 0) throw new InputError("there are no rows under the header", source);
  if (sieve.isOrderGuessed)
    remarks.add(`${source}: its only date is read as ${days[0]?.day}; if the month is first, give --date-order mdy`);
  if (days.length > 1 && given.day === undefined) needs.add("day");
  if (log.badRows.length > 0 && !given.skipBadRows && log.passengers + log.parcels > 0) needs.add("skipBadRows");
  if (log.vehicles === 0) needs.add("vehicles");
  return { ...log, needs: [...needs], notes: remarks.list() };
}

function doubtAboutPlane(entries: readonly Entry[], locator: Locator): string | undefined {
  const trips = entries.filter(({ kind }) => kind !== "vehicle");
  const points = trips.flatMap(({ from, to }) => [from, to]).filter((point) => typeof point === "object");
  if (points.length === 0) return undefined;
  const lengths = trips.map(({ from, to }) => locator.kmOf(from, to));
  return doubtAboutDegrees(points, trips[0].table, false) ?? doubtAboutScale(lengths, points[0], true);
}

/** Quicker than a survey, as it reads only the dates. */
export async function countDays(
  files: readonly Opened<TableFile>[],
  options: TableOptions,
): Promise<readonly DayCount[]> {
  const remarks = new Remarks();
  return (await siftTables(await findTables(files, options, remarks), { ...options, day: undefined }, remarks)).days;
}

async function* partsOf({ stream }: SiftedTable, filter: RowFilter): AsyncGenerator<Row[]> {
  let part: Row[] = [];
  for await (const rows of stream.rows(filter)) {
    for (const row of rows) {
      // A part is handed over only when another row follows, so that none is empty.
      if (part.length === ROWS_AT_ONCE) {
        yield part;
        part = [];
      }
      part.push(row);
    }
  }
  yield part;
}
