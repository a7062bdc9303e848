import { checkPlan, withOverrides } from "@sarp/model";
import { between, bruteForce, planOf, sampleInstances, sketch, withClosedRoads } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { compare, figuresOf, solve, solveWithFewestVehicles } from "./index.js";

const busy = sampleInstances({ passengers: 12, parcels: 10, vehicles: 8 }, 12, 5);

describe("ils", () => {
  it("equals brute force on tiny instances with every feature", async () => {
    const outcomes = { feasible: 0, infeasible: 0, unknown: 0 };
    for (const [index, instance] of sampleInstances({ passengers: 3, parcels: 2, vehicles: 2 }, 300, 1).entries()) {
      const [best, { status, profit }] = [bruteForce(instance), await solve(instance)];
      expect(profit?.toFixed(5), `instance ${index}`).toBe(best?.toFixed(5));
      outcomes[status]++;
    }
    expect(outcomes.feasible).toBeGreaterThan(150);
    expect(outcomes.infeasible).toBeGreaterThan(30);
  });

  it("solves as well in cents, and in a town a hundredth the size", async () => {
    const instance = busy.find(
      ({ travel, fares, passengers }) => travel.metric === "euclidean" && fares.costPerKm > 0 && passengers.length > 9,
    );
    const plain = (list) => list.map(({ fare, ...rest }) => rest);
    const base = withOverrides(
      { ...instance, passengers: plain(instance.passengers), parcels: plain(instance.parcels) },
      { fixedCost: 0 },
    );
    const { fares, travel } = base;
    // Powers of two keep every rounding the same, so the very same plan must come out.
    const cents = {
      ...base,
      fares: Object.fromEntries(Object.entries(fares).map(([name, value]) => [name, 128 * value])),
    };
    const town = {
      ...base,
      locations: base.locations.map(({ x, y }) => ({ x: x / 128, y: y / 128 })),
      travel: { ...travel, speed: travel.speed / 128 },
      fares: { ...fares, passengerBase: fares.passengerBase / 128, parcelBase: fares.parcelBase / 128 },
    };
    const [a, b, c] = await Promise.all([base, cents, town].map((some) => solve(some, { iterations: 300 })));
    const profitOf = (result) => result.profit ?? result.partial.profit;
    expect([profitOf(b) / 128, profitOf(c) * 128]).toEqual([profitOf(a), profitOf(a)]);
  });

  it("builds a route in which a ride and a parcel are each other's only shortcut", async () => {
    // Locations: the ride's ends 0 and 1, the parcel's 2 and 3, and the start 4. Only four legs are short.
    const distances = Array.from({ length: 5 }, () => Array(5).fill(2000));
    [distances[4][2], distances[2][0], distances[0][1], distances[1][3]] = [1, 1, 1, 1];
    const trip = { from: [0, 0], to: [0, 0], fare: 10 };
    const instance = sketch({
      passengers: [trip],
      parcels: [trip],
      travel: { metric: "matrix", speed: 60, distances },
    });
    expect((await solve(instance)).profit).toBe(10 + 10 - 4);
    expect((await solve(instance, { without: ["forced-insertion"] })).status).toBe("unknown");
  });

  it("uses every vehicle of a shared depot", async () => {
    const passengers = Array.from({ length: 60 }, (_, i) => ({ from: [i % 8, i >> 3], to: [9, 9], at: 100 }));
    expect(
      (await solve(sketch({ passengers, vehicles: Array(60).fill({}) }), { iterations: 100 })).routes,
    ).toHaveLength(60);
  });
});

