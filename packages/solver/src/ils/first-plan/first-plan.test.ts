import { checkPlan, withOverrides } from "@sarp/model";
import { bruteForce, sampleInstances, town } from "@sarp/testkit";
import { expect, it } from "vitest";
import { solve } from "../../index.js";
import { compileInOrder, stopsByTime } from "../../problem/compile.js";
import { noRoutes } from "../../problem/problem.js";
import { Random } from "../../random.js";
import { finish } from "../../work.js";
import { wholeShare } from "../state/share.js";
import { Solution } from "../state/solution.js";
import { Matching } from "./matching.js";
import { sweep } from "./sweep.js";

/** The least cost, by the set of rows that the columns so far have taken. */
function cheapest(costs) {
  const best = Array(2 ** costs.length).fill(Infinity);
  best[0] = 0;
  for (const column of costs[0].keys()) {
    for (let taken = best.length - 1; taken > 0; taken--) {
      for (const row of costs.keys())
        if (taken & (1 << row)) best[taken] = Math.min(best[taken], best[taken ^ (1 << row)] + costs[row][column]);
    }
  }
  return best.at(-1);
}

function costOfMatching(costs, listed) {
  const rowOf = finish(
    new Matching(costs.length, costs[0].length, (row, into) => into.set(costs[row]), listed).solve(),
  );
  return rowOf ? rowOf.reduce((sum, row, column) => sum + (row < 0 ? 0 : costs[row][column]), 0) : Infinity;
}

it("matches at the least cost, however short its shortlists", () => {
  const random = new Random(1);
  let impossible = 0;
  for (let trial = 0; trial < 300; trial++) {
    const cost = () => (random.below(5) < trial % 4 ? Infinity : random.below(20));
    const costs = Array.from({ length: 7 }, () => Array.from({ length: 7 + (trial % 3) }, cost));
    for (const listed of [1, 2, 16]) expect(costOfMatching(costs, listed)).toBe(cheapest(costs));
    impossible += Number(cheapest(costs) === Infinity);
  }
  expect(impossible).toBeGreaterThan(5);
});

it("starts from the optimum where rides are alone and no shift binds", async () => {
  let compared = 0;
  for (const some of sampleInstances({ passengers: 5, parcels: 0, vehicles: 3 }, 80, 2)) {
    const instance = {
      ...some,
      passengers: some.passengers.map((ride) => ({
        ...ride,
        window: { ...ride.window, latest: ride.window.earliest },
      })),
      vehicles: some.vehicles.map((car) => ({ ...car, maxDuration: 1440, window: { ...car.window, latest: 1440 } })),
    };
    const best = bruteForce(instance);
    expect((await solve(instance, { iterations: 0 })).profit?.toFixed(6)).toBe(best?.toFixed(6));
    compared += Number(best !== null);
  }
  expect(compared).toBeGreaterThan(25);
});

it("sweeps up every ride of a town within the rules, and leaves out the rest when vehicles run short", () => {
  const instance = town(2000, { parcels: 0, vehicles: 300 });
  const violationsWith = (vehicles) => {
    const some = withOverrides(instance, { vehicles });
    const compiled = finish(compileInOrder(some, stopsByTime(some)));
    const solution = new Solution(compiled.problem);
    solution.reset(wholeShare(compiled.problem, noRoutes(compiled.problem)));
    finish(sweep(solution, () => true));
    const { violations } = checkPlan(some, compiled.toPlan(solution.share().routes));
    return [...new Set(violations.map(({ type }) => type))];
  };
  expect([violationsWith(300), violationsWith(100)]).toEqual([[], ["passenger-unserved"]]);
});
