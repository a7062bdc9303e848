import {
  DEFAULTS,
  type Fault,
  InputError,
  type Instance,
  type Point,
  type Travel,
  travelTime,
  type Vehicle,
  visitOf,
} from "@sarp/model";
import type { InputFile } from "../decode.js";
import { nameOf } from "../instance.js";
import { assertCounts } from "../limits.js";
import { type Matrix, withMatrix } from "../matrix.js";
import { type Assembly, assemble } from "./assemble.js";
import { type Entry, EntryReader, type Geometry, placeFields } from "./entries.js";
import { checkDegrees } from "./far-off.js";
import { type Kind, kindInName } from "./fields.js";
import type { TableOptions } from "./options.js";
import { readSheets } from "./read-sheets.js";
import { assertMapping, Table, TIME_FIELDS } from "./table.js";
import { TimeReader } from "./times.js";

export interface TableFile extends InputFile {
  /** What its rows are, when it has no kind column. Otherwise its name or its sheets' names tell, or it holds rides. */
  readonly kind?: Kind;
}

export interface Tabled {
  readonly instance: Instance;
  readonly notes: string[];
  /** Lets the vehicles without a shift of their own serve rides around midnight. Call it once the speed is settled. */
  widen(instance: Instance): Instance;
}

export async function readTables(
  files: readonly TableFile[],
  options: TableOptions,
  fleet: number | "min" | undefined,
  matrix?: Matrix,
): Promise<Tabled> {
  const notes: string[] = [];
  const tables = (await Promise.all(files.map((file) => tablesIn(file, options, notes)))).flat();
  assertMapping(options, tables);
  const source = files[0].name;
  const geometry = geometryOf(tables, matrix !== undefined);
  const times = new TimeReader(
    tables.flatMap((table) => table.cellsOf(TIME_FIELDS)),
    options,
  );
  const faults: Fault[] = [];
  const entries = tables.flatMap((table) => {
    const reader = new EntryReader(table, geometry, times, faults);
    return table.rows.flatMap((row) => reader.read(row) ?? []);
  });
  const listed = entries.filter(({ kind }) => kind === "vehicle").length;
  assertCounts({ requests: entries.length - listed, vehicles: listed }, source);
  const all = faults.length > 0 ? entries : entries.concat(unlistedVehicles(entries, geometry, options, fleet, source));
  const degrees = geometry === "degrees" ? checkDegrees(all) : { faults: [], doubts: [] };
  const assembly = assemble(all, faults);
  if (faults.length + degrees.faults.length > 0)
    throw new InputError(inReadingOrder([...faults, ...degrees.faults]), source);

  const { parts, places, days, date } = assembly;
  if (degrees.doubts.length > 0) notes.push(new InputError(degrees.doubts).message);
  if (date && days.latest > DEFAULTS.day.latest)
    notes.push(`times count from midnight on ${date}, and run on past 24:00`);
  const travel: Travel = { metric: geometry === "degrees" ? "haversine" : "euclidean", speed: DEFAULTS.speed };
  const locations = geometry === "matrix" ? [] : places.map(({ place }) => place as Point);
  const instance = {
    name: nameOf(source),
    travel,
    fares: DEFAULTS.fares,
    serviceTime: DEFAULTS.serviceTime,
    locations,
    ...parts,
  };
  return {
    instance: matrix
      ? withMatrix(instance, matrix, geometry === "matrix" ? positionsIn(matrix, places) : undefined)
      : instance,
    notes,
    widen: (final) => widen(final, ({ window }) => window === days),
  };
}