describe.each(["ils", "paper"])("%s", (method) => {
  it("gives the same plan for the same seed and count, whatever time is left", async () => {
    for (const instance of busy.slice(0, 4)) {
      const options = { method, seed: 7, iterations: method === "ils" ? 3000 : 5 };
      const [a, b] = [await solve(instance, options), await solve(instance, { ...options, timeLimit: 1000 })];
      expect({ ...b, seconds: 0 }).toEqual({ ...a, seconds: 0 });
      expect(a.iterations).toBe(options.iterations);
    }
  });

  it("never beats brute force, nor calls a feasible instance infeasible", async () => {
    for (const instance of sampleInstances({ passengers: 3, parcels: 2, vehicles: 2 }, 100, 2)) {
      const [best, { status, profit }] = [bruteForce(instance), await solve(instance, { method, iterations: 10 })];
      if (status === "infeasible") expect(best).toBeNull();
      else expect(profit ?? -Infinity).toBeLessThanOrEqual((best ?? -Infinity) + 1e-9);
    }
  });

  it("drives no road that is closed", async () => {
    const all = sampleInstances({ passengers: 3, parcels: 2, vehicles: 2 }, 160, 8);
    let solved = 0;
    for (const instance of all.filter(({ travel }) => travel.metric === "matrix").map(withClosedRoads)) {
      const [best, { profit }] = [
        bruteForce(instance),
        await solve(instance, { method, iterations: method === "ils" ? 3000 : 5 }),
      ];
      expect(profit ?? -Infinity).toBeLessThanOrEqual((best ?? -Infinity) + 1e-9);
      solved += Number(profit !== null && profit > best - 1e-9);
    }
    expect(solved).toBeGreaterThan(method === "ils" ? 35 : 10);
  });

  it.each([
    ["nothing at all", { vehicles: [] }, 0],
    ["no parcels", { passengers: [{ from: [1, 0], to: [4, 0] }] }, 10 + 2 * 3 - 4],
    [
      "identical points",
      { passengers: [{ from: [0, 0], to: [0, 0] }], parcels: [{ from: [0, 0], to: [0, 0] }] },
      10 + 5,
    ],
    ["a loss", { passengers: [{ from: [50, 0], to: [51, 0] }] }, 10 + 2 - 51],
  ])("solves %s", async (_, parts, profit) => {
    expect(await solve(sketch(parts), { method })).toMatchObject({ status: "feasible", profit });
  });

  it("solves without passengers, for whom alone the paper opens routes", async () => {
    expect((await solve(sketch({ parcels: [{ from: [1, 0], to: [3, 0] }] }), { method })).profit).toBe(
      method === "ils" ? 5 + 2 - 3 : 0,
    );
  });

  it("never returns worse than its initial plan", async () => {
    let started = 0;
    for (const instance of busy) {
      const initial = await solve(instance, { iterations: 2000 });
      if (initial.profit === null) continue;
      expect((await solve(instance, { method, initial, iterations: 3, seed: 9 })).profit).toBeGreaterThanOrEqual(
        initial.profit - 1e-9,
      );
      started++;
    }
    expect(started).toBeGreaterThan(3);
  });

  it("reports checked plans, and keeps the best when aborted", async () => {
    const instance = sketch({ passengers: [{ from: [1, 0], to: [4, 0] }], parcels: [{ from: [1, 1], to: [3, 3] }] });
    const controller = new AbortController();
    let seen = null;
    const onProgress = ({ profit, routes }) => {
      if (profit === null) return;
      seen = { profit, checked: checkPlan(instance, { routes: routes() }).profit };
      controller.abort();
    };
    const result = await solve(instance, { method, stall: 1e15, signal: controller.signal, onProgress });
    expect(seen.checked).toBeCloseTo(seen.profit, 9);
    expect(result.profit).toBeGreaterThanOrEqual(seen.profit - 1e-9);
  });

  it("stops when it stalls", async () => {
    const { iterations } = await solve(sketch({ passengers: [{ from: [1, 0], to: [4, 0] }] }), { method, stall: 50 });
    expect(iterations).toBe(method === "paper" ? 51 : 50);
  });

  it("says unknown when the time is gone before there is a plan", async () => {
    expect(
      await solve(sketch({ passengers: [{ from: [1, 0], to: [4, 0] }] }), { method, timeLimit: 1e-9 }),
    ).toMatchObject({ status: "unknown", routes: [] });
  });
});

it("refuses bad options, and an initial plan that breaks a rule", async () => {
  const instance = sketch({ passengers: [{ from: [1, 0], to: [4, 0] }], parcels: [{ from: [1, 1], to: [3, 3] }] });
  await expect(solve(instance, { timeLimit: -1, threads: 0.5 })).rejects.toThrow(/timeLimit: .*\nthreads: /);
  await expect(solve(instance, { initial: planOf("r0 p0") })).rejects.toThrow(
    "routes[0].stops[1]: the pickup of parcel p0 has no delivery",
  );
});

it("compares passengers only with shared", async () => {
  const passengers = [
    { from: [10, 0], to: [20, 0], at: 100 },
    { from: [30, 0], to: [40, 0], at: 200 },
  ];
  const { passengersOnly, shared } = await compare(sketch({ passengers, parcels: [{ from: [22, 0], to: [28, 0] }] }));
  expect(figuresOf(passengersOnly)).toEqual({
    profit: 60 - 40,
    km: 40,
    emptyKm: 20,
    vehiclesUsed: 1,
    waitingMinutes: 200 - 130,
    parcelsServed: 0,
  });
  expect(figuresOf(shared)).toEqual({
    profit: 20 + 11,
    km: 40,
    emptyKm: 20 - 6,
    vehiclesUsed: 1,
    waitingMinutes: 60,
    parcelsServed: 1,
  });
});

it("finds the shortest prefix of the fleet, and knows when that is proved", async () => {
  const passengers = [
    { from: [1, 0], to: [9, 0] },
    { from: [2, 0], to: [9, 0] },
  ];
  expect(await solveWithFewestVehicles(sketch({ passengers, vehicles: [{}, {}, {}] }))).toMatchObject({
    fleetSize: 2,
    fleetSizeProved: true,
  });
  const oneIsOff = [{}, { window: between(500, 600) }, {}, {}];
  expect(await solveWithFewestVehicles(sketch({ passengers, vehicles: oneIsOff }))).toMatchObject({
    fleetSize: 3,
    fleetSizeProved: false,
  });
});
