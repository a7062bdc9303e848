import { CARRIAGE_NAMES, checkPlan, keepPlan, withOverrides } from "@sarp/model";
import { bruteForce, sampleInstances, sketch, town, withClosedRoads, withFurtherRules } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { assertPaperCanCompare, comparePolicies, describeNoise, solve } from "../index.js";

const carriages = CARRIAGE_NAMES;
const CHAINS = [
  ["across", "attached", "free"],
  ["dedicated", "apart", "free"],
  ["rides-kept", "free"],
];
const profitsOf = (policies) => Object.fromEntries(policies.map(({ name, result }) => [name, result.profit]));
const ridesOf = ({ result }) =>
  result.routes.flatMap(({ vehicle, stops }) =>
    stops.flatMap(({ kind, id }) => (kind === "passenger" ? [`${id} on ${vehicle}`] : [])),
  );

/** Stops after so many searches, as Ctrl-C would. */
function stoppedAfter(searches) {
  const controller = new AbortController();
  let left = searches;
  return { iterations: 40, signal: controller.signal, onSearch: () => left-- > 0 || controller.abort() };
}

// A day that short searches leave far from its best, so that each of them finds better routes for the rides.
const day = (parcels) => {
  const instance = town(40, { parcels, vehicles: 14 });
  const passengers = instance.passengers.map(({ window: { earliest }, ...ride }) => ({
    ...ride,
    window: { earliest, latest: earliest + 60 },
  }));
  return { ...instance, passengers };
};

describe.each([
  ["no search", () => ({ iterations: 0 })],
  ["a short search", () => ({ iterations: 100, seed: 3 })],
  ["a stall limit", () => ({ stall: 3 })],
  ["a time limit", () => ({ timeLimit: 0.1 })],
  ["a stop among the main searches", () => stoppedAfter(3)],
  ["a stop among the later ones", () => stoppedAfter(13)],
])("with %s", (_, limits) => {
  it("shows the same in every column without parcels, or with worthless ones", async () => {
    const worthless = withOverrides(day(6), { fares: { parcelBase: 0, parcelPerKm: 0 } });
    for (const instance of [day(0), worthless]) {
      const profits = Object.values(profitsOf(await comparePolicies(instance, { carriages, ...limits() })));
      expect(profits).toEqual(profits.map(() => profits[0]));
    }
  });

  it.each([1, 12])(
    "credits %i parcels with no more than their fares, and a looser rule with no less",
    async (count) => {
      const policies = await comparePolicies(day(count), { carriages, ...limits() });
      expectConsistent(policies);
      for (const { result } of policies.filter(({ result }) => result.profit !== null))
        expect(result.profit - policies[0].result.profit).toBeLessThanOrEqual(result.breakdown.parcelFares + 1e-9);
    },
  );
});

function expectConsistent(policies) {
  const profit = profitsOf(policies);
  const hasRequired = policies.at(-1).instance.parcels.some(({ required }) => required);
  for (const chain of CHAINS) {
    const names = [...(hasRequired ? [] : ["passengers-only"]), ...chain].filter((name) => name in profit);
    const profits = names.map((name) => profit[name] ?? -Infinity);
    expect(profits).toEqual(profits.toSorted((a, b) => a - b));
  }
  for (const { instance, result } of policies.filter(({ result }) => result.profit !== null))
    expect(checkPlan(instance, result)).toMatchObject({ feasible: true, profit: result.profit });
  const [alone, kept] = policies;
  expect(kept.name === "rides-kept").toBe(alone.result.profit !== null);
  if (kept.name === "rides-kept" && kept.result.profit !== null)
    expect(ridesOf(kept)).toEqual(expect.arrayContaining(ridesOf(alone)));
}

