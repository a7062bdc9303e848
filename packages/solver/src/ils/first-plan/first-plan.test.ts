import { checkPlan, withOverrides } from "@sarp/model";
import { bruteForce, sampleInstances, town, withFurtherRules } from "@sarp/testkit";
import { expect, it } from "vitest";
import { fleetNeeds, solve } from "../../index.js";
import { compileInOrder, stopsByTime } from "../../problem/compile.js";
import { noRoutes } from "../../problem/problem.js";
import { finish } from "../../work.js";
import { wholeShare } from "../state/share.js";
import { Solution } from "../state/solution.js";
import { Districts } from "./districts.js";
import { matchedSweep } from "./matched-sweep.js";
import { sweep } from "./sweep.js";

/** What the checker says of a sweep's plan. */
function swept(instance, thrift) {
  const compiled = finish(compileInOrder(instance, stopsByTime(instance)));
  const solution = new Solution(compiled.problem);
  solution.reset(wholeShare(compiled.problem, noRoutes(compiled.problem)));
  finish(
    thrift === "matched"
      ? matchedSweep(solution, new Districts(compiled.problem), "paced")
      : sweep(solution, () => true, thrift),
  );
  return checkPlan(instance, compiled.toPlan(solution.share().routes));
}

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
    return [...new Set(swept(some, "none").violations.map(({ type }) => type))];
  };
  expect([violationsWith(300), violationsWith(100)]).toEqual([[], ["passenger-unserved"]]);
});

it("needs no more vehicles than a maximum matching when rides may change hands, where no shift binds", () => {
  const day = town(600, { parcels: 0, minutes: 300 });
  const { fewestVehicles } = fleetNeeds(day);
  expect(swept(day, "chains")).toMatchObject({ feasible: true, routes: { length: fewestVehicles } });
  expect(swept(day, "frugal").routes.length).toBeGreaterThan(fewestVehicles);
});

it("breaks no rule of a route when rides change hands", () => {
  let gained = 0;
  for (let seed = 0; seed < 30; seed++) {
    const ruled = withFurtherRules(withOverrides(town(120, { parcels: 0, minutes: 300 }), { maxDuration: 150 }), seed);
    const instance = withOverrides(ruled, { optionalRides: true });
    const [frugal, chained] = [swept(instance, "frugal"), swept(instance, "chains")];
    expect(chained.violations).toEqual([]);
    gained += Number(
      chained.turnedDown.length < frugal.turnedDown.length || chained.routes.length < frugal.routes.length,
    );
  }
  expect(gained).toBeGreaterThan(10);
});

it("comes less than half as far from the optimum as greed when rides are matched, where no shift binds", async () => {
  const day = town(600, { parcels: 0, minutes: 300 });
  const tight = withOverrides(day, { vehicles: Math.ceil(1.1 * fleetNeeds(day).fewestVehicles) });
  const { profit: optimum } = await solve(tight, { iterations: 0 });
  const [greedy, matched] = [swept(tight, "chains"), swept(tight, "matched")];
  expect([greedy.feasible, matched.feasible]).toEqual([true, true]);
  expect(optimum - matched.profit).toBeLessThan((optimum - greedy.profit) / 2);
});

it("keeps vehicles for the evening that greed uses up in the morning, and drives less than a frugal sweep", () => {
  const day = withOverrides(town(2000, { parcels: 0, vehicles: 400 }), { maxDuration: 240 });
  const tight = withOverrides(day, { vehicles: Math.ceil(1.05 * swept(day, "frugal").routes.length) });
  const [greedy, frugal, matched] = ["none", "frugal", "matched"].map((thrift) => swept(tight, thrift));
  expect([greedy.feasible, frugal.feasible, matched.feasible]).toEqual([false, true, true]);
  expect(matched.profit).toBeGreaterThan(frugal.profit);
});

it("breaks no rule of a route when rides are matched and parcels swept in", async () => {
  for (let seed = 0; seed < 8; seed++) {
    const day = withOverrides(town(500, { parcels: 60, minutes: 300 }), { maxDuration: 150, returns: seed % 2 === 0 });
    const instance = withFurtherRules(day, seed);
    const { routes, partial } = await solve(instance, { iterations: 0 });
    for (const check of [swept(instance, "matched"), checkPlan(instance, partial ?? { routes })])
      expect(check.violations.filter((violation) => "route" in violation)).toEqual([]);
  }
});

it("takes parcels where driving is free", async () => {
  const day = town(500, { parcels: 60 });
  const { unservedParcels } = await solve({ ...day, fares: { ...day.fares, costPerKm: 0 } }, { iterations: 0 });
  expect(unservedParcels).toEqual([]);
});
