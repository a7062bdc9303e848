import { expect, it } from "vitest";
import { Random } from "../random.js";
import { Matching } from "./matching.js";

/** The least cost, by the set of rows that the columns so far have taken. */
function cheapest(costs) {
  const best = Array(2 ** costs.length).fill(Infinity);
  best[0] = 0;
  for (const column of costs[0].keys()) {
    for (let taken = best.length - 1; taken > 0; taken--) {
      for (const row of costs.keys())
        if (taken & (1 << row)) best[taken] = Math.min(best[taken], best[taken ^ (1 << row)] + costs[row][column]);
    }
  }
  return best.at(-1);
}

function costOfMatching(costs, listed) {
  const scan = (row, list) => {
    for (const [column, cost] of costs[row].entries()) list.offer(column, cost);
  };
  const matching = new Matching(costs.length, costs[0].length, scan, listed);
  const work = matching.solve();
  let step = work.next();
  for (; !step.done; step = work.next()) expect(matching.leastCost()).toBeLessThanOrEqual(cheapest(costs));
  if (!step.value) return Infinity;
  const cost = step.value.reduce((sum, row, column) => sum + (row < 0 ? 0 : costs[row][column]), 0);
  expect(matching.leastCost()).toBe(cost);
  return cost;
}

it("matches at the least cost, however short its shortlists, and bounds that cost on the way", () => {
  const random = new Random(1);
  let impossible = 0;
  for (let trial = 0; trial < 100; trial++) {
    const cost = () => (random.below(5) < trial % 5 ? Infinity : random.below(20));
    const costs = Array.from({ length: 7 }, () => Array.from({ length: 7 + (trial % 3) }, cost));
    for (const listed of [1, 2, 16]) expect(costOfMatching(costs, listed)).toBe(cheapest(costs));
    impossible += Number(cheapest(costs) === Infinity);
  }
  expect(impossible).toBeGreaterThan(2);
});
