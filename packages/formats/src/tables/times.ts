import { dayNumber, type Moment } from "./calendar.js";
import type { Column } from "./columns.js";
import { dateOrderOf, readDate, withoutWeekday } from "./dates.js";
import { type Field, isMoment } from "./fields.js";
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

/** The way most logs write it, which is read in one step. */
const COMMON_TIME = /^(?:(\d{4})-(\d\d)-(\d\d)[T ])?(\d\d):([0-5]\d)(?::([0-5]\d))?$/;
const CLOCK =
  /^(\d{1,3})(?:[:h.](\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?|h)?\s*(?:([ap])\.?\s?m\.?)?\s*(z|utc|gmt|[-+]\d\d(?::?\d\d)?)?$/i;
/** A zone's name, alone or after its offset. The clock time is taken as it stands. */
const ZONE_NAME = /(?<=[-+]\d\d:?\d\d) +([a-z]{3,5}|[-+]\d+)$| +([ecmp][sd]t|[cew]es?t|[bijk]st|ae[sd]t)$/i;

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
      moment = isPlainNumber(cell) ? this.readNumber(cell, table, column) : this.readText(cell as string, column.field);
      known.set(cell, moment);
    }
    return moment;
  }

  /** Reads a cell of a column that gives no evidence itself, as the table's times are read. */
  readLike(cell: Cell, table: Table): Moment {
    if (!isPlainNumber(cell)) return this.readText(cell as string);
    const value = readNumber(cell, table);
    const reading = this.readings.get(table.columnsOf("time")[0] ?? table.columnsOf("earliest")[0]);
    return readStamp(cell, value, () => {}) ?? (reading ? readPlainTime(cell, value, reading) : {});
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

  private readText(cell: string, field?: Field): Moment {
    const [, year, month, date, hour, minute, second = 0] = COMMON_TIME.exec(cell) ?? [];
    if (hour) {
      const day = year ? dayNumber(cell, year, Number(month), date) : undefined;
      return { minutes: Number(hour) * 60 + Number(minute) + Number(second) / 60, day, offset: undefined };
    }
    const text = withoutWeekday(cell);
    const [day, length] = readDate(text, this.dateOrder) ?? [undefined, 0];
    const rest = text.slice(length).replace(/^(T|,?\s*)/, "");
    if (rest === "" && day !== undefined) return { day };
    const clock = readClock(rest.replace(ZONE_NAME, ""));
    if (clock) return { minutes: clock.minutes, day, offset: clock.offset };
    if (field === "date") throw new BadCell(`"${cell}" is not a date; write it as 2026-03-02`);
    throw new BadCell(`"${cell}" is not a time; write minutes, 08:30, 8:30 PM or 2026-03-02 08:30`);
  }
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
