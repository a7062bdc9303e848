import { InputError, type InstanceFault } from "@sarp/model";
import * as z from "zod";
import type { DecimalMark } from "../../basics/options.js";
import { holdsJson, type InputFile } from "../../bytes/decode.js";
import type { Opened } from "../../bytes/open-file.js";
import { readLegs } from "../../json/legs.js";
import { type JsonFile, parseJson } from "../../json/parse.js";
import { conform, located } from "../../json/read.js";
import { streamSheets } from "../../sheets/read-sheets.js";
import type { Matrix } from "./matrix.js";
import { readPairList } from "./pair-list.js";
import { readReply } from "./routers.js";
import { readSquareTable } from "./square-table.js";

/** Between two points on one stretch of road, a router's rounding may give a little less than nothing. */
const ROUTER_ROUNDING = { distances: 0.05, durations: 0.5 };

const ownSchema = z.strictObject({
  distances: z.array(z.unknown()),
  durations: z.array(z.unknown()).optional(),
  labels: z.array(z.string()).optional(),
});

/** Reads a router's reply, our own JSON (km and minutes), or a table. */
export async function readMatrix(file: Opened<InputFile>, decimal: DecimalMark): Promise<Matrix> {
  const matrix = holdsJson(file)
    ? fromJson(parseJson(file.content, file.name), file.name)
    : await fromTable(file, decimal);
  closeRoads(matrix);
  return matrix;
}

/** A CSV or Parquet file, or a workbook's first sheet. Its rows are never held as text. */
async function fromTable(file: Opened<InputFile>, decimal: DecimalMark): Promise<Matrix> {
  const [stream, ...others] = (await streamSheets(file)).filter(({ top }) => top.rows.length > 0);
  if (!stream) throw new InputError("the file is empty", file.name);
  const matrix = (await readPairList(stream, decimal)) ?? (await readSquareTable(stream, decimal));
  matrix.notes.push(...others.map(({ top }) => `sheet ${top.title}: not used, as only the first is read`));
  return matrix;
}

function fromJson(file: JsonFile, source: string): Matrix {
  const reply = readReply(file);
  if (reply) {
    divide(reply.distances, reply.unitsPerKm);
    divide(reply.durations ?? [], 60);
  }
  const matrix: Matrix = { source, ...(reply ?? fromOwnJson(file)) };
  const faults = [...shapeFaults(matrix), ...labelFaults(matrix), ...raiseNegatives(matrix)];
  if (faults.length > 0) throw located(faults, file);
  return matrix;
}

function fromOwnJson(file: JsonFile): Omit<Matrix, "source"> {
  const { distances, durations, labels } = conform(ownSchema, file);
  return {
    distances: readLegs(distances, ["distances"], file),
    durations: durations && readLegs(durations, ["durations"], file),
    labels,
    notes: [],
  };
}

function divide(rows: readonly number[][], divisor: number): void {
  for (const row of rows) for (let to = 0; to < row.length; to++) row[to] /= divisor;
}

function shapeFaults(matrix: Matrix): InstanceFault[] {
  const size = matrix.distances.length;
  return (["distances", "durations", "labels", "waypoints"] as const).flatMap((name) => {
    const list: readonly unknown[] | undefined = matrix[name];
    const path = [name === "waypoints" ? "sources" : name];
    if (list && list.length !== size) return [{ path, cause: `has ${list.length} items for ${size} places` }];
    const bad = list?.findIndex((row) => Array.isArray(row) && row.length !== size) ?? -1;
    return bad < 0 ? [] : [{ path: [...path, bad], cause: `needs ${size} values, as the matrix must be square` }];
  });
}

function labelFaults({ labels = [] }: Matrix): InstanceFault[] {
  const last = new Map(labels.map((label, index) => [label, index]));
  return labels.flatMap((label, index) =>
    last.get(label) === index ? [] : [{ path: ["labels", index], cause: `"${label}" is given twice` }],
  );
}

/** Makes a router's rounding 0, with a note. Any other negative leg is a fault. */
function raiseNegatives(matrix: Matrix): InstanceFault[] {
  const faults: InstanceFault[] = [];
  for (const name of ["distances", "durations"] as const) {
    const least = matrix.router ? -ROUTER_ROUNDING[name] : 0;
    let [raised, first] = [0, ""];
    for (const [from, row] of (matrix[name] ?? []).entries()) {
      for (let to = 0; to < row.length; to++) {
        if (row[to] >= 0) continue;
        if (row[to] < least) {
          faults.push({ path: [name, from, to], cause: "must be at least 0, or null for no road" });
          break;
        }
        if (raised++ === 0) first = `${name}[${from}][${to}]`;
        row[to] = 0;
      }
    }
    if (raised > 0)
      matrix.notes.push(
        `${first}: is a little below 0, and is read as 0${raised > 1 ? `, as are ${raised - 1} more` : ""}`,
      );
  }
  return faults;
}

/** A leg that lacks its distance or its time lacks both. Staying in a place needs no road. */
function closeRoads({ distances, durations = distances }: Matrix): void {
  for (const [from, km] of distances.entries()) {
    const minutes = durations[from];
    for (let to = 0; to < km.length; to++) {
      if (km[to] === Infinity || minutes[to] === Infinity) km[to] = minutes[to] = from === to ? 0 : Infinity;
    }
  }
}
