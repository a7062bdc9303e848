import { asText, moreLikeIt, type Remarks } from "../basics/remarks.js";
import type { Column } from "../columns/columns.js";
import type { Table } from "../columns/table.js";
import { type UnusedColumn, unusedColumns } from "../columns/unused-columns.js";
import type { Cell } from "../sheets/sheet.js";
import { DAY } from "../values/calendar.js";
import { currencyIn } from "../values/numbers.js";
import type { LocalCalendar } from "./days/local-calendar.js";
import { adviceOnZone, IN_UTC } from "./days/zone-advice.js";
import { type Entry, faultAt, firstTime, ofKind } from "./entry.js";

// What the good rows show that may not be meant, and would change the answer.

/** Below this share of the rides, those that go nowhere hardly change the answer. */
const FEW = 0.05;
const SAME_CURRENCY: Readonly<Record<string, string>> = { "€": "EUR", "£": "GBP", $: "USD", "¥": "JPY" };

const isSamePlace = (one: Entry["from"], other: Entry["from"]): boolean =>
  typeof one === "object" && typeof other === "object" ? one.x === other.x && one.y === other.y : one === other;

export function remarkOnRoundTrips(table: Table, entries: readonly Entry[], remarks: Remarks): void {
  const rides = ofKind(entries, "passenger");
  const round = rides.filter(({ from, to }) => from !== undefined && isSamePlace(from, to));
  if (round.length === 0) return;
  const text = `row ${round[0].row?.number}: ends where it starts, so it counts as 0 km${moreLikeIt(round.length - 1)}`;
  if (round.length < FEW * rides.length) remarks.mention(table.name, text);
  else remarks.add(`${table.name}: ${text}`);
}

export function remarkOnZone(table: Table, entries: readonly Entry[], { zone }: LocalCalendar, remarks: Remarks): void {
  const moments = entries.flatMap(({ times }) => firstTime(times) ?? times.delivery_latest ?? []);
  if (moments.length === 0) return;
  if (!zone) {
    if (2 * moments.filter(({ offset }) => offset === 0).length > moments.length)
      remarks.warnings.add(`${table.name}: ${IN_UTC}; for the local ones, ${adviceOnZone(entries)}`);
  } else if (ofKind(entries, "passenger").length === 0) return;
  else if (moments.some(({ day, offset }) => day === undefined && offset !== undefined))
    remarks.add(`${table.name}: its times have no date, so their hours are not converted to ${zone.name}`);
  else if (moments.every(({ offset, zone }) => (offset ?? zone) === undefined))
    remarks.mention(
      table.name,
      `its times name no zone, and are taken as ${zone.name}'s; if they are UTC, add (UTC) to their header`,
    );
}

/** A statement has a row for the fare, and another for the tip. */
export function remarkOnRepeats(table: Table, entries: readonly Entry[], remarks: Remarks): void {
  const seen = new Map<number | string, Entry>();
  for (const ride of ofKind(entries, "passenger")) {
    const { from, to, times } = ride;
    const { day = 0, minutes = 0, offset = 0 } = firstTime(times) ?? {};
    const instant = day * DAY + minutes - offset;
    // Writing points as text is slow. Two rides that differ hardly ever get the same sum, and are compared anyway.
    const key =
      typeof from === "object" && typeof to === "object"
        ? instant + 1009 * from.x + 2003 * from.y + 3001 * to.x + 4001 * to.y
        : `${instant} ${from} ${to}`;
    const earlier = seen.get(key);
    if (!earlier) seen.set(key, ride);
    else if (from !== undefined && isSamePlace(earlier.from, from) && isSamePlace(earlier.to, to)) {
      const cause = `repeats the time and both places of row ${earlier.row?.number}, and is planned as another ride`;
      remarks.addOnRow(`${table.name} repeats`, () => faultAt(ride, undefined, cause));
    }
  }
}

/** An amount's currency is in a column of them, in its cell, or in its header. */
export function remarkOnCurrencies(entries: readonly Entry[], remarks: Remarks): void {
  const found = new Map<string, { readonly shown: string; readonly entry: Entry; readonly column: Column }>();
  const columnsOfCurrency = new Map<Table, number>();
  const currencies = new Map<Cell, string | undefined>();
  const currencyOf = (text: Cell): string | undefined => {
    if (!currencies.has(text)) currencies.set(text, currencyIn(String(text)));
    return currencies.get(text);
  };
  for (const entry of entries) {
    const { table, row, kind } = entry;
    const column = row && table?.filled(row, kind === "vehicle" ? "fixed_cost" : "fare");
    if (!table || !row || !column) continue;
    if (!columnsOfCurrency.has(table)) columnsOfCurrency.set(table, currencyColumnOf(table));
    const named = String(row.cells[columnsOfCurrency.get(table) as number] ?? "").toUpperCase();
    const shown = named || (currencyOf(row.cells[column.index]) ?? currencyOf(column.header));
    if (shown && !found.has(SAME_CURRENCY[shown] ?? shown))
      found.set(SAME_CURRENCY[shown] ?? shown, { shown, entry, column });
  }
  const [, second] = found.values();
  if (!second) return;
  const list = new Intl.ListFormat("en-GB").format(Array.from(found.values(), ({ shown }) => shown).slice(0, 10));
  const cause = `mixes ${list}, which are added up as one currency; convert them, or give --column ${second.column.field}= to do without`;
  remarks.warnings.add(asText(faultAt(second.entry, second.column.field, cause)));
}

function currencyColumnOf(table: Table): number {
  const isCode = (cell: Cell): boolean => currencyIn(String(cell)) === cell;
  const isOfCurrency = ({ header, cells }: UnusedColumn): boolean =>
    /currency|ccy|währung|devise|moneda|valuta/i.test(header) || cells.every(isCode);
  return unusedColumns(table).find(isOfCurrency)?.index ?? -1;
}
