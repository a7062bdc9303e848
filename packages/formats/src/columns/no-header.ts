import { TableError } from "../basics/table-error.js";
import type { Cell, Sheet } from "../sheets/sheet.js";
import { dateIn } from "../values/times.js";

const CELLS_SHOWN = 30;
const LONGEST_SHOWN = 30;
/** No city lies outside these latitudes. */
const [SOUTHMOST, NORTHMOST] = [-56, 72];

/** The error for a file in which no row is a header. It shows the columns by number, to be mapped so. */
export function noHeader(sheet: Sheet | undefined, source: string, isFirstFile: boolean): TableError {
  const example = "kind, id, from_lat, from_lon, to_lat, to_lon, time";
  const causes = [`found no header row such as "${example}"; name other headers with --column FIELD=HEADER`];
  const row = sheet?.rows
    .slice(0, 10)
    .reduce((widest, other) => (other.cells.length > widest.cells.length ? other : widest));
  const guessedColumns = row && isFirstFile ? guessColumns(row.cells) : undefined;
  if (!isFirstFile) causes.push("only the first table can do without a header");
  else if (row && row.cells.length > 2) {
    const cells = row.cells
      .slice(0, CELLS_SHOWN)
      .map((cell, index) => `${index + 1}: ${String(cell).slice(0, LONGEST_SHOWN)}`);
    const flags = Object.entries(guessedColumns ?? {}).map(([field, number]) => `--column ${field}=${number}`);
    causes.push(
      `its columns are ${cells.join(" | ")}`,
      guessedColumns
        ? `they can be given by number; check that this is right: ${flags.join(" ")}`
        : "they can be given by number, as in --column time=1; a ride needs time, from_lat, from_lon, to_lat and to_lon",
    );
  }
  return new TableError(
    causes.map((cause) => ({ cause })),
    source,
    { needs: ["columns"], guessedColumns },
  );
}

/** For a row with a time and two points. */
function guessColumns(cells: readonly Cell[]): Record<string, string> | undefined {
  const time = cells.findIndex((cell) => /\d:\d\d/.test(String(cell)) || dateIn(cell, false));
  const degrees = [...cells.keys()].filter((index) => /^-?\d{1,3}[.,]\d{3,}$/.test(String(cells[index])));
  if (time < 0 || degrees.length !== 4) return undefined;
  const first = Number.parseFloat(String(cells[degrees[0]]));
  const axes = first < SOUTHMOST || first > NORTHMOST ? ["lon", "lat"] : ["lat", "lon"];
  const points = degrees.map((index, at) => [`${at < 2 ? "from" : "to"}_${axes[at % 2]}`, String(index + 1)]);
  return { time: String(time + 1), ...Object.fromEntries(points) };
}
