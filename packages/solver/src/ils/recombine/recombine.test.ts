import { checkPlan } from "@sarp/model";
import { bruteForce, sampleInstances, withFurtherRules } from "@sarp/testkit";
import { expect, it } from "vitest";
import { compile } from "../../problem/compile.js";
import { noRoutes } from "../../problem/problem.js";
import { Random } from "../../random.js";
import { finish } from "../../work.js";
import { construct } from "../schedule/construct.js";
import { Search } from "../schedule/search.js";
import { routesOf } from "../state/share.js";
import { ExactCover } from "./exact-cover.js";
import { Recombiner } from "./recombiner.js";

it("finds the cheapest exact cover, as trying every set does", () => {
  const random = new Random(1);
  let covered = 0;
  for (let trial = 0; trial < 100; trial++) {
    const sets = Array.from({ length: 25 }, () => (1 + random.below(255)) & (1 + random.below(255)) || 1);
    const pieces = sets.map((set) => ({
      // Each bit stands for ten rows, so that they fill three words.
      rows: [...Array(80).keys()].filter((row) => set & (1 << Math.floor(row / 10))),
      loss: random.below(9),
    }));
    const least = Array(256).fill(Infinity).fill(0, 0, 1);
    for (const done of least.keys()) {
      for (const [at, set] of sets.entries())
        if ((done & set) === 0) least[done | set] = Math.min(least[done | set], least[done] + pieces[at].loss);
    }
    const found = finish(new ExactCover(80, pieces, 1e9).find(15));
    expect(found?.reduce((sum, { loss }) => sum + loss, 0)).toBe(least[255] < 15 ? least[255] : undefined);
    covered += Number(found !== undefined);
  }
  expect(covered).toBeGreaterThan(30);
});

it("makes better plans of first plans, which the checker passes at the profit foreseen", () => {
  const outcomes = { improved: 0, optimal: 0 };
  for (const [seed, plain] of sampleInstances({ passengers: 3, parcels: 2, vehicles: 3 }, 200, 6).entries()) {
    const instance = withFurtherRules(plain, seed);
    const compiled = compile(instance);
    const search = new Search(compiled.problem);
    const round = { routes: noRoutes(compiled.problem), isCrowded: compiled.stops.length > 0, isFirst: false };
    for (const stage of construct(search, round, seed)) finish(stage);
    const { absent, profit } = search.solution.score();
    if (absent > 0) continue;
    const recombiner = new Recombiner(search.solution, search.recreate.insertion);
    const found = finish(recombiner.improve(routesOf(search.solution.share()), 5, { effort: 1e6 }));
    if (!found) continue;
    const earned = found.score.profit + compiled.requiredRevenue;
    expect(checkPlan(instance, compiled.toPlan(found.routes))).toMatchObject({
      feasible: true,
      profit: expect.closeTo(earned, 8),
    });
    expect(found.score.profit).toBeGreaterThan(profit);
    outcomes.improved++;
    if (outcomes.optimal < 15) outcomes.optimal += Number(earned > bruteForce(instance) - 1e-6);
  }
  expect(outcomes.improved).toBeGreaterThan(30);
  expect(outcomes.optimal).toBe(15);
});
