import { checkPlan } from "@sarp/model";
import { boundByAssignment, explainLeftOut, fleetNeeds, solve } from "@sarp/solver";
import { bestPlan, between, planOf, sampleInstances, sketch, withOwnTrips, withTightLimits } from "@sarp/testkit";
import { expect, it } from "vitest";
import { boundByFragments } from "../fragments/bound.js";
import { Graph } from "../graph/graph.js";
import { loadHighs } from "../highs/load.js";
import { runProver } from "./prover.js";

const loading = loadHighs();
const highs = await loading;

async function boundsOf(instance) {
  const bounds = { assignment: (await boundByAssignment(instance)).bound };
  const into =
    (name) =>
    ({ bound = Infinity }) => {
      bounds[name] = Math.min(bounds[name] ?? Infinity, bound);
    };
  boundByFragments({ highs, graph: new Graph(instance), deadline: Infinity, report: into("fragments") }, undefined);
  for (const method of ["exact", "milp"])
    await runProver({ instance, method, plan: undefined, milliseconds: Infinity }, into(method), loading);
  return bounds;
}

async function expectAllToAllow(instance, profit, name) {
  const { assignment, fragments = Infinity, exact, milp } = await boundsOf(instance);
  expect(Math.min(assignment, fragments), name).toBeGreaterThanOrEqual(profit - 1e-6);
  expect([exact, milp], name).toEqual([expect.closeTo(profit, 5), expect.closeTo(profit, 5)]);
  expect(fleetNeeds(instance).fewestVehicles, name).toBeLessThanOrEqual(instance.vehicles.length);
  expect((await solve(instance, { iterations: 0 })).status, name).not.toBe("infeasible");
}

// With its two stops it takes 11 minutes, where the road takes 100.
const express = { from: [0, 0], to: [100, 0], at: 20, minutes: 1 };

it.each(["euclidean", "euclidean-floor1"])(
  "lets a parcel and a later ride count on a quick ride: %s",
  async (metric) => {
    const instance = sketch({
      travel: { metric, speed: 60 },
      passengers: [{ from: [0, 0], to: [0, 0], at: 0 }, express, { from: [100, 0], to: [100, 0], at: 40 }],
      parcels: [{ from: [0, 0], to: [100, 0], deliveryWindow: between(0, 35) }],
    });
    const profit = 10 + (10 + 200 - 100) + 10 + (5 + 100);
    expect(checkPlan(instance, planOf("r0 p0 r1 d0 r2")).profit).toBeCloseTo(profit, 6);
    await expectAllToAllow(instance, profit);
    expect((await solve(instance)).profit).toBeCloseTo(profit, 6);
    expect(explainLeftOut(instance, planOf("r0 r1 r2"))[0].reason).toBe("overlooked");
  },
);

it("keeps the optimum of brute force, with every limit drawn in to it", async () => {
  let byShortcut = 0;
  for (const [seed, sample] of sampleInstances({ passengers: 3, parcels: 2, vehicles: 1 }, 90, 71).entries()) {
    if (sample.travel.metric === "matrix") continue;
    const passengers = sample.passengers.map((ride, index) => ({ ...ride, optional: index > 0 }));
    const wide = withOwnTrips({ ...sample, serviceTime: 1, passengers }, seed);
    const best = bestPlan(wide);
    if (!best) continue;
    const instance = withTightLimits(wide, best, 0, 0);
    await expectAllToAllow(instance, best.profit, `instance ${seed}`);
    const byRoad = { ...instance, passengers: instance.passengers.map(({ minutes, ...ride }) => ride) };
    byShortcut += Number(!checkPlan(byRoad, best).feasible);
  }
  expect(byShortcut).toBeGreaterThan(15);
});
