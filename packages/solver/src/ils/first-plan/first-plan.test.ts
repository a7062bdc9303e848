import { checkPlan, withOverrides } from "@sarp/model";
import { bruteForce, sampleInstances, town } from "@sarp/testkit";
import { expect, it } from "vitest";
import { solve } from "../../index.js";
import { compileInOrder, stopsByTime } from "../../problem/compile.js";
import { noRoutes } from "../../problem/problem.js";
import { finish } from "../../work.js";
import { wholeShare } from "../state/share.js";
import { Solution } from "../state/solution.js";
import { sweep } from "./sweep.js";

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
