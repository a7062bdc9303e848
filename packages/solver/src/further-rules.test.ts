import { checkPlan, keepPlan, withOverrides } from "@sarp/model";
import { between, bruteForce, planOf, sampleInstances, sketch, town, withFurtherRules } from "@sarp/testkit";
import { expect, it } from "vitest";
import {
  comparePolicies,
  explainLeftOut,
  explainTurnedDown,
  fleetNeeds,
  solve,
  solveWithFewestVehicles,
} from "./index.js";

const ride = (at, x = 1) => ({ from: [x, 0], to: [x + 10, 0], at });

it("equals brute force on tiny instances that mix all rules, and proves only what is so", async () => {
  const outcomes = { feasible: 0, infeasible: 0, unknown: 0 };
  const tiny = sampleInstances({ passengers: 3, parcels: 2, vehicles: 2 }, 250, 11).map(withFurtherRules);
  for (const [index, instance] of tiny.entries()) {
    const [best, { status, profit }] = [bruteForce(instance), await solve(instance)];
    expect(profit?.toFixed(5), `instance ${index}`).toBe(best?.toFixed(5));
    if (best !== null) expect(fleetNeeds(instance).fewestVehicles).toBeLessThanOrEqual(instance.vehicles.length);
    outcomes[status]++;
  }
  expect(outcomes.feasible).toBeGreaterThan(100);
  expect(outcomes.infeasible).toBeGreaterThan(20);
});

it("keeps all rules at once in a plan that is swept, and split among threads", async () => {
  const plain = town(400, { vehicles: 150 });
  const kept = { routes: (await solve(withOverrides(plain, { returns: true }), { iterations: 0 })).routes.slice(0, 9) };
  const ruled = withOverrides(plain, { returns: true, carriage: "attached" });
  const rides = kept.routes.map(({ vehicle, stops }) => ({
    vehicle,
    stops: stops.filter(({ kind }) => kind === "passenger"),
  }));
  const instance = keepPlan(
    {
      ...ruled,
      passengers: ruled.passengers.map((one, index) => ({ ...one, optional: index % 3 === 0 })),
      parcels: ruled.parcels.map((one, index) => ({ ...one, vehicle: index % 2 ? undefined : index % 150 })),
    },
    { routes: rides },
  );
  const [first, searched] = [
    await solve(instance, { iterations: 0 }),
    await solve(instance, { iterations: 9000, threads: 2 }),
  ];
  expect(checkPlan(instance, first).feasible).toBe(true);
  expect(checkPlan(instance, searched).profit).toBeGreaterThan(first.profit);
});

it("is refused by the paper's method", async () => {
  await expect(solve(sketch({ carriage: "apart" }), { method: "paper" })).rejects.toThrow(
    "the method paper cannot honour a carriage rule; ils can",
  );
});

it.each([
  [
    { passengers: [ride(1415)], vehicles: [{ end: [0, 0] }] },
    "passenger r0 cannot finish within any vehicle's shift: the ride takes 20 min and ends at 23:55 at the earliest, and the drive to the vehicle's end comes after it",
  ],
  [
    { passengers: [{ ...ride(20), vehicle: 1 }], vehicles: [{}, { start: [50, 0] }] },
    "passenger r0 cannot be reached by 00:20 by its vehicle, v1",
  ],
  [
    { passengers: [100, 110].map((at) => ({ ...ride(at), vehicle: 1 })), vehicles: [{}, {}] },
    "passengers r0, r1 are both fixed to vehicle v1, which cannot serve both",
  ],
  [
    { parcels: [{ ...ride(), size: 2, required: true }], vehicles: [{ capacity: 1 }] },
    "parcel p0 is required, and no vehicle can hold size 2",
  ],
])("proves that there is no plan: %#", async (parts, message) => {
  expect(await solve(sketch(parts))).toMatchObject({ status: "infeasible", causes: [{ message }] });
});

it("turns rides down instead of failing, and says why", async () => {
  const far = { from: [100, 0], to: [101, 0], at: 400 };
  const instance = withOverrides(sketch({ passengers: [ride(100), ride(105, 3), far, ride(5, 9)] }), {
    optionalRides: true,
  });
  const result = await solve(instance);
  expect(result).toMatchObject({ profit: 10 + 2 * 10 - 11, turnedDown: [1, 2, 3] });
  expect(explainTurnedDown(instance, result).map(({ id, reason, gain }) => [id, reason, gain])).toEqual([
    ["r1", "no-room", null],
    ["r2", "unprofitable", 10 + 2 - (89 + 1)],
    ["r3", "unreachable", null],
  ]);
});

it("blames the carriage rule only where the parcel would otherwise fit", () => {
  const during = { ...ride(), pickupWindow: between(90, 95), deliveryWindow: between(120, 125) };
  const instance = sketch({
    carriage: "apart",
    passengers: [ride(100)],
    parcels: [during, { ...during, pickupWindow: between(105, 105) }],
  });
  expect(explainLeftOut(instance, planOf("r0")).map(({ reason }) => reason)).toEqual(["carriage", "no-room"]);
});

it("sizes the fleet for what is required, and keeps the vehicles that requests name", async () => {
  const atOnce = [ride(100), { ...ride(100), optional: true }];
  const sizeFor = async (parts) =>
    (await solveWithFewestVehicles(sketch({ passengers: atOnce, vehicles: Array(4).fill({}), ...parts }))).fleetSize;
  expect(await sizeFor({})).toBe(1);
  expect(await sizeFor({ parcels: [{ ...ride(), vehicle: 2 }] })).toBe(3);
  expect(await sizeFor({ parcels: [{ ...ride(), pickupWindow: between(105, 105), required: true }] })).toBe(2);
  await expect(sizeFor({ passengers: atOnce.slice(1) })).rejects.toThrow("every request is optional");
});

it("never shows less under a looser rule, even with no time to search", async () => {
  const carriages = ["free", "apart", "dedicated", "attached", "across"];
  const policies = await comparePolicies(town(40), { carriages, iterations: 20 });
  const profit = Object.fromEntries(policies.map(({ name, result }) => [name, result.profit]));
  for (const chain of [
    ["passengers-only", "across", "attached", "free"],
    ["passengers-only", "dedicated", "apart", "free"],
    ["passengers-only", "rides-kept", "free"],
  ]) {
    const profits = chain.map((name) => profit[name]);
    expect(profits).toEqual(profits.toSorted((a, b) => a - b));
    expect(profits[1]).toBeGreaterThan(profits[0]);
  }
  const ridesOf = ({ result }) =>
    result.routes.flatMap(({ vehicle, stops }) =>
      stops.flatMap(({ kind, id }) => (kind === "passenger" ? [[vehicle, id]] : [])),
    );
  expect(ridesOf(policies[1])).toEqual(ridesOf(policies[0]));
});
