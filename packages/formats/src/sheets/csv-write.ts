/** CSV in which numbers stay numbers and text stays text: a spreadsheet runs none of it as a formula. */
export function writeCsv(rows: readonly (readonly (string | number)[])[]): string {
  return rows.map((cells) => `${cells.map(csvCell).join(",")}\n`).join("");
}

export function csvCell(cell: string | number): string {
  if (typeof cell === "number") return String(cell);
  return quoted(/^(\s*[=+\-@]|[\t\r])/.test(cell) ? `'${cell}` : cell);
}

/** For a cell that was read from a user's table. A signed number is no formula, and keeps every character. */
export const cellAsRead = (cell: string | number): string =>
  /^[-+]\d*[.,]?\d+$/.test(String(cell)) ? quoted(String(cell)) : csvCell(cell);

const quoted = (text: string): string => (/[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
