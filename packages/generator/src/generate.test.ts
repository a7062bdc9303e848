import { createHash } from "node:crypto";
import { distance, withOverrides } from "@sarp/model";
import { bruteForce } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { FAMILIES, familyMembers, generate } from "./index.js";
import { pairPoints } from "./pairing.js";
import { drawPoints } from "./points.js";
import { stream } from "./random.js";

const trips = (instance) =>
  [...instance.passengers, ...instance.parcels].map(({ from, to }) => distance(instance, from, to));
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const base = { passengers: 8, parcels: 5, lambda: 5, seed: 1 };

describe("the md family", () => {
  it("has the paper's 96 members, whose λ classes share their points", () => {
    const members = familyMembers(FAMILIES.md, 1);
    expect(new Set(members.map(({ name }) => name)).size).toBe(96);
    const [a, c] = ["sarp-7-5-A-1", "sarp-7-5-C-1"].map((name) =>
      generate(members.find((member) => member.name === name)),
    );
    // Of 2 × (7 + 5 + 6) points, each class leaves 6 over.
    expect(new Set([...a.locations, ...c.locations].map(({ x, y }) => `${x} ${y}`)).size).toBeLessThanOrEqual(36);
    expect(a.vehicles).toHaveLength(6);
  });

  it.each([
    [2, 4.9, 3.3],
    [5, 7.6, 4.3],
    [Infinity, 16.0, 7.6],
  ])("has the published trip lengths for λ = %d", (lambda, km, deviation) => {
    const members = [1, 2, 3, 4, 5].flatMap((seed) => familyMembers({ ...FAMILIES.md, lambdas: [lambda] }, seed));
    const lengths = members.flatMap((member) => trips(generate(member)));
    // The published figures come from 440 trips, so they have standard errors of their own.
    const moment = (power) => mean(lengths.map((length) => (length - mean(lengths)) ** power));
    expect(Math.abs(mean(lengths) - km)).toBeLessThan(2 * Math.sqrt(moment(2) / 440));
    expect(Math.abs(moment(2) - deviation ** 2)).toBeLessThan(3 * Math.sqrt((moment(4) - moment(2) ** 2) / 440));
  });
});

it("keeps recipe 1: a changed checksum needs a new recipe version", () => {
  const checksum = (options) =>
    createHash("sha256")
      .update(JSON.stringify(options.map(generate)))
      .digest("hex")
      .slice(0, 16);
  const variants = [
    { layout: "clustered" },
    { layout: "suburban", times: "rush-hour" },
    { meanTrip: 6 },
    { vehicles: "fewest" },
    { passengers: 300, lambda: 100, vehicles: "fewest" },
  ];
  const sums = Object.entries(FAMILIES).map(([name, family]) => [
    name,
    checksum(familyMembers(family, 1).filter(({ passengers }) => passengers <= 1000)),
  ]);
  expect({
    ...Object.fromEntries(sums),
    variants: checksum(variants.map((variant) => ({ ...base, ...variant }))),
  }).toMatchInlineSnapshot(`
    {
      "city": "3ef60a3452d7ee16",
      "day": "8a0e76ac087c780b",
      "md": "12f129e11a1b43f1",
      "md-large": "d32e525a9f3c9f01",
      "md-medium": "3762d3356844abb0",
      "md-online": "6456ab04f76e30a6",
      "variants": "fea161124d7b0427",
    }
  `);
});

it("changes no member when a size is added", () => {
  const grown = { ...FAMILIES.md, sizes: [{ passengers: 3, parcels: 3 }, ...FAMILIES.md.sizes] };
  expect(familyMembers(grown, 1).slice(12)).toEqual(familyMembers(FAMILIES.md, 1));
});

it("makes only solvable instances, and the fewest vehicles are the fewest", () => {
  for (let seed = 0; seed < 40; seed++) {
    const instance = generate({ passengers: 6, parcels: 0, lambda: Infinity, seed, vehicles: "fewest" });
    expect(bruteForce(instance)).not.toBeNull();
    expect(bruteForce(withOverrides(instance, { vehicles: instance.vehicles.length - 1 }))).toBeNull();
  }
});

it("says when the fleet is too small, or an option is wrong", () => {
  expect(() => generate({ ...base, passengers: 50, vehicles: 1 })).toThrow("the fleet is too small");
  expect(() => generate({ ...base, passengers: -1, lambda: 0 })).toThrow(/passengers: .*\nlambda: /);
});

it("fits the square to a mean trip length", () => {
  expect(mean(trips(generate({ ...base, meanTrip: 3.5 })))).toBeCloseTo(3.5, 3);
});

it("crowds rides into rush hours, and points into clusters or the centre", () => {
  const large = { ...base, passengers: 1000, lambda: Infinity };
  const share = (items, holds) => items.filter(holds).length / items.length;
  const atEight = ({ window }) => Math.abs(window.earliest - 480) <= 60;
  // Two hours are 8% of the day; the morning peak adds about two thirds of 30%.
  expect(share(generate(large).passengers, atEight)).toBeCloseTo(0.083, 1);
  expect(share(generate({ ...large, times: "rush-hour" }).passengers, atEight)).toBeCloseTo(
    0.4 * 0.083 + 0.3 * 0.67,
    1,
  );
  const cells = (layout) =>
    new Set(generate({ ...large, layout }).locations.map(({ x, y }) => `${x >> 1} ${y >> 1}`)).size;
  expect(cells("clustered")).toBeLessThan(0.7 * cells("uniform"));
  expect(
    share(generate({ ...large, layout: "suburban" }).locations, ({ x, y }) => Math.hypot(x - 15, y - 15) < 5),
  ).toBeGreaterThan(0.45);
});

it.each([
  ["uniform", 2],
  ["uniform", 5],
  ["clustered", 40],
  ["suburban", 400],
])("draws evenly among the nearest free points, for %s points and λ = %i", (layout, lambda) => {
  const points = drawPoints(2500, 30, layout, stream("points"));
  let free = points;
  const without = (point) =>
    free.toSpliced(
      free.findIndex(({ x, y }) => x === point.x && y === point.y),
      1,
    );
  const ranks = pairPoints(points, 1000, lambda, stream("pairs")).map(({ from, to }) => {
    const away = ({ x, y }) => (x - from.x) ** 2 + (y - from.y) ** 2;
    free = without(from);
    const rank = free.filter((point) => away(point) < away(to)).length;
    free = without(to);
    return rank;
  });
  expect(new Set(free.map(({ x, y }) => `${x} ${y}`)).size).toBe(500);
  expect([Math.min(...ranks), Math.max(...ranks)]).toEqual([0, lambda - 1]);
  expect(mean(ranks) / (lambda - 1)).toBeCloseTo(0.5, 1);
});

it("pairs identical points", () => {
  expect(pairPoints(Array(100).fill({ x: 1, y: 1 }), 50, 2, stream("pairs"))).toHaveLength(50);
});
