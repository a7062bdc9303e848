import { InputError } from "@sarp/model";
import type { TableOptions } from "../../basics/options.js";
import type { Remarks } from "../../basics/remarks.js";
import { plain, tellsWhen } from "../../columns/fields.js";
import type { FoundTable } from "../../columns/find-tables.js";
import type { Table } from "../../columns/table.js";
import type { Cell } from "../../sheets/sheet.js";
import { TimeZone, zoneInCell } from "../../values/time-zone.js";
import { ANY_YEAR, glanceAt } from "../../values/times.js";
import { writtenDate } from "../../values/written-times.js";

/** By whose clock, and in which year, the tables' times are read. */
export interface LocalCalendar {
  /** Absent if neither the options nor the files name one. Times are then taken as they are written. */
  readonly zone: TimeZone | undefined;
  /** Of dates that name none. */
  readonly year: number;
}

const ZONE_HEADER = /^(pickup|start|local|city)?(time)?(zone|tz)(name|id)?$/;

/** The options outrank what the tables' first rows show. */
export function settleCalendar(
  found: readonly FoundTable[],
  { timeZone, day }: Pick<TableOptions, "timeZone" | "day">,
  remarks: Remarks,
): LocalCalendar {
  const tables = found.map(({ top }) => top);
  const dates = tables.flatMap((table) => firstTimes(table).map((cell) => writtenDate(String(cell)) ?? ""));
  const year = Number(/\d{4}/.exec([day, ...dates].join())?.[0] ?? ANY_YEAR);
  if (timeZone !== undefined) {
    const zone = TimeZone.named(timeZone.trim());
    if (!zone) throw new InputError(`--time-zone: "${timeZone}" is not known; give a name such as America/New_York`);
    return { zone, year };
  }
  for (const table of tables) {
    const zones = zonesNamedBy(table);
    if (zones.length === 0) continue;
    const [zone, other] = zones;
    if (other)
      remarks.add(
        `${table.name}: names ${zone.name} and ${other.name}, and all times go by the first; for another, give --time-zone NAME`,
      );
    else remarks.mention(table.name, `times go by the clock in ${zone.name}, which it names`);
    return { zone, year };
  }
  return { zone: undefined, year };
}

const firstTimes = (table: Table): Cell[] => table.cellsIn(table.columns.filter(({ field }) => tellsWhen(field)));

/** In Parquet's own schema, after the times, or in a column of zones. UTC is no place, and does not count. */
function zonesNamedBy(table: Table): TimeZone[] {
  const column = table.header.names.findIndex((name) => ZONE_HEADER.test(plain(name)));
  const inCells = [
    ...firstTimes(table).map((cell) => (/[a-z]\//i.test(String(cell)) ? glanceAt(cell)?.zone : undefined)),
    ...table.rows.map(({ cells }) => String(cells[column] ?? "")),
  ];
  return [...new Set([table.sheet.timeZone, ...inCells.filter((name) => name?.includes("/"))])]
    .filter((name) => !/^(etc\/)?(utc|gmt|\+00:?00)$/i.test(name ?? "utc"))
    .flatMap((name) => zoneInCell(name as string) ?? []);
}
