import type { Remarks } from "../basics/remarks.js";
import type { Column } from "../columns/columns.js";
import { fills, type Table } from "../columns/table.js";
import type { Cell, Row } from "../sheets/sheet.js";
import type { Entry } from "./entry.js";

const CANCELLED = /cancel|storn|annul|anulad|отмен|取消|キャンセル/i;
const NOT_MADE =
  /no.?show|unfulfil|no.?(cars?|drivers?|taxis?|vehicles?)\b|not.?(found|completed|served)|incomplete|reject|declin|fail|expired|abort|void|missed|timed?.?out/i;
const MADE = /^((trip|ride|order).)?(complete(d)?|finished|done|success(ful)?|ok|fulfilled|delivered|paid|closed)$/i;
const NO = /^(0(\.0+)?|false|f|no|n|nan|nat|not.?cancell?ed)$/i;
const STATUSES_SHOWN = 8;

export const speaksOfCancelling = (text: string): boolean => CANCELLED.test(text);

/** The column that says that a row's trip was not made, if one does. */
export function cancelledBy(table: Table, row: Row): Column | undefined {
  for (const column of table.columnsOf("status")) {
    const status = String(row.cells[column.index] ?? "");
    if ((CANCELLED.test(status) || NOT_MADE.test(status)) && !NO.test(status)) return column;
  }
  return table.columnsOf("cancelled").find((column) => fills(row, column) && !NO.test(String(row.cells[column.index])));
}

/** Tells of every sign that a trip among those that are planned may not have been made. */
export function remarkOnStatus(table: Table, entries: readonly Entry[], remarks: Remarks): void {
  const rows = entries.map(({ row }) => row as Row);
  for (const column of table.columnsOf("status")) {
    const counts = new Map<Cell, number>();
    for (const { cells } of rows)
      counts.set(cells[column.index] ?? "", (counts.get(cells[column.index] ?? "") ?? 0) + 1);
    const doubtful = [...counts]
      .filter(([status]) => status !== "" && !MADE.test(String(status)))
      .sort(([, a], [, b]) => b - a);
    const list = doubtful.slice(0, STATUSES_SHOWN).map(([status, count]) => `${count} "${status}"`);
    if (doubtful.length > STATUSES_SHOWN) list.push("and others");
    if (list.length > 0)
      remarks.add(table.fault(undefined, column, `taken as not cancelled, and planned: ${list.join(", ")}`));
  }
  table.header.names.forEach((header, index) => {
    if (table.columns.some((column) => column.index === index && column.field !== "kind")) return;
    const column = { index, header };
    const isFlag = speaksOfCancelling(header);
    const saysSo = (row: Row): boolean => {
      const cell = row.cells[index];
      if (isFlag) return fills(row, column) && !NO.test(String(cell));
      return typeof cell === "string" && CANCELLED.test(cell) && !NO.test(cell);
    };
    const advice = `if that is what it means, give --column ${isFlag ? "cancelled" : "status"}=${index + 1}`;
    for (const row of rows.filter(saysSo)) {
      remarks.addOnRow(`${table.name} cancelled ${index}`, () =>
        table.fault(row, column, `"${row.cells[index]}" may mean cancelled, but the row is planned; ${advice}`),
      );
    }
  });
}
