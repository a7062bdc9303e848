import { dayNumber, type Moment } from "./calendar.js";
import { isMoment } from "./fields.js";
import type { Column } from "./header.js";
import { BadCell, readNumber } from "./numbers.js";
import type { TableOptions } from "./options.js";
import {
  fitsUnit,
  isPlainNumber,
  type Reading,
  readingOf,
  readPlainDate,
  readPlainTime,
  readStamp,
} from "./plain-times.js";
import { asText, type Remarks } from "./remarks.js";
import type { Cell } from "./sheet.js";
import type { Table } from "./table.js";
import { timeUnitOf } from "./units.js";

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
const MONTH_NAMED = /^(?:(\d\d?)\.?[- ]([a-z]{3,9})\.?|([a-z]{3,9})\.? (\d\d?)),?[- ](\d{4}|\d\d)(?!\d)/i;
/** The way most logs write it, which is read in one step. */
const COMMON_TIME = /^(?:(\d{4})-(\d\d)-(\d\d)[T ])?(\d\d):([0-5]\d)(?::([0-5]\d))?$/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const CLOCK =
  /^(\d{1,3})(?:[:h.](\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?|h)?\s*(?:([ap])\.?\s?m\.?)?\s*(z|utc|gmt|[-+]\d\d(?::?\d\d)?)?$/i;

interface TimeColumn {
  readonly table: Table;
  readonly column: Column;
  /** Each once. */
  readonly cells: readonly Cell[];
}

/** Reads times. It looks at all of a plan's time cells first, since one cell may settle how the others are meant. */
export class TimeReader {
  /** Settled only if a date needs it. */
  private dateOrder: () => TableOptions["dateOrder"];
  private readonly readings = new Map<Column, Reading>();
  private readonly known = new Map<Column, Map<Cell, Moment>>();
  private readonly told = new Set<Column>();

  constructor(
    tables: readonly Table[],
    options: TableOptions,
    private readonly remarks: Remarks,
  ) {
    const columns = tables.flatMap((table) =>
      table.columns
        .filter(({ field }) => field === "date" || isMoment(field))
        .map((column) => ({ table, column, cells: [...new Set(table.cellsIn([column]))] })),
    );
    for (const { column } of columns) this.known.set(column, new Map());
    this.dateOrder = () => {
      const order = options.dateOrder ?? dateOrderOf(columns.flatMap(({ cells }) => cells).map(String));
      this.dateOrder = () => order;
      return order;
    };
    const numbers = columns.map((own) => ({ ...own, cells: own.cells.filter(isPlainNumber) }));
    this.settleUnits(
      numbers.filter(({ column, cells }) => column.field !== "date" && cells.length > 0),
      options,
    );
  }

  read(cell: Cell, table: Table, column: Column): Moment {
    const known = this.known.get(column) as Map<Cell, Moment>;
    let moment = known.get(cell);
    if (!moment) {
      moment = isPlainNumber(cell) ? this.readNumber(cell, table, column) : this.readText(cell as string, column);
      known.set(cell, moment);
    }
    return moment;
  }

  /** The flag outranks a header. The columns for which neither gives a unit are judged together. */
  private settleUnits(columns: readonly TimeColumn[], { timeUnit }: TableOptions): void {
    const together = columns.filter(({ table, column, cells }) => {
      const headed = timeUnitOf(column.header);
      if (!headed || headed === timeUnit || !fitsUnit(cells, headed)) return true;
      const note = `its numbers are read as ${timeUnit ?? headed}, as ${timeUnit ? "--time-unit says, against its header" : "its header says"}`;
      if (timeUnit || headed !== "minutes") this.remarks.add(asText(table.fault(undefined, column, note)));
      if (!timeUnit) this.readings.set(column, readingOf(cells, headed));
      return timeUnit !== undefined;
    });
    const reading = readingOf(
      together.flatMap(({ cells }) => cells),
      timeUnit,
    );
    for (const { column } of together) this.readings.set(column, reading);
    if (reading.note) this.remarks.add(asText(together[0].table.fault(undefined, together[0].column, reading.note)));
  }

  private readNumber(cell: Cell, table: Table, column: Column): Moment {
    const value = readNumber(cell, table);
    const tell = (note: string): void => {
      if (!this.told.has(column)) this.remarks.add(asText(table.fault(undefined, column, note)));
      this.told.add(column);
    };
    const reading = this.readings.get(column);
    return (
      readStamp(cell, value, tell) ?? (reading ? readPlainTime(cell, value, reading) : readPlainDate(cell, value, tell))
    );
  }

  private readText(cell: string, { field }: Column): Moment {
    const [, year, month, date, hour, minute, second = 0] = COMMON_TIME.exec(cell) ?? [];
    if (hour) {
      const day = year ? dayNumber(cell, year, Number(month), date) : undefined;
      return { minutes: Number(hour) * 60 + Number(minute) + Number(second) / 60, day, offset: undefined };
    }
    const text = cell.normalize("NFKC").replace(WEEKDAY, "");
    const [day, length] = this.readDate(text) ?? [undefined, 0];
    const rest = text.slice(length).replace(/^(T|,?\s*)/, "");
    if (rest === "" && day !== undefined) return { day };
    const clock = readClock(rest);
    if (clock) return { minutes: clock.minutes, day, offset: clock.offset };
    if (field === "date") throw new BadCell(`"${cell}" is not a date; write it as 2026-03-02`);
    throw new BadCell(`"${cell}" is not a time; write minutes, 08:30, 8:30 PM or 2026-03-02 08:30`);
  }

  private readDate(text: string): [day: number, length: number] | undefined {
    const iso = YEAR_FIRST.exec(text);
    if (iso) return [dayNumber(text, iso[1], Number(iso[2]), iso[3]), iso[0].length];
    const named = MONTH_NAMED.exec(text);
    if (named) {
      const month = MONTHS.indexOf((named[2] ?? named[3]).slice(0, 3).toLowerCase()) + 1;
      return [dayNumber(text, named[5], month, named[1] ?? named[4]), named[0].length];
    }
    const [whole, first, , second, year] = YEAR_LAST.exec(text) ?? [];
    if (!whole) return undefined;
    if (!this.dateOrder())
      throw new BadCell(`in "${text}" the day or the month could be first; give --date-order dmy or mdy`);
    const [day, month] = this.dateOrder() === "dmy" ? [first, second] : [second, first];
    return [dayNumber(text, year, Number(month), day), whole.length];
  }
}

function dateOrderOf(cells: readonly string[]): TableOptions["dateOrder"] {
  const texts = cells.map((cell) => cell.replace(WEEKDAY, ""));
  const dates = texts.flatMap((text) => {
    const [, first, mark, second, year] = YEAR_LAST.exec(text) ?? [];
    return year ? [{ first: Number(first), mark, second: Number(second), year }] : [];
  });
  if (dates.some(({ first, mark }) => first > 12 || mark === ".")) return "dmy";
  if (dates.some(({ second }) => second > 12)) return "mdy";
  // With a single date, the order changes no time.
  const isOneDate = new Set(dates.map(({ first, second, year }) => `${first} ${second} ${year}`)).size === 1;
  const isOtherDate = (text: string): boolean =>
    YEAR_FIRST.test(text) || MONTH_NAMED.test(text) || /^(\d{8}|[3-7]\d{4})/.test(text);
  return isOneDate && !texts.some(isOtherDate) ? "dmy" : undefined;
}

export function readClock(text: string): Moment | undefined {
  const [whole, hour, minute = "0", second = "0", half, zone] = CLOCK.exec(text) ?? [];
  const seconds = Number(second.replace(",", "."));
  if (!whole || /^\d+([-+]|$)/.test(text) || Number(minute) >= 60 || seconds >= 60 || (half && Number(hour) > 12))
    return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const minutes = hours * 60 + Number(minute) + seconds / 60;
  if (!zone) return { minutes };
  const [, sign = "+", zoneHours = 0, zoneMinutes = 0] = /([-+])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return { minutes, offset: (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes)) };
}
