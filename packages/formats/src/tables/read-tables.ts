import { DEFAULTS, type Fault, InputError, type Instance, type Point } from "@sarp/model";
import type { InputFile } from "../decode.js";
import { nameOf } from "../instance.js";
import { assertCounts, assertFewEnoughTrips, LIMITS } from "../limits.js";
import type { Matrix } from "../matrices/matrix.js";
import { withMatrix } from "../matrices/with-matrix.js";
import { type Assembly, assemble } from "./assemble.js";
import { DAY, nameOfDay } from "./calendar.js";
import { EntryReader } from "./entries.js";
import { type Entry, faultAt } from "./entry.js";
import { checkDegrees } from "./far-off.js";
import type { Kind } from "./fields.js";
import { unlistedVehicles, widen } from "./fleet.js";
import { findHeader } from "./header.js";
import { countVehicles, kindOf, settleKind } from "./kinds.js";
import type { TableOptions } from "./options.js";
import { geometryOf } from "./places.js";
import { readSheets } from "./read-sheets.js";
import { Remarks } from "./remarks.js";
import { nameOfSheet } from "./sheet.js";
import { assertMapping, Table } from "./table.js";
import { Timeline } from "./timeline.js";
import { TimeReader } from "./times.js";
import { remarkOnCells, remarkOnLoadUnits, remarkOnTable } from "./unused.js";

export interface TableFile extends InputFile {
  /** What its rows are, when it has no kind column. Otherwise its rows and names tell, or it holds rides. */
  readonly kind?: Kind;
}

export interface Tabled {
  readonly instance: Instance;
  readonly notes: string[];
  /** Lets the vehicles without a shift of their own serve rides around midnight. Call it once the speed is settled. */
  widen(instance: Instance): Instance;
}

interface KindedTable {
  readonly table: Table;
  /** Of every row, unless a column gives each row its own. */
  readonly kind: Kind | undefined;
}

export async function readTables(
  files: readonly TableFile[],
  options: TableOptions,
  fleet: number | "min" | undefined,
  matrix?: Matrix,
): Promise<Tabled> {
  const source = files[0].name;
  const remarks = new Remarks();
  const kinded: KindedTable[] = [];
  for (const file of files) kinded.push(...(await tablesIn(file, files.length === 1, options, remarks)));
  const tables = kinded.map(({ table }) => table);
  assertMapping(options, tables);
  assertWithinLimits(kinded, source);
  const geometry = geometryOf(tables, matrix);
  const times = new TimeReader(tables, options, remarks);
  const faults: Fault[] = [];
  const listed = kinded.flatMap(({ table, kind }) => {
    const reader = new EntryReader(table, kind, geometry, times, faults);
    const entries = table.rows.map((row) => reader.read(row)).filter((entry) => entry !== undefined);
    remarkOnTable(table, geometry, remarks);
    remarkOnCells(table, entries, geometry, remarks);
    return entries;
  });
  remarkOnLoadUnits(tables, remarks);
  const entries =
    faults.length > 0 ? listed : listed.concat(unlistedVehicles(listed, geometry, options, fleet, source));
  if (geometry === "degrees") checkDegrees(entries, faults, remarks);
  const timeline = new Timeline(entries, faults, remarks);
  const { parts, places } = assemble(entries, timeline, faults, remarks);
  if (faults.length > 0) throw new InputError(inReadingOrder(faults), source);

  remarkOnDays(timeline, parts, source, remarks);
  const instance: Instance = {
    name: nameOf(source),
    travel: { metric: geometry === "degrees" ? "haversine" : "euclidean", speed: DEFAULTS.speed },
    fares: DEFAULTS.fares,
    serviceTime: DEFAULTS.serviceTime,
    locations: geometry === "matrix" ? [] : (places as Point[]),
    ...parts,
  };
  const positions = matrix && geometry === "matrix" ? positionsIn(matrix, places as string[], entries) : undefined;
  return {
    instance: matrix ? withMatrix(instance, matrix, positions) : instance,
    notes: remarks.list(),
    widen: (final) => widen(final, ({ window }) => window === timeline.days),
  };
}

async function tablesIn(
  file: TableFile,
  isOnlyFile: boolean,
  options: TableOptions,
  remarks: Remarks,
): Promise<KindedTable[]> {
  if (typeof file.content === "string" && file.kind !== "vehicle") assertFewEnoughTrips(file.content, file.name);
  const tables = (await readSheets(file)).flatMap((sheet) => {
    const header = findHeader(sheet, options);
    if (!header && sheet.rows.length > 0)
      remarks.add(`${nameOfSheet(sheet)}: not used, as it has no header that sarp knows`);
    if (sheet.rows.length === 0 && kindOf(sheet.title ?? "")) remarks.add(`${nameOfSheet(sheet)}: is empty`);
    return header ? [new Table(sheet, header, options)] : [];
  });
  const isAloneInFile = tables.length === 1;
  const setting = { given: file.kind, isAloneInFile, isOnlyTable: isAloneInFile && isOnlyFile };
  if (tables.length > 0) return tables.map((table) => ({ table, kind: settleKind(table, setting, remarks) }));
  const example = "kind, id, from_lat, from_lon, to_lat, to_lon, time";
  throw new InputError(
    `found no header row such as "${example}"; name other headers with --column FIELD=HEADER`,
    file.name,
  );
}

/** Before any row is read. */
function assertWithinLimits(tables: readonly KindedTable[], source: string): void {
  const rows = tables.reduce((sum, { table }) => sum + table.rows.length, 0);
  if (rows <= Math.min(LIMITS.requests, LIMITS.vehicles)) return;
  const vehicles = tables.reduce((sum, { table, kind }) => sum + countVehicles(table, kind), 0);
  assertCounts({ requests: rows - vehicles, vehicles }, source);
}

function remarkOnDays(
  { firstDay, days }: Timeline,
  { passengers }: Assembly["parts"],
  source: string,
  remarks: Remarks,
): void {
  if (firstDay !== undefined && days.latest > DAY)
    remarks.add(`times count from midnight on ${nameOfDay(firstDay)}, and run on past 24:00`);
  const first = passengers.reduce((least, { window }) => Math.min(least, window.latest), Infinity);
  const last = passengers.reduce((most, { window }) => Math.max(most, window.earliest), -Infinity);
  if (!(last - first >= DAY)) return;
  const span = Math.floor(last / DAY) - Math.floor(first / DAY) + 1;
  remarks.add(
    `${source}: the rides span ${span} days, but a vehicle works only one shift, so each day takes vehicles of its own; ` +
      "to size a fleet, give one day's rows at a time",
  );
}

function positionsIn({ labels, distances }: Matrix, places: readonly string[], entries: readonly Entry[]): number[] {
  const known = new Map((labels ?? distances.map((_, index) => String(index))).map((label, index) => [label, index]));
  const hint = labels ? "a label of the matrix" : `a position in the matrix, from 0 to ${distances.length - 1}`;
  const unknown = new Set<unknown>(places.filter((place) => !known.has(place)));
  const faults = entries.flatMap((entry) =>
    (["from", "to"] as const).flatMap((side) =>
      unknown.delete(entry[side]) ? [faultAt(entry, side, `"${entry[side]}" is not ${hint}`)] : [],
    ),
  );
  if (faults.length > 0) throw new InputError(faults);
  return places.map((place) => known.get(place) as number);
}

function inReadingOrder(faults: readonly Fault[]): Fault[] {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const once = new Map(faults.map((fault) => [`${fault.source} ${fault.place} ${fault.cause}`, fault]));
  return [...once].sort(([a], [b]) => compare(a, b)).map(([, fault]) => fault);
}
