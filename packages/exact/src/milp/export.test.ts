import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { between, bruteForce, sampleInstances, scratchFolder, sketch, withFurtherRules } from "@sarp/testkit";
import loadHighs from "highs";
import { expect, it } from "vitest";
import { exportMilp } from "./export.js";

const cases = sampleInstances({ passengers: 2, parcels: 2, vehicles: 2 }, 25, 21)
  .map((plain, seed) => (seed % 3 === 0 ? plain : withFurtherRules(plain, seed)))
  .map((instance) => ({ instance, best: bruteForce(instance) }));
const hasCbc = spawnSync("cbc", ["-quit"]).status === 0;

it.for(["lp", "mps"])("writes %s that CBC solves to the optimum of brute force", (format, { skip }) => {
  skip(!hasCbc && !process.env.CI, "CBC is not installed");
  const path = join(scratchFolder(), `model.${format}`);
  for (const { instance, best } of cases) {
    writeFileSync(path, exportMilp(instance, format));
    // CBC passes over the sense in an MPS file.
    const { stdout } = spawnSync("cbc", [path, ...(format === "mps" ? ["-max"] : []), "-solve"], { encoding: "utf8" });
    if (best === null) expect(stdout).toMatch(/infeasible/i);
    else expect(Number(/Objective value: +(\S+)/.exec(stdout)?.[1]), stdout).toBeCloseTo(best, 5);
  }
});

it.each(["lp", "mps"])("writes %s that HiGHS reads as a maximisation", async (format) => {
  const { instance, best } = cases.find((some) => some.best > 5);
  const value = (await loadHighs()).withModel({ format, data: exportMilp(instance, format) }, (model) => {
    model.options.set({ output_flag: false });
    model.run();
    return model.getObjectiveValue();
  });
  expect(value).toBeCloseTo(best, 5);
});

it("gives each end of a request its own service time", () => {
  const times = { pickupServiceTime: 2, deliveryServiceTime: 20 };
  const parcel = { from: [0, 0], to: [10, 0], pickupWindow: between(0, 0), deliveryWindow: between(0, 30), ...times };
  const text = exportMilp(sketch({ parcels: [parcel] }), "lp");
  // In b_j − b_i − M x ≥ r + t − M, the right side and M add up to r + t.
  const minutesIn = (row) => {
    const [, bigM, limit] = new RegExp(`${row}:.* - (\\S+) x_.* >= (\\S+)`).exec(text);
    return Number(bigM) + Number(limit);
  };
  expect(["c9_time_p0_d0", "c9_time_d0_f0"].map(minutesIn)).toEqual([expect.closeTo(2 + 10), expect.closeTo(20)]);
});

it("has readable names, and none of the user's text", () => {
  const text = exportMilp(sketch({ name: "x\nEnd", passengers: [{ id: "a + b", from: [3, 4], to: [3, 9] }] }), "lp");
  expect(text).toContain(" c2_serve_n0: + x_n0_f0_k0 = 1\n");
  expect(text).toContain("- 5 x_s0_n0_k0");
  expect(text.match(/End|a \+ b/g)).toEqual(["End"]);
});