async function tablesIn(file: TableFile, options: TableOptions, notes: string[]): Promise<Table[]> {
  const tables = (await readSheets(file)).flatMap((sheet) => {
    const named = kindInName(sheet.title ?? "") ?? file.kind ?? kindInName(nameOf(file.name));
    const table = Table.find(sheet, named ?? "passenger", options);
    const where = sheet.title ? `${file.name}: sheet ${sheet.title}` : file.name;
    if (!table && sheet.rows.length > 0) notes.push(`${where}: not used, as it has no header that sarp knows`);
    if (table?.kind && !named) notes.push(`${where}: every row is read as a passenger, as no column gives its kind`);
    if (table?.rows.length === 0) notes.push(`${where}: has no rows under its header`);
    if (table?.unusedHeaders.length) notes.push(`${where}: columns not used: ${table.unusedHeaders.join(", ")}`);
    return table ?? [];
  });
  if (tables.length > 0) return tables;
  const example = "kind, id, from_lat, from_lon, to_lat, to_lon, time";
  throw new InputError(
    `found no header row such as "${example}"; name other headers with --column FIELD=HEADER`,
    file.name,
  );
}

function geometryOf(tables: readonly Table[], hasMatrix: boolean): Geometry {
  const count = (geometry: Geometry): number =>
    tables.flatMap((table) =>
      [...placeFields(geometry, "from"), ...placeFields(geometry, "to")].filter((f) => table.has(f)),
    ).length;
  if (hasMatrix && count("matrix") > 0 && count("degrees") + count("plane") === 0) return "matrix";
  return count("plane") > count("degrees") ? "plane" : "degrees";
}

function unlistedVehicles(
  entries: readonly Entry[],
  geometry: Geometry,
  { start }: TableOptions,
  fleet: number | "min" | undefined,
  source: string,
): Entry[] {
  if (entries.some(({ kind }) => kind === "vehicle")) {
    if (start) throw new InputError("--start is for tables that list no vehicles, and these do", source);
    return [];
  }
  if (entries.length === 0) throw new InputError("there are no rows under the header", source);
  if (geometry === "matrix") throw new InputError("no vehicles are listed; add a row for each, with its start", source);
  if (fleet === undefined || !start) {
    const point = geometry === "degrees" ? "LAT,LON" : "X,Y";
    throw new InputError(
      `no vehicles are listed; give their number and start with --vehicles N --start ${point}`,
      source,
    );
  }
  const length = fleet === "min" ? Math.max(1, entries.filter(({ kind }) => kind === "passenger").length) : fleet;
  assertCounts({ requests: 0, vehicles: length }, "--vehicles");
  const fault = (_: unknown, cause: string): Fault => ({ source: "--start", cause });
  return Array.from({ length }, () => ({ kind: "vehicle", from: start, times: {}, amounts: {}, fault }));
}

function positionsIn({ labels, distances }: Matrix, places: Assembly["places"]): number[] {
  const known = new Map((labels ?? distances.map((_, index) => String(index))).map((label, index) => [label, index]));
  const hint = labels ? "a label of the matrix" : `a position in the matrix, from 0 to ${distances.length - 1}`;
  const faults = places.flatMap(({ place, fault }) =>
    known.has(place as string) ? [] : [fault(`"${place}" is not ${hint}`)],
  );
  if (faults.length > 0) throw new InputError(faults);
  return places.map(({ place }) => known.get(place as string) as number);
}

function inReadingOrder(faults: readonly Fault[]): Fault[] {
  const once = new Map(faults.map((fault) => [`${fault.source} ${fault.place} ${fault.cause}`, fault]));
  return [...once].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true })).map(([, fault]) => fault);
}

function widen(instance: Instance, isOpen: (vehicle: Vehicle) => boolean): Instance {
  const open = instance.vehicles.find(isOpen);
  if (!open) return instance;
  let { earliest, latest } = open.window;
  for (const request of instance.passengers.keys()) {
    const { entry, window, duration } = visitOf(instance, { kind: "passenger", request });
    const leaveBy = ({ start }: Vehicle): number => window.latest - travelTime(instance, start, entry);
    if (!instance.vehicles.some((vehicle) => leaveBy(vehicle) >= earliest)) earliest = Math.floor(leaveBy(open));
    latest = Math.max(latest, Math.ceil(window.earliest + duration));
  }
  const window = { earliest, latest };
  return {
    ...instance,
    vehicles: instance.vehicles.map((vehicle) => (isOpen(vehicle) ? { ...vehicle, window } : vehicle)),
  };
}
