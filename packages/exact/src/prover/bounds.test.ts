import { withOverrides } from "@sarp/model";
import { boundByAssignment, solve, solveWithFewestVehicles } from "@sarp/solver";
import { between, bruteForce, sampleInstances, sketch, town, withFurtherRules } from "@sarp/testkit";
import { expect, it } from "vitest";
import { blocksSuffice, hasBlocks } from "../blocks/block-graph.js";
import { BlockRoutes } from "../blocks/block-routes.js";
import { ColumnProver } from "../columns/prove.js";
import { boundByFragments } from "../fragments/bound.js";
import { Graph } from "../graph/graph.js";
import { loadHighs } from "../highs/load.js";
import { solveExactly } from "../index.js";
import { LabelledRoutes } from "../routes/labelled-routes.js";

const highs = await loadHighs();

function lowestBound(instance, work) {
  let lowest = Infinity;
  const report = ({ bound = Infinity }) => {
    lowest = Math.min(lowest, bound);
  };
  work({ highs, graph: new Graph(instance), deadline: Infinity, report });
  return lowest;
}

it("bounds by assignment and by fragments no lower than brute force, under any rules", async () => {
  const tight = { assignment: 0, fragments: 0 };
  for (const [index, plain] of sampleInstances({ passengers: 3, parcels: 2, vehicles: 2 }, 80, 41).entries()) {
    const instance = withFurtherRules({ ...plain, serviceTime: 2 }, index);
    const best = bruteForce(instance);
    if (best === null) continue;
    const bounds = {
      assignment: (await boundByAssignment(instance)).bound,
      fragments: lowestBound(instance, (context) => boundByFragments(context, undefined)),
    };
    for (const [name, bound] of Object.entries(bounds)) {
      expect(bound, `${name}, instance ${index}`).toBeGreaterThanOrEqual(best - 1e-6);
      tight[name] += Number(bound < best + 0.1);
    }
    expect((await boundByAssignment(instance, { timeLimit: 1e-9 })).bound).toBeGreaterThanOrEqual(
      bounds.assignment - 1e-9,
    );
  }
  expect(tight.assignment).toBeGreaterThan(5);
  expect(tight.fragments).toBeGreaterThan(5);
});

it("bounds a town more closely by fragments, which know the time", async () => {
  const instance = town(40, { minutes: 400 });
  const [plan, assignment] = [await solve(instance, { iterations: 10_000 }), await boundByAssignment(instance)];
  const bound = lowestBound(instance, (context) => boundByFragments(context, plan));
  expect(bound).toBeGreaterThan(plan.profit);
  expect(bound).toBeLessThan(assignment.bound - 1);
});

it("proves the same over blocks as by labelling", () => {
  let compared = 0;
  for (const [index, plain] of sampleInstances({ passengers: 6, parcels: 5, vehicles: 4 }, 20, 42).entries()) {
    const mixed = withFurtherRules(plain, index);
    const instance = withOverrides(
      {
        ...mixed,
        passengers: mixed.passengers.map((one) => ({ ...one, window: between(one.window.latest, one.window.latest) })),
      },
      { carriage: index % 2 ? "across" : "attached", maxDuration: 1440, passengerServiceTime: 2 },
    );
    expect([hasBlocks, blocksSuffice].map((holds) => holds(new Graph(instance)))).toEqual([true, true]);
    const [overBlocks, byLabels] = [BlockRoutes, LabelledRoutes].map((Space) =>
      lowestBound(instance, (context) => new ColumnProver(context, new Space(context), undefined).prove()),
    );
    expect(overBlocks, `instance ${index}`).toBeCloseTo(byLabels, 5);
    compared += Number(byLabels > -Infinity);
  }
  expect(compared).toBeGreaterThan(6);
});

it("proves rides alone at any size, with the way home, and the fewest vehicles", async () => {
  const day = town(400, { parcels: 0, vehicles: 150, minutes: 300 });
  const depot = { ...day, vehicles: day.vehicles.map((one) => ({ ...one, start: 0, end: 0 })) };
  const fewest = await solveWithFewestVehicles(depot, { iterations: 0 }, solveExactly);
  expect(fewest).toMatchObject({ status: "optimal", fleetSizeProved: true });
  const searched = await solve(withOverrides(depot, { vehicles: fewest.fleetSize }), { iterations: 5000 });
  expect(searched.profit).toBeLessThanOrEqual(fewest.profit + 1e-6);
});

it("gives the search's plan and a bound where it can prove nothing", async () => {
  // Each ride earns 10 + 2 − 1, and every leg to one is 1 km. The bound lets one vehicle work all day.
  const passengers = Array.from({ length: 300 }, (_, i) => ({ from: [1, 0], to: [2, 0], at: 10 + 4 * i }));
  const result = await solveExactly(sketch({ passengers, vehicles: Array(40).fill({ fixedCost: 5 }) }), {
    iterations: 100,
  });
  expect(result).toMatchObject({ status: "feasible", reason: expect.stringContaining("at most 250 stops") });
  // A ride and the way back take 12 minutes, in which three begin.
  expect(result.bound).toBeCloseTo(300 * (11 - 1) - 3 * 5, 6);
});
