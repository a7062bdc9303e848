import { type Fault, InputError } from "@sarp/model";
import * as z from "zod";
import { decodeText, type InputFile, isZip } from "./decode.js";
import { isJson } from "./instance.js";
import { conform, locate, parseJson } from "./json-read.js";
import { assertSize } from "./limits.js";
import type { Matrix } from "./matrix.js";
import { BadCell, decimalMark, readNumber } from "./tables/numbers.js";
import type { TableOptions } from "./tables/options.js";
import { readSheets } from "./tables/read-sheets.js";
import type { Cell, Sheet } from "./tables/sheet.js";

const rows = z.array(z.array(z.number("expected a number; null means that the router found no road").min(0)));
const waypoints = z.array(
  z.looseObject({ location: z.tuple([z.number(), z.number()]), distance: z.number().default(0) }),
);
const ownSchema = z.strictObject({
  distances: rows,
  durations: rows.optional(),
  labels: z.array(z.string()).optional(),
});
const osrmSchema = z.looseObject({
  distances: rows,
  durations: rows.optional(),
  sources: waypoints.optional(),
  destinations: waypoints.optional(),
});

/** Reads an OSRM table reply (metres and seconds), our own JSON (km and minutes), or a square table of km. */
export async function readMatrix(file: InputFile, options: TableOptions): Promise<Matrix> {
  assertSize(file.content.length, file.name);
  const text = isZip(file.content) ? "" : decodeText(file.content, file.name);
  if (!isJson(text)) return fromSheet((await readSheets(file))[0], options);
  const data = Object(parseJson(text, file.name));
  const matrix =
    "code" in data || "sources" in data
      ? fromOsrm(data, text, file.name)
      : { source: file.name, ...conform(ownSchema, data, text, file.name) };
  const size = matrix.distances.length;
  const faults = (["distances", "durations", "labels", "waypoints"] as const).flatMap((name) => {
    const list: readonly unknown[] | undefined = (matrix as Matrix)[name];
    const path = [name === "waypoints" ? "sources" : name];
    if (list && list.length !== size) return [{ path, cause: `has ${list.length} items for ${size} places` }];
    const bad = list?.findIndex((row) => Array.isArray(row) && row.length !== size) ?? -1;
    return bad < 0 ? [] : [{ path: [...path, bad], cause: `needs ${size} values, as the matrix must be square` }];
  });
  if (faults.length > 0) throw new InputError(locate(faults, text), file.name);
  return matrix;
}

function fromOsrm(data: Record<string, unknown>, text: string, source: string): Matrix {
  if ((data.code ?? "Ok") !== "Ok")
    throw new InputError(`OSRM answered ${data.code}: ${data.message ?? "no table"}`, source);
  if (!data.distances)
    throw new InputError("the reply has no distances; ask OSRM with annotations=distance,duration", source);
  const { distances, durations, sources, destinations = sources } = conform(osrmSchema, data, text, source);
  if (sources?.map(({ location }) => location).join() !== destinations?.map(({ location }) => location).join()) {
    throw new InputError("the reply's sources and destinations differ; ask OSRM for the whole table", source);
  }
  return {
    source,
    distances: distances.map((row) => row.map((metres) => metres / 1000)),
    durations: durations?.map((row) => row.map((seconds) => seconds / 60)),
    waypoints: sources?.map(({ location: [y, x], distance }) => ({ point: { x, y }, moved: distance / 1000 })),
  };
}

function fromSheet({ source, rows: all, delimiter }: Sheet, options: TableOptions): Matrix {
  const lengthOf = (cells: readonly Cell[]): number => cells.findLastIndex((cell) => cell !== "") + 1;
  const table = all.slice(
    Math.max(
      0,
      all.findIndex(({ cells }) => lengthOf(cells) > 1),
    ),
  );
  const skip = /^[\d.,]+$/.test(String(table[0]?.cells[0])) ? 0 : 1;
  const body = table.slice(skip);
  const mark =
    options.decimal ??
    decimalMark(
      body.flatMap(({ cells }) => cells.slice(skip)),
      delimiter,
    );
  const faults: Fault[] = [];
  const distances = body.map(({ number, cells }, index) => {
    const count = lengthOf(cells) - skip;
    const report = (cause: string): unknown => faults.push({ place: `row ${number}`, cause });
    if (count !== body.length) report(`has ${count} values in a matrix of ${body.length} rows, which must be square`);
    else if (skip && String(cells[0]).toLowerCase() !== String(table[0].cells[index + 1]).toLowerCase())
      report(`is labelled "${cells[0]}", unlike its column`);
    return cells.slice(skip, skip + count).map((cell, column) => {
      try {
        const km = readNumber(cell, mark);
        if (km < 0) throw new BadCell(`must be at least 0, not ${cell}`);
        return km;
      } catch (error) {
        if (!(error instanceof BadCell)) throw error;
        return faults.push({ place: `row ${number}, column ${column + skip + 1}`, cause: error.message });
      }
    });
  });
  if (faults.length > 0) throw new InputError(faults, source);
  return { source, distances, labels: skip ? body.map(({ cells }) => String(cells[0])) : undefined };
}
