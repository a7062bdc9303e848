import { boundByAssignment } from "@sarp/solver";
import { bruteForce, sampleInstances, withClosedRoads, withFurtherRules } from "@sarp/testkit";
import { expect, it } from "vitest";
import { loadHighs } from "../highs/load.js";
import { exportMilp } from "../index.js";
import { runProver } from "./prover.js";

const highs = loadHighs();

const cases = sampleInstances({ passengers: 2, parcels: 2, vehicles: 2 }, 120, 21)
  .filter(({ travel }) => travel.metric === "matrix")
  .map((plain, seed) => (seed % 2 === 0 ? plain : withFurtherRules(plain, seed)))
  .map((open, seed) => ({ instance: withClosedRoads(open, seed), unclosed: bruteForce(open) }))
  .map((one) => ({ ...one, best: bruteForce(one.instance) }));

it.each(["exact", "milp"])("%s agrees with brute force where roads are closed", async (method) => {
  for (const [index, { instance, best }] of cases.entries()) {
    const findings = [];
    await runProver(
      { instance, method, plan: undefined, milliseconds: Infinity },
      (finding) => findings.push(finding),
      highs,
    );
    const lowest = Math.min(...findings.map(({ bound = Infinity }) => bound));
    expect([lowest, findings.at(-1).end], `instance ${index}`).toEqual([
      best === null ? -Infinity : expect.closeTo(best, 5),
      "",
    ]);
  }
  expect(cases.filter(({ best, unclosed }) => best !== null && best !== unclosed).length).toBeGreaterThan(10);
});

it("bounds and exports them with finite numbers", async () => {
  for (const { instance, best } of cases) {
    expect((await boundByAssignment(instance)).bound).toBeGreaterThanOrEqual((best ?? -Infinity) - 1e-9);
    expect(exportMilp(instance, "lp")).not.toMatch(/NaN|Infinity/);
  }
});
