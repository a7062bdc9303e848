import type { Fault } from "@sarp/model";
import { BAD_ROW_CAUSES, type BadRow, type BadRowCause, type BadRowCount } from "../basics/report.js";
import type { TableFault } from "../columns/table.js";
import { cellAsRead, csvCell, writeCsv } from "../sheets/csv-write.js";
import type { Row } from "../sheets/sheet.js";

export const CAUSES_IN_ORDER = Object.keys(BAD_ROW_CAUSES) as readonly BadRowCause[];

export const plainFault = ({ source, place, cause }: Fault): Fault => ({ source, place, cause });

/** Each bad row once, under its weightiest cause. */
export function badRowsOf(faults: readonly TableFault[]): Map<Row, BadRow> {
  const rows = new Map<Row, BadRow>();
  for (const fault of faults) {
    if (!fault.bad) continue;
    const { cause, row, headers } = fault.bad;
    const known = rows.get(row);
    if (known && CAUSES_IN_ORDER.indexOf(known.cause) <= CAUSES_IN_ORDER.indexOf(cause)) continue;
    rows.set(row, { cause, fault: plainFault(fault), row: row.number, headers, cells: row.cells });
  }
  return new Map([...rows].sort(([a], [b]) => a.number - b.number));
}

export const countBadRows = (counts: readonly BadRowCount[]): number =>
  counts.reduce((sum, { count }) => sum + count, 0);

/** Such as "45 with a point at 0, 0; 2 cancelled". */
export const byCause = (counts: readonly BadRowCount[]): string =>
  counts.map(({ cause, count }) => `${count} ${BAD_ROW_CAUSES[cause]}`).join("; ");

/** A CSV table: where each row is and what is wrong with it, and then the row under its own headers. */
export function writeBadRows(rows: readonly BadRow[]): string {
  const starts = new Map<string, number>();
  const names: string[] = [];
  const lines = rows.map(({ cause, fault, row, headers, cells }) => {
    const layout = headers.join("\n");
    if (!starts.has(layout)) starts.set(layout, names.push(...headers) - headers.length);
    const others = Array<string>(starts.get(layout) as number).fill("");
    const own = [fault.source ?? "", row, cause, `${fault.place}: ${fault.cause}`];
    return [...own.map(csvCell), ...others, ...cells.map(cellAsRead)];
  });
  const header = ["source_file", "source_row", "cause", "detail", ...names];
  const padded = lines.map((line) => line.join(",") + ",".repeat(Math.max(0, header.length - line.length)));
  return writeCsv([header]) + padded.map((line) => `${line}\n`).join("");
}
