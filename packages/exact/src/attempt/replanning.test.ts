import { replan, solve } from "@sarp/solver";
import { bestContinuation, daysInProgress } from "@sarp/testkit";
import { expect, it } from "vitest";
import { solveExactly } from "../index.js";

it.each([
  ["exact", 50],
  ["milp", 20],
])("%s proves the best way to go on that brute force finds", async (method, count) => {
  const solver = (instance, limits) => solveExactly(instance, { ...limits, method });
  const sizes = { passengers: 3, parcels: 2, vehicles: 2 };
  const statuses = new Set();
  for await (const { instance, plan, now } of daysInProgress(sizes, count, 5, solve)) {
    const best = bestContinuation(instance, plan, now);
    const { status, profit, bound } = await replan(instance, { initial: plan, now, iterations: 0 }, solver);
    const value = best === null ? null : expect.closeTo(best, 5);
    expect({ status, profit, bound }).toEqual({
      status: best === null ? "infeasible" : "optimal",
      profit: value,
      bound: value,
    });
    statuses.add(status);
  }
  expect(statuses.size).toBe(2);
});
