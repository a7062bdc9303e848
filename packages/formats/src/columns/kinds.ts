import type { Remarks } from "../basics/remarks.js";
import { nameOf } from "../bytes/decode.js";
import type { Row } from "../sheets/sheet.js";
import { FIELDS_OF, type Field, type Kind, plain } from "./fields.js";
import type { Table } from "./table.js";

const KINDS: readonly (readonly [Kind, RegExp])[] = [
  ["passenger", /^(passenger|ride|rider|pax|person|people|customer|trip|booking)s?$/],
  ["parcel", /^(parcel|package|delivery|deliveries|freight|shipment|goods)s?$/],
  ["vehicle", /^(vehicle|car|driver|taxi|cab|van|fleet)s?$/],
];
/** These may as well say what a ride was made in. */
const CLASS_OF_CAR = /^(car|taxi|cab|van)s?$/;
const ENDS: readonly (readonly [from: Field, to: Field])[] = [
  ["from_lat", "to_lat"],
  ["from_lon", "to_lon"],
  ["from_x", "to_x"],
  ["from_y", "to_y"],
  ["from", "to"],
];

export const kindOf = (word: string): Kind | undefined => KINDS.find(([, words]) => words.test(plain(word)))?.[0];

/** The one kind that the name of a file or a sheet speaks of. */
function kindInName(name: string): Kind | undefined {
  const kinds = new Set(name.split(/[^a-z]+/i).flatMap((word) => kindOf(word) ?? []));
  return kinds.size === 1 ? [...kinds][0] : undefined;
}

function goesSomewhere(table: Table, row: Row): boolean {
  return (
    table.has("path") ||
    ENDS.some(([from, to]) => table.filled(row, to) && table.cell(row, to) !== table.cell(row, from))
  );
}

/** A shift has a start and an end, where a ride has one time, and a fare. */
function looksLikeRide(table: Table, row: Row): boolean {
  if (!goesSomewhere(table, row) || FIELDS_OF.vehicle.amounts.some((field) => table.filled(row, field))) return false;
  const [earliest, latest] = [table.cell(row, "earliest"), table.cell(row, "latest")];
  return (
    table.filled(row, "fare") !== undefined ||
    (latest === undefined ? table.filled(row, "time") !== undefined : earliest === latest)
  );
}

/** Whether a row is called a van or the like, yet is shaped like a ride. */
export const isRideInCar = (table: Table, row: Row): boolean =>
  CLASS_OF_CAR.test(plain(String(table.cell(row, "kind")))) && looksLikeRide(table, row);

/** What is known of a table besides its rows and names. */
export interface Setting {
  /** The kind that the user gave its file. */
  readonly given: Kind | undefined;
  readonly isAloneInFile: boolean;
  readonly isOnlyTable: boolean;
}

/**
 * The kind of every row; undefined if a column gives each its own.
 * What the rows hold outranks a name, and a name that is followed or overruled is told.
 */
export function settleKind(
  table: Table,
  { given, isAloneInFile, isOnlyTable }: Setting,
  remarks: Remarks,
): Kind | undefined {
  const { title, source } = table.sheet;
  const words = [...new Set(table.cellsIn(table.columnsOf("kind")))];
  const kinds = new Set(words.map((word) => kindOf(String(word))));
  const tell = (kind: Kind, reason: string): Kind => {
    if (table.rows.length > 0) remarks.add(`${table.name}: every row is read as a ${kind}, ${reason}`);
    return kind;
  };
  if (kinds.has("passenger") || kinds.has("parcel") || kinds.has("vehicle")) {
    const cars = words.filter((word) => kindOf(String(word)) === "vehicle");
    const areRides = (row: Row): boolean => !cars.includes(table.cell(row, "kind") ?? "") || isRideInCar(table, row);
    if (cars.length === 0 || kinds.has("parcel") || given === "vehicle" || !table.rows.every(areRides))
      return undefined;
    const [{ header }] = table.columnsOf("kind");
    return tell(
      given ?? "passenger",
      `as those whose ${header} is ${cars.join(" or ")} have a destination and a time too`,
    );
  }
  if (words.length > 0) {
    remarks.add(table.fault(undefined, "kind", `not used, as "${words[0]}" is not passenger, parcel or vehicle`));
  }
  const titled = kindInName(title ?? "");
  if (given && (isAloneInFile || !titled)) return given;
  const name = titled ? (title as string) : nameOf(source);
  const named = titled ?? kindInName(name);
  // A fleet by itself is nothing to plan, so there even the name "cars" counts for little.
  const shown = kindShown(table, named, kindOf(name) !== undefined && !isOnlyTable);
  if (shown && shown !== named)
    return tell(shown, `by what the rows hold${named ? `, though the name speaks of ${named}s` : ""}`);
  if (!named && !isOnlyTable) return tell("passenger", "as no column gives its kind");
  if (!named) {
    if (table.rows.length > 0) remarks.mention(table.name, "every row is read as a passenger");
    return "passenger";
  }
  // A sheet that is called just "Cars" says what it holds, and a table holds passengers unless something says otherwise.
  return named === "passenger" || (titled && kindOf(name)) ? named : tell(named, `because of the name "${name}"`);
}

/** The kind that the rows show, where that may be another than the name's. */
function kindShown(table: Table, named: Kind | undefined, isNamedOutright: boolean): Kind | undefined {
  const { rows, columns, header } = table;
  const most = (holds: (row: Row) => unknown): boolean => 2 * rows.filter(holds).length > rows.length;
  const fillsAny = (...fields: Field[]): boolean =>
    fields.some((field) => table.has(field) && rows.some((row) => table.filled(row, field)));
  if (named === "parcel") {
    const countsPassengers = header.names.some((name) => /^(passenger(s|count)|pax|riders)$/.test(plain(name)));
    return countsPassengers && !fillsAny("size", "delivery_earliest", "delivery_latest") ? "passenger" : undefined;
  }
  const hasFleetRules =
    fillsAny(...FIELDS_OF.vehicle.amounts) ||
    columns.some(({ header }) => /shift|available/i.test(header)) ||
    header.names.some((name) => /^(work|duty|shift)(ing)?(start|end)/.test(plain(name)));
  if (named !== "vehicle") return hasFleetRules && !ENDS.some(([, to]) => table.has(to)) ? "vehicle" : undefined;
  if (!most((row) => goesSomewhere(table, row))) return undefined;
  if (
    fillsAny("size", "delivery_earliest", "delivery_latest") &&
    !hasFleetRules &&
    !most((row) => looksLikeRide(table, row))
  )
    return "parcel";
  const areRides =
    most((row) => looksLikeRide(table, row)) || (!isNamedOutright && fillsAny("date", "earliest", "latest"));
  return fillsAny("fare") || (areRides && !hasFleetRules) ? "passenger" : undefined;
}

export function countVehicles(table: Table, kind: Kind | undefined): number {
  if (kind) return kind === "vehicle" ? table.rows.length : 0;
  const words = table.cellsIn(table.columnsOf("kind").slice(0, 1));
  const ofVehicles = new Set([...new Set(words)].filter((word) => kindOf(String(word)) === "vehicle"));
  return words.filter((word) => ofVehicles.has(word)).length;
}
