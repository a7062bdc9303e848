import { formatClock, InputError } from "@sarp/model";
import { unzipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { assertSize } from "../limits.js";
import { type Cell, clean, type Sheet, withoutEmptyRows } from "./sheet.js";

// A cell that holds only a time counts from one of Excel's two day zeros.
const DAY_ZERO = Date.UTC(1899, 11, 30);
const MAC_DAY_ZERO = Date.UTC(1904, 0, 1);
const LAST_CLOCK_TIME = Date.UTC(1905, 0, 1);

export async function readXlsx(bytes: Uint8Array, source: string): Promise<Sheet[]> {
  try {
    let unpacked = 0;
    unzipSync(bytes, {
      filter({ originalSize }) {
        unpacked += originalSize;
        return false;
      },
    });
    assertSize(unpacked, `${source}, unpacked`);
    const sheets = await readWorkbook(new Uint8Array(bytes).buffer);
    return sheets.map(({ sheet, data }) => ({
      source,
      title: sheet,
      rows: withoutEmptyRows(data.map((cells, index) => ({ number: index + 1, cells: cells.map(toCell) }))),
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError("this is not a whole xlsx workbook; save it again as xlsx or CSV", source);
  }
}

function toCell(value: unknown): Cell {
  if (typeof value === "number") return value;
  if (!(value instanceof Date)) return clean(String(value ?? ""));
  const time = Math.round(value.getTime() / 1000) * 1000;
  if (time >= LAST_CLOCK_TIME) return new Date(time).toISOString().slice(0, 19);
  return formatClock((time - (time >= MAC_DAY_ZERO ? MAC_DAY_ZERO : DAY_ZERO)) / 60_000, true);
}
