import { checkPlan } from "@sarp/model";
import { between, bruteForce, sketch, withFurtherRules } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { compile } from "../../problem/compile.js";
import { Random } from "../../random.js";
import { solve } from "../../solve.js";
import { finish } from "../../work.js";
import { Search } from "../schedule/search.js";
import { BlockNetwork, suitsBlocks } from "./block-network.js";
import { BlockPaths } from "./block-paths.js";
import { Recombiner } from "./recombiner.js";

function morning(seed, carriage, { rides, parcels, vehicles, optional }) {
  const random = new Random(seed);
  const place = () => [20 * random.unit(), 20 * random.unit()];
  const at = (minute) => between(minute, minute);
  const plain = sketch({
    passengers: Array.from({ length: rides }, () => ({
      from: place(),
      to: place(),
      window: at(50 + random.below(350)),
    })),
    parcels: Array.from({ length: parcels }, () => ({ from: place(), to: place() })),
    vehicles: Array.from({ length: vehicles }, () => ({ start: place(), window: between(0, 480), maxDuration: 480 })),
  });
  return { ...plain, carriage, passengers: plain.passengers.map((ride) => ({ ...ride, optional })) };
}

describe.each(["across", "attached"])("under %s", (carriage) => {
  it("lists only routes that the checker passes, and the best that brute force finds", () => {
    for (let seed = 0; seed < 15; seed++) {
      const instance = morning(seed, carriage, { rides: 3, parcels: 2, vehicles: 1, optional: true });
      const compiled = compile(instance);
      const paths = new BlockPaths(compiled.problem, new BlockNetwork(compiled.problem));
      paths.setPrices(new Float64Array(5));
      let best = -Infinity;
      const isWhole = paths.walk(0, -Infinity, 1e6, (stops, earned) => {
        const check = checkPlan(instance, compiled.toPlan([stops]));
        expect(check).toMatchObject({ feasible: true, profit: expect.closeTo(earned, 8) });
        best = Math.max(best, earned);
        return -Infinity;
      });
      expect(isWhole).toBe(true);
      expect(best).toBeCloseTo(bruteForce(instance), 8);
    }
  });

  it("goes from the rides alone to what a long search finds, in one recombination", async () => {
    for (let seed = 0; seed < 3; seed++) {
      const instance = morning(seed, carriage, { rides: 10, parcels: 10, vehicles: 6, optional: false });
      const compiled = compile(instance);
      const rides = await solve({ ...instance, parcels: [] }, { iterations: 200 });
      const long = await solve(instance, { iterations: 15_000, without: ["recombination"] });
      const { solution, recreate } = new Search(compiled.problem);
      const found = finish(
        new Recombiner(solution, recreate.insertion).improve(compiled.toRoutes(rides), 3, {
          effort: 1e6,
          withBlocks: true,
        }),
      );
      expect(checkPlan(instance, compiled.toPlan(found.routes)).profit).toBeGreaterThan(long.profit - 1e-6);
    }
  });
});

it("leaves blocks alone where a shift binds, or the rule has none", () => {
  const instance = morning(1, "attached", { rides: 6, parcels: 2, vehicles: 2, optional: false });
  const short = { ...instance, vehicles: instance.vehicles.map((vehicle) => ({ ...vehicle, maxDuration: 100 })) };
  const suits = [instance, short, { ...instance, carriage: "apart" }].map((one) => suitsBlocks(compile(one).problem));
  expect(suits).toEqual([true, false, false]);
});

it("keeps the rules that blocks know nothing of", async () => {
  let improved = 0;
  for (let seed = 0; seed < 60; seed++) {
    const carriage = seed % 2 ? "across" : "attached";
    const plain = morning(seed, carriage, { rides: 5, parcels: 4, vehicles: 3, optional: false });
    const ruled = withFurtherRules(plain, seed);
    const vehicles = ruled.vehicles.map(({ end: _, ...vehicle }, at) => ({
      ...vehicle,
      ...(at === 0 && { capacity: 0 }),
    }));
    const instance = { ...ruled, carriage, vehicles };
    const first = await solve(instance, { iterations: 0 });
    if (first.profit === null) continue;
    const compiled = compile(instance);
    const { solution, recreate } = new Search(compiled.problem);
    const budget = { effort: 1e6, withBlocks: true };
    const found = finish(new Recombiner(solution, recreate.insertion).improve(compiled.toRoutes(first), 3, budget));
    if (!found) continue;
    expect(checkPlan(instance, compiled.toPlan(found.routes))).toMatchObject({
      feasible: true,
      profit: expect.closeTo(found.score.profit + compiled.requiredRevenue, 8),
    });
    improved++;
  }
  expect(improved).toBeGreaterThan(15);
});
