import type { Highs } from "highs";
import type { Graph } from "../graph/graph.js";
import { doubtIn, type LinearModel, solveMip, type Term } from "../highs/linear-model.js";
import { isRequiredRow, rowsOf } from "./master.js";
import type { Certificate, Choice, PricedPath } from "./route-space.js";

/** About a tenth of a second, which is what HiGHS takes for all but the shortest lists. */
const MOST_COLUMNS_TRIED = 2e7;

/** A route, or a row left unused. A plan earns the bound less the losses of its columns, and no loss is negative. */
interface Column {
  readonly path?: PricedPath;
  readonly rows: readonly number[];
  readonly loss: number;
}

/** The best plan made of these routes, if it is within `margin` of the bound. */
export function bestPartition(
  highs: Highs,
  graph: Graph,
  { paths, certificate, margin }: { paths: readonly PricedPath[]; certificate: Certificate; margin: number },
  deadline: number,
): Choice {
  const { prices, most } = certificate;
  const requests = graph.passengers + graph.parcels;
  const unused = [...prices.keys()]
    .filter((row) => !isRequiredRow(graph, row))
    .map((row): Column => ({ rows: [row], loss: prices[row] + (row < requests ? 0 : most) }));
  const all = [...paths.map((path) => ({ path, rows: rowsOf(graph, path), loss: most - path.value })), ...unused];
  const best = new Map<string, Column>();
  for (const column of all.filter(({ loss }) => loss <= margin).sort((a, b) => a.loss - b.loss))
    if (!best.has(column.rows.join())) best.set(column.rows.join(), column);
  const columns = [...best.values()];
  const pathsOf = (chosen?: readonly Column[]): Choice["paths"] => chosen?.flatMap(({ path }) => path ?? []);

  const tried = tryAll(columns, prices.length, margin);
  if (tried) return { paths: pathsOf(tried.chosen), doubt: 0 };
  const model = modelOf(columns, prices.length);
  const values = solveMip(highs, model, -margin, deadline);
  return { paths: pathsOf(values && columns.filter((_, index) => values[index] > 0.5)), doubt: doubtIn(model) };
}

/** Depth first, covering the rows in turn. It has none of an LP's rounding. Undefined if that takes too long. */
function tryAll(columns: readonly Column[], rowCount: number, margin: number): { chosen?: Column[] } | undefined {
  const byFirstRow = Array.from({ length: rowCount }, (): Column[] => []);
  for (const column of columns) byFirstRow[column.rows[0]].push(column);
  const isCovered = new Uint8Array(rowCount);
  const taken: Column[] = [];
  let [chosen, least, triesLeft]: [Column[] | undefined, number, number] = [undefined, margin, MOST_COLUMNS_TRIED];
  const cover = (from: number, loss: number): void => {
    const row = isCovered.indexOf(0, from);
    if (row < 0) [chosen, least] = [[...taken], loss];
    for (const column of byFirstRow[row] ?? []) {
      const { rows } = column;
      if (loss + column.loss > least || (chosen && loss + column.loss === least) || triesLeft-- < 0) return;
      let at = 1;
      while (at < rows.length && isCovered[rows[at]] === 0) at++;
      if (at < rows.length) continue;
      triesLeft -= 10;
      for (const own of rows) isCovered[own] = 1;
      taken.push(column);
      cover(row + 1, loss + column.loss);
      taken.pop();
      for (const own of rows) isCovered[own] = 0;
    }
  };
  cover(0, 0);
  return triesLeft < 0 ? undefined : { chosen };
}

function modelOf(columns: readonly Column[], rowCount: number): LinearModel {
  const terms = Array.from({ length: rowCount }, (): Term[] => []);
  columns.forEach(({ rows }, index) => {
    for (const row of rows) terms[row].push([index, 1]);
  });
  return {
    variables: columns.map(({ loss }) => ({ name: "", objective: -loss, lower: 0, upper: 1, isInteger: true })),
    constraints: terms.map((own) => ({ name: "", terms: own, relation: "=", limit: 1 })),
  };
}
