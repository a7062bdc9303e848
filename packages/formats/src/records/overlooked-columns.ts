import type { ColumnChoices } from "../basics/options.js";
import type { Remarks } from "../basics/remarks.js";
import { endNamedBy, LONGEST_RIDE } from "../columns/by-cells.js";
import { columnFlag } from "../columns/columns.js";
import type { Field, Kind } from "../columns/fields.js";
import { wordsOf } from "../columns/header-words.js";
import { fills, type Table } from "../columns/table.js";
import { hasDate, isDayNumber, mostOf, type UnusedColumn, unusedColumns } from "../columns/unused-columns.js";
import { LAST_NUMBERED_DAY } from "../values/calendar.js";
import { isPlainNumber } from "../values/plain-times.js";
import { dateIn, isClockTime, isSpanOfTime } from "../values/times.js";
import type { Entry } from "./entry.js";

const OF_DAYS = /\b(day|weekday|dow|date|tag|datum|jour|fecha|d[ií]a)\b/;
const OF_MONTHS = /\b(week|month|year|monat|mois|mes)\b/;

/** For each kind, the amounts that change the answer, and what a header that holds one may say. */
const AMOUNTS: readonly (readonly [kinds: readonly Kind[], field: Field, words: RegExp])[] = [
  [["passenger", "parcel"], "fare", /fare|price|revenue|amount|preis|precio|prix|importe|tarif/i],
  [["parcel"], "size", /weight|volume|size|quantity|qty|gewicht|peso|poids/i],
  [["vehicle"], "capacity", /capaci|payload|kapazit/i],
];

/** Picks out of the unused columns those that look as if they would change the answer. */
export function remarkOnOverlookedColumns(
  table: Table,
  entries: readonly Entry[],
  choices: ColumnChoices,
  remarks: Remarks,
): void {
  const unused = unusedColumns(table);
  const kinds = new Set(entries.map(({ kind }) => kind));
  const isOpen = (field: Field): boolean => !table.has(field) && choices[field] === undefined;
  const tell = ({ index, header }: UnusedColumn, cause: string): void =>
    remarks.add(table.fault(undefined, { index, header }, cause));
  const advice = (field: Field, column: UnusedColumn): string =>
    `if it is meant as ${field}, give ${columnFlag(field, column)}`;

  const hasDates = entries.some(({ day = 0 }) => day > LAST_NUMBERED_DAY || day < 0);
  const dating = hasDates || entries.length === 0 ? undefined : columnOfDays(unused, table.has("date"));
  if (dating && choices.date !== "") {
    const fits =
      isOpen("date") &&
      (mostOf(dating.cells, hasDate) ||
        (!OF_MONTHS.test(spaced(dating).replace("of month", "")) && mostOf(dating.cells, isDayNumber)));
    tell(
      dating,
      `is not used, so rows that differ in it are planned on the same day; ${fits ? advice("date", dating) : "give whole dates in one column"}`,
    );
  }
  if (kinds.has("vehicle") || kinds.has("parcel")) {
    for (const column of unused.filter(
      (some) => some !== dating && mostOf(some.cells, (cell) => isClockTime(cell) || isSpanOfTime(cell)),
    )) {
      const end = endNamedBy(column.header);
      const kind = entries.find(({ row }) => row && fills(row, { index: column.index }))?.kind;
      const field = kind === "parcel" && end !== "earliest" ? "delivery_latest" : end;
      const fits = field && isOpen(field) && mostOf(column.cells, isClockTime);
      tell(
        column,
        `holds times, but is not used${fits ? `; ${advice(field, column)}` : isOpen("latest") ? "; a window's ends go in the columns earliest and latest" : ""}`,
      );
    }
  }
  if (kinds.has("passenger") && !hasDates && choices.time === undefined && mayBeDurations(table, entries)) {
    const column = unused.find(({ cells }) => mostOf(cells, isClockTime));
    if (column) tell(column, `holds times, but is not used; ${advice("time", column)}`);
  }
  for (const [ofKinds, field, words] of AMOUNTS) {
    if (!isOpen(field) || !ofKinds.some((kind) => kinds.has(kind))) continue;
    const column = unused.find(
      ({ header, cells }) => words.test(header) && !/tip|tax|toll/i.test(header) && mostOf(cells, isPlainNumber),
    );
    if (column) tell(column, `is not used; ${advice(field, column)}`);
  }
}

/** Plain numbers, or clock times that are all in the small hours. */
function mayBeDurations(table: Table, entries: readonly Entry[]): boolean {
  const cells = table.cellsIn(table.columnsOf("time"));
  return (
    cells.length > 0 &&
    (mostOf(cells, isPlainNumber) || entries.every(({ times }) => (times.time?.minutes ?? 0) < LONGEST_RIDE))
  );
}

const spaced = ({ header }: UnusedColumn): string => wordsOf(header).join(" ");

/** Beside days that are only numbered, a month or a week still tells rows apart. */
function columnOfDays(unused: readonly UnusedColumn[], isNumbered: boolean): UnusedColumn | undefined {
  const varying = unused.filter(
    ({ header, cells }) =>
      !/birth|age\b/i.test(header) &&
      new Set(cells.map((cell) => (hasDate(cell) ? dateIn(cell, false) : cell))).size > 1,
  );
  const longer = varying.find(
    (column) => OF_MONTHS.test(spaced(column)) && !OF_DAYS.test(spaced(column)) && !/model/i.test(column.header),
  );
  if (isNumbered) return longer;
  return (
    varying.find(({ cells }) => mostOf(cells, hasDate)) ??
    varying.find((column) => OF_DAYS.test(spaced(column))) ??
    longer
  );
}
