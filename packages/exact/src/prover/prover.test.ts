import { readFileSync } from "node:fs";
import { checkPlan } from "@sarp/model";
import { boundByAssignment } from "@sarp/solver";
import {
  bestPlan,
  between,
  sampleInstances,
  sketch,
  withClosedRoads,
  withFurtherRules,
  withTightLimits,
} from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { loadHighs } from "../highs/load.js";
import { exportMilp } from "../milp/export.js";
import { runProver } from "./prover.js";

const highs = loadHighs();

/** The prover by itself, as the search would hand it the optimum: its lowest bound, its best valid plan, and its end. */
async function prove(instance, method, plan) {
  const findings = [{ plan }];
  await runProver({ instance, method, plan, milliseconds: Infinity }, (finding) => findings.push(finding), highs);
  const checks = findings.flatMap((finding) => (finding.plan ? [checkPlan(instance, finding.plan)] : []));
  return {
    bound: Math.min(...findings.map(({ bound = Infinity }) => bound)),
    profit: Math.max(...checks.filter(({ feasible }) => feasible).map(({ profit }) => profit)),
    end: findings.at(-1).end,
  };
}

const proofOf = (best = -Infinity) => ({ bound: expect.closeTo(best, 5), profit: expect.closeTo(best, 5), end: "" });

/** The one that serves least, and drives furthest for it. */
function poorestPlan(instance) {
  const unwelcome = (request) => ({ ...request, fare: -1000 });
  const { passengers, parcels, fares } = instance;
  return bestPlan({
    ...instance,
    fares: { ...fares, costPerKm: -1 },
    passengers: passengers.map(unwelcome),
    parcels: parcels.map(unwelcome),
  });
}

const fixture = (name) =>
  JSON.parse(
    readFileSync(new URL(`../../fixtures/${name}.json`, import.meta.url), "utf8"),
    (_, value) => value ?? Infinity,
  );

const caseOf = (instance) => ({ instance, best: bestPlan(instance) });
const solvable = sampleInstances({ passengers: 2, parcels: 2, vehicles: 2 }, 40, 61)
  .map((plain, seed) => caseOf(withFurtherRules(plain, seed)))
  .filter(({ best }) => best?.routes.length > 0);

describe.each(["exact", "milp"])("%s", (method) => {
  it("finds and proves the optimum from the poorest plan", async () => {
    let improved = 0;
    for (const [index, { instance, best }] of solvable.entries()) {
      const poor = poorestPlan(instance);
      expect(await prove(instance, method, poor), `instance ${index}`).toEqual(proofOf(best.profit));
      improved += Number(checkPlan(instance, poor).profit < best.profit - 0.01);
    }
    expect(improved).toBeGreaterThan(15);
  });

  it.each([0, 9e-7])("keeps an optimum that passes its limits by %d, from a poor plan or none", async (excess) => {
    for (const [index, { instance: wide, best }] of solvable.entries()) {
      const instance = withTightLimits(wide, best, excess, index);
      const start = index % 4 < 2 ? undefined : poorestPlan(instance);
      expect(await prove(instance, method, start), `instance ${index}`).toEqual(proofOf(best.profit));
    }
  });

  it("rejects one that passes them by a little more than the tolerance", async () => {
    let lost = 0;
    for (const [index, wide] of solvable.entries()) {
      const { instance, best } = caseOf(withTightLimits(wide.instance, wide.best, 1e-5, index));
      expect(await prove(instance, method), `instance ${index}`).toEqual(proofOf(best?.profit));
      lost += Number(!(best?.profit > wide.best.profit - 0.01));
    }
    expect(lost).toBeGreaterThan(10);
  });

  it.each([
    ["false-optimal", 13.27],
    ["false-infeasible", -9.7],
    ["edge-false-optimal", 8.7971],
    ["edge-false-infeasible", 10.32],
  ])("proves the plan that presolve cuts off in milp-%s, worth %d", async (name, profit) => {
    const instance = fixture(`milp-${name}`);
    const check = checkPlan(instance, fixture(`milp-${name}.plan`));
    expect(check).toMatchObject({ feasible: true, profit: expect.closeTo(profit, 5) });
    expect(await prove(instance, method)).toEqual(proofOf(profit));
  });

  it("gives each end of a request its own service time", async () => {
    const withTimes = (pickupServiceTime, deliveryServiceTime) =>
      sketch({
        parcels: [
          { from: [0, 0], to: [10, 0], deliveryWindow: between(0, 12), pickupServiceTime, deliveryServiceTime },
        ],
      });
    // The parcel earns 5 + 10 − 10, and arrives at 2 + 10 or at 20 + 10.
    expect(await prove(withTimes(2, 20), method)).toEqual(proofOf(5));
    expect(await prove(withTimes(20, 2), method)).toEqual(proofOf(0));
  });
});

it("proves a day with thousands of equally good routes, on which presolve ignores the clock", async () => {
  // Five parcels pay 8 each. Two rides overlap, so the free vehicle needs the one that costs 4 beside it.
  expect(await prove(fixture("prover-overrun"), "exact")).toEqual(proofOf(5 * 8 - 4));
});

describe("where roads are closed", () => {
  const cases = sampleInstances({ passengers: 2, parcels: 2, vehicles: 2 }, 120, 21)
    .filter(({ travel }) => travel.metric === "matrix")
    .map((plain, seed) => (seed % 2 === 0 ? plain : withFurtherRules(plain, seed)))
    .map((open, seed) => ({ ...caseOf(withClosedRoads(open, seed)), unclosed: bestPlan(open) }));

  it.each(["exact", "milp"])("%s agrees with brute force", async (method) => {
    for (const [index, { instance, best }] of cases.entries())
      expect(await prove(instance, method), `instance ${index}`).toEqual(proofOf(best?.profit));
    expect(cases.filter(({ best, unclosed }) => best && best.profit !== unclosed?.profit).length).toBeGreaterThan(10);
  });

  it("bounds and exports have finite numbers", async () => {
    for (const { instance, best } of cases) {
      expect((await boundByAssignment(instance)).bound).toBeGreaterThanOrEqual((best?.profit ?? -Infinity) - 1e-9);
      expect(exportMilp(instance, "lp")).not.toMatch(/NaN|Infinity/);
    }
  });
});
