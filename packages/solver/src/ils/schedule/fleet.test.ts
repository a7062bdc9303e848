import { withOverrides } from "@sarp/model";
import { between, bruteForce, sampleInstances, sketch, town, withFurtherRules } from "@sarp/testkit";
import { expect, it } from "vitest";
import { solve, solveWithFewestVehicles } from "../../index.js";

/** Twelve parcels for each of five vans, with windows of a quarter of an hour laid along a random route. */
function planted(fixedCost) {
  let state = 7;
  const unit = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const parcels = Array.from({ length: 5 }).flatMap(() => {
    let [at, minute] = [[0, 0], 0];
    const next = () => {
      const to = [40 * unit(), 40 * unit()];
      minute += Math.hypot(to[0] - at[0], to[1] - at[1]) + 5;
      at = to;
      return [to, between(minute - 10, minute + 5)];
    };
    return Array.from({ length: 12 }, () => {
      const [[from, pickupWindow], [to, deliveryWindow]] = [next(), next()];
      return { from, to, pickupWindow, deliveryWindow, required: true };
    });
  });
  return sketch({ parcels, vehicles: Array(20).fill({ fixedCost, maxDuration: 1440, capacity: 1 }) });
}

it("empties routes until no more vans work than the parcels were planted on", async () => {
  const vansWith = async (iterations) => (await solve(planted(10_000), { iterations })).routes.length;
  expect(await vansWith(0)).toBeGreaterThan(5);
  expect(await vansWith(20_000)).toBe(5);
  expect(await solveWithFewestVehicles(planted(0), { iterations: 10_000 })).toMatchObject({ fleetSize: 5 });
});

it("gives up a vehicle whose optional rides together pay less than it costs", async () => {
  // No ride pays more than 10 + 2 × 29, and a shift holds fewer than 48 of them.
  const day = withOverrides(town(200, { parcels: 0 }), { optionalRides: true, fixedCost: 48 * 68 });
  expect((await solve(day, { iterations: 5000 })).routes).toEqual([]);
});

it("never ends with more vehicles, or less profit, where they are dear and the search is longer", async () => {
  const day = withOverrides(town(400, { parcels: 40 }), { fixedCost: 1000 });
  const [first, short, long] = await Promise.all([0, 3000, 30_000].map((iterations) => solve(day, { iterations })));
  expect(short.routes.length).toBeLessThanOrEqual(first.routes.length);
  expect(long.routes.length).toBeLessThanOrEqual(short.routes.length);
  expect(long.profit).toBeGreaterThan(short.profit);
});

it("keeps finding better complete plans with the smallest fleet that it can find", async () => {
  const day = town(1500, { parcels: 300 });
  const { fleetSize, routes } = await solveWithFewestVehicles(day, { iterations: 0 });
  const tight = withOverrides(day, { vehicles: fleetSize });
  const profits = [];
  for (const iterations of [0, 4000, 16_000, 64_000])
    profits.push((await solve(tight, { iterations, initial: { routes } })).profit);
  // A search that stalls gains nothing from four times the steps.
  for (const index of [1, 2, 3]) expect(profits[index]).toBeGreaterThan(1.002 * profits[index - 1]);
});

it("finds the shortest prefix that brute force does, under all rules", async () => {
  let compared = 0;
  for (const [index, plain] of sampleInstances({ passengers: 3, parcels: 1, vehicles: 4 }, 120, 21).entries()) {
    const instance = index % 2 === 0 ? plain : withFurtherRules(plain, index);
    const requests = [...instance.passengers, ...instance.parcels];
    if (instance.passengers.every(({ optional }) => optional) || bruteForce(instance) === null) continue;
    let fewest = Math.max(...requests.map(({ vehicle = 0 }) => vehicle + 1));
    while (bruteForce(withOverrides(instance, { vehicles: fewest })) === null) fewest++;
    expect((await solveWithFewestVehicles(instance)).fleetSize, `instance ${index}`).toBe(fewest);
    compared++;
  }
  expect(compared).toBeGreaterThan(40);
});

it("needs one vehicle where only a parcel's stop makes the way to the ride short enough", async () => {
  const distances = [
    [0, 1, 50],
    [1, 0, 1],
    [50, 1, 0],
  ];
  const here = { from: [0, 0], to: [0, 0] };
  const { passengers, parcels, vehicles, ...rest } = sketch({
    passengers: [{ ...here, at: 20 }],
    parcels: [here],
    vehicles: Array(5).fill({}),
  });
  const instance = {
    ...rest,
    travel: { metric: "matrix", speed: 60, distances },
    locations: [],
    passengers: [{ ...passengers[0], from: 2, to: 2 }],
    parcels: [{ ...parcels[0], from: 1, to: 1 }],
    vehicles: vehicles.map((vehicle) => ({ ...vehicle, start: 0 })),
  };
  expect(await solveWithFewestVehicles(instance)).toMatchObject({ fleetSize: 1, fleetSizeProved: true });
});
