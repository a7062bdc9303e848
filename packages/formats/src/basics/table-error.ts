import { type Fault, InputError } from "@sarp/model";
import type { TableOptions } from "./options.js";
import type { DayCount, LogReport, Need } from "./report.js";

interface Details {
  readonly needs: readonly Need[];
  readonly days?: readonly DayCount[];
  readonly log?: LogReport;
  readonly guessedColumns?: TableOptions["columns"];
  /** What the message lists, in place of all faults. */
  readonly shown?: readonly Fault[];
}

/** Tables that cannot be planned as they are, with what a program needs to offer the way on. */
export class TableError extends InputError {
  readonly needs: readonly Need[];
  readonly days: readonly DayCount[];
  /** Absent if the rows were not read. */
  readonly log: LogReport | undefined;
  /** For a table without a header, a likely value of the option `columns`. It is for the user to check. */
  readonly guessedColumns: TableOptions["columns"];

  constructor(faults: readonly Fault[] | string, source: string, details: Details) {
    super(faults, source);
    const { needs, days, log, guessedColumns, shown } = details;
    if (shown) this.message = new InputError(shown, source).message;
    this.needs = needs;
    this.days = days ?? log?.days ?? [];
    this.log = log;
    this.guessedColumns = guessedColumns;
  }
}
