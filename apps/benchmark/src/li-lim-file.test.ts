import { checkPlan } from "@sarp/model";
import { planOf } from "@sarp/testkit";
import { expect, it } from "vitest";
import { readLiLim, VEHICLE_COST } from "./li-lim-file.js";

const LINES = ["2\t10\t1", "0 0 0 0 0 100 0 0 0", "1 3 4 -7 0 50 20 2 0", "2 3 0 7 10 20 2 0 1"];

it("reads a pair with its own service time at each end, and vehicles that return", () => {
  const instance = readLiLim(`${LINES.join("\r\n")}\r\n`, "tiny.txt");
  const { feasible, profit, routes } = checkPlan(instance, planOf("p0 d0"));
  expect([feasible, profit]).toEqual([true, -VEHICLE_COST - (3 + 4 + 5)]);
  expect(routes[0].end).toBe(10 + 2 + 4 + 20 + 5);
  expect(checkPlan(instance, planOf()).feasible).toBe(false);
});

it.each([
  [LINES.with(2, "1 3 4 -7 0 50 20 2"), "line 3: must be the 9 numbers"],
  [LINES.with(3, "2 3 0 7 10 20 2 0 5"), "line 3: must name a pickup or a delivery that names it in turn"],
  [LINES.slice(0, 1), "line 1: must be followed by a row for the depot"],
])("names the line at fault in %j", (lines, message) => {
  expect(() => readLiLim(lines.join("\n"), "tiny.txt")).toThrow(message);
});