it("keeps all this under every rule, on matrices and with closed roads", async () => {
  const samples = sampleInstances({ passengers: 6, parcels: 3, vehicles: 3 }, 30, 22);
  let withGain = 0;
  for (const [seed, sample] of samples.entries()) {
    const open = seed % 2 ? withFurtherRules(sample, seed) : sample;
    const instance = open.travel.metric === "matrix" && seed % 3 === 0 ? withClosedRoads(open, seed) : open;
    const policies = await comparePolicies(instance, { carriages, iterations: [0, 3, 20][seed % 3], seed });
    expectConsistent(policies);
    const [{ result: alone }, { result: shared }] = [policies[0], policies.at(-1)];
    if (instance.travel.metric !== "euclidean" || shared.profit === null) continue;
    expect(shared.profit - alone.profit).toBeLessThanOrEqual(shared.breakdown.parcelFares + 1e-9);
    withGain += Number(shared.profit > alone.profit);
  }
  expect(withGain).toBeGreaterThan(1);
});

it("finds each column's optimum on tiny days", async () => {
  for (const instance of sampleInstances({ passengers: 2, parcels: 2, vehicles: 2 }, 8, 5)) {
    for (const { instance: ruled, result } of await comparePolicies(instance, { iterations: 300 }))
      expect(result.profit ?? 0).toBeCloseTo(bruteForce(ruled) ?? 0, 6);
  }
});

it("starts every rule from the same plan, with the same limits", async () => {
  const calls = [];
  await comparePolicies(day(6), { carriages, iterations: 30 }, (instance, limits) => {
    if (instance.parcels.length > 0 && instance.passengers[0].vehicle === undefined)
      calls.push({ rule: instance.carriage, limits });
    return solve(instance, limits);
  });
  const [first, ...others] = carriages.map((name) =>
    calls.flatMap(({ rule, limits }) => (rule === name ? limits : [])),
  );
  expect(first.length).toBeGreaterThan(1);
  for (const limits of others) expect(limits).toEqual(first);
});

it("shares one search of the rides between comparisons, and still passes better rides on", async () => {
  const passengersOnly = await solve({ ...day(3), parcels: [] }, { iterations: 0 });
  const ridesOnly = [];
  const policies = await comparePolicies(day(3), { passengersOnly, iterations: 80 }, (instance, limits) => {
    if (instance.parcels.length === 0) ridesOnly.push(limits.iterations);
    return solve(instance, limits);
  });
  expect(Math.max(...ridesOnly)).toBeLessThan(80);
  expect(policies[0].result.profit).toBeGreaterThan(passengersOnly.profit);
  expect(policies[1].instance).toEqual(keepPlan({ ...day(3), carriage: "free" }, policies[0].result));
  expectConsistent(policies);
});

it("keeps a proof, and searches no further where there is one", async () => {
  const instance = sketch({ passengers: [{ from: [1, 0], to: [9, 0] }], parcels: [{ from: [0, 0], to: [9, 0] }] });
  let searches = 0;
  const policies = await comparePolicies(
    instance,
    { iterations: 50, onSearch: () => searches++ },
    async (some, limits) => {
      return { ...(await solve(some, limits)), status: "optimal", bound: bruteForce(some) };
    },
  );
  expect(policies.map(({ result, noise }) => [result.status, noise])).toEqual(Array(3).fill(["optimal", 0]));
  expect([searches, describeNoise(policies)]).toEqual([3, []]);
});

it("measures the noise, and names the differences that are smaller", async () => {
  const [, , shared] = await comparePolicies(day(12), { iterations: 100 });
  expect(shared.noise).toBeGreaterThan(0);
  const policy = (label, profit, noise) => ({ label, result: { profit }, noise });
  const table = [policy("A", 100, 1), policy("B", 110, 0), policy("C", 112, 3), policy("D", 111, 1.5)];
  expect(describeNoise([...table, policy("E", null, null)])).toEqual([
    "B differs from C and D by less than the search's noise.",
    "C differs from D by less than the search's noise.",
  ]);
  expect(describeNoise([table[0], policy("F", 200, null)])[0]).toMatch(/^F had no second search/);
});

it("knows beforehand what the paper's method cannot compare", () => {
  expect(() => assertPaperCanCompare(day(2), ["free", "apart"])).toThrow("cannot honour a carriage rule");
  expect(() => assertPaperCanCompare(withOverrides(day(2), { requiredParcels: true }))).toThrow("required parcels");
  expect(() => assertPaperCanCompare(withOverrides(day(2), { carriage: "apart" }), ["free"])).not.toThrow();
});
