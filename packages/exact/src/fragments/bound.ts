import type { Plan } from "@sarp/model";
import { AT_MOST_ONCE, type Column, interiorDuals, ONCE } from "../columns/duals.js";
import { ColumnPool } from "../columns/pool.js";
import type { Context } from "../columns/prove.js";
import { Relaxation } from "./relaxation.js";

/** Poor prices make it pay to drive in circles all day, so the most stops in a fragment rises as they settle. */
const LONGEST = [3, 9, 27, Infinity];
// In legs for each stop: what the LP promises when fragments may grow longer, and when there is little left to win.
const NEAR = 0.02;
const CLOSE_ENOUGH = 0.002;
// In legs. A narrow box promises little only because it is narrow.
const FIRST_WIDTH = 0.4;
const AMPLE_WIDTH = 2;
const MOST_ROUNDS = 300;
const COLUMNS_PER_ROW = 5;

/**
 * Column generation for the `Relaxation`. Left to itself the LP would swing wildly, so its prices are held in a box
 * round the best so far. The box grows when a step pays, and shrinks when one does not.
 */
export function boundByFragments({ highs, graph, deadline, report }: Context, plan: Plan | undefined): void {
  const { size, visits, passengers } = graph;
  const relaxation = new Relaxation(graph);
  const { rowCount, typicalLeg: leg, skips } = relaxation;
  const pool = new ColumnPool();
  const known = plan ? relaxation.columnsOf(plan) : [];
  const limits = Array.from({ length: rowCount }, (_, row) => (row < size + passengers ? ONCE : AT_MOST_ONCE));
  let prices = relaxation.firstPrices();
  let best = { prices, bound: Infinity };
  let [width, value, stage] = [FIRST_WIDTH * leg, -Infinity, 0];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { bound, columns } = relaxation.price(prices, LONGEST[stage], deadline);
    const isProved = LONGEST[stage] === Infinity;
    if (isProved) report({ bound });
    if (bound === -Infinity && isProved) return;
    width *= bound < best.bound ? 1.2 : 0.85;
    if (bound < best.bound) best = { prices, bound };
    pool.keepBest(COLUMNS_PER_ROW * (size + passengers), prices);
    for (const column of columns) pool.add(column);
    const promise = ((best.bound - value) / (leg * size)) * Math.max(1, (AMPLE_WIDTH * leg) / width);
    if (isProved && promise < CLOSE_ENOUGH) return;
    if (!isProved && !(promise >= NEAR)) {
      [prices, best] = [best.prices, { ...best, bound: Infinity }];
      stage++;
      continue;
    }

    const walls = visits.flatMap((_, row): Column[] => [
      { rows: [row], profit: best.prices[row] - width },
      { rows: [row], profit: -best.prices[row] - width, isNegative: true },
    ]);
    prices = interiorDuals(highs, [...pool.columns(), ...known, ...skips, ...walls], limits, 1e-6, deadline);
    value = prices.reduce((sum, price) => sum + price, 0);
  }
}
