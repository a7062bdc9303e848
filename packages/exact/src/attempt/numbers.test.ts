import { checkPlan, withOverrides } from "@sarp/model";
import { between, bruteForce, planOf, sampleInstances, sketch } from "@sarp/testkit";
import { describe, expect, it, vi } from "vitest";
import { solveExactly } from "../index.js";
import { runProver } from "../prover/prover.js";

// Loading HiGHS takes longer than a tiny proof.
vi.mock("../highs/load.js", async (original) => {
  const highs = (await original()).loadHighs();
  return { loadHighs: () => highs };
});

/** Two rides that need a vehicle each, and a parcel that no shift can reach after its ride. */
const withNumbers = (fare, fixedCosts) =>
  sketch({
    serviceTime: 0.001,
    passengers: [
      { from: [8.9, 4.3], to: [12.1, 0.7], at: 45 },
      { from: [9.6, 14.3], to: [12.1, 0.7], at: 34 },
    ],
    parcels: [{ from: [8.9, 4.3], to: [9.6, 14.3], pickupWindow: between(206, 235), fare }],
    vehicles: [
      { start: [8.9, 4.3], maxDuration: 100, fixedCost: fixedCosts[0] },
      { start: [12.1, 0.7], maxDuration: 60, fixedCost: fixedCosts[1] },
    ],
  });

it.each([
  [1e7, [0, 3]],
  [5, [1e9, 1e4]],
])("proves the optimum to the cent beside a fare of %d and fixed costs of %j", async (fare, fixedCosts) => {
  const instance = withNumbers(fare, fixedCosts);
  const best = expect.closeTo(bruteForce(instance), 2);
  expect(await solveExactly(instance, { iterations: 0 })).toMatchObject({
    status: "optimal",
    profit: best,
    bound: best,
  });
  // The assignment settles these before any LP, so the prover is also asked by itself.
  const findings = [];
  await runProver({ instance, method: "exact", milliseconds: Infinity }, (finding) => findings.push(finding));
  expect(findings.slice(-2)).toEqual([{ bound: best }, { end: "" }]);
});

describe.each(["exact", "milp"])("%s", (method) => {
  it("forgives what the checker forgives, and no more", async () => {
    const lateBy = (minutes) =>
      sketch({
        serviceTime: 0,
        passengers: [
          { from: [0, 0], to: [10, 0], at: 480 },
          { from: [0, 0], to: [10, 0], at: 500 - minutes },
        ],
      });
    expect([0.9e-6, 5e-6].map((minutes) => checkPlan(lateBy(minutes), planOf("r0 r1")).feasible)).toEqual([
      true,
      false,
    ]);
    expect((await solveExactly(lateBy(0.9e-6), { method })).status).toBe("optimal");
    expect((await solveExactly(lateBy(5e-6), { method })).status).toBe("infeasible");
  });

  it("is never wrong with large and badly scaled numbers", async () => {
    const first = (items, change) => items.map((item, index) => (index === 0 ? { ...item, ...change } : item));
    const later = (window) => between(window.earliest + 1e7, window.latest + 1e7);
    const fares = (some, factor) =>
      withOverrides(some, {
        fares: Object.fromEntries(Object.entries(some.fares).map(([key, fare]) => [key, factor * fare])),
      });
    const distortions = [
      (some) => ({ ...some, parcels: first(some.parcels, { fare: 1e9 }) }),
      (some) => ({ ...some, vehicles: first(some.vehicles, { fixedCost: 1e9 }) }),
      (some) => ({ ...some, vehicles: first(some.vehicles, { window: between(-1e9, 1e9), maxDuration: 1e9 }) }),
      (some) => ({ ...some, parcels: first(some.parcels, { size: 1e8, deliveryWindow: between(0, 1e9) }) }),
      (some) => fares(some, 1e6),
      (some) => fares(some, 1e-6),
      (some) => ({
        ...some,
        passengers: some.passengers.map((one) => ({ ...one, window: later(one.window) })),
        parcels: some.parcels.map((one) => ({
          ...one,
          pickupWindow: later(one.pickupWindow),
          deliveryWindow: later(one.deliveryWindow),
        })),
        vehicles: some.vehicles.map((one) => ({ ...one, window: later(one.window) })),
      }),
    ];
    const tiny = sampleInstances({ passengers: 2, parcels: 2, vehicles: 2 }, 70, 31);
    let proved = 0;
    for (const [index, plain] of tiny.entries()) {
      const instance = distortions[index % distortions.length](plain);
      const [best, { status, profit, bound }] = [
        bruteForce(instance),
        await solveExactly(instance, { method, iterations: 0 }),
      ];
      const tolerance = 1e-6 * Math.max(1, Math.abs(best) / 1e6);
      if (best === null) expect(profit, `instance ${index}`).toBeNull();
      else expect(status, `instance ${index}`).not.toBe("infeasible");
      if (best !== null) expect(bound ?? Infinity, `instance ${index}`).toBeGreaterThanOrEqual(best - tolerance);
      if (status === "optimal") expect(profit, `instance ${index}`).toBeGreaterThanOrEqual(best - tolerance);
      proved += Number(status === "optimal" || status === "infeasible");
    }
    expect(proved / tiny.length).toBeGreaterThan(method === "exact" ? 0.95 : 0.5);
  });
});
