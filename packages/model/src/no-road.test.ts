import { planOf, sketch } from "@sarp/testkit";
import { expect, it } from "vitest";
import { arcCost, assertFeasible, checkPlan, findFaults, parcelRevenue, scheduleRoute } from "./index.js";

// Locations: 0 and 1 are the ride's, 2 and 3 the parcel's, and 4 is the start. Every road is 1 km long.
const roads = (closed) =>
  Array.from({ length: 5 }, (_, from) =>
    Array.from({ length: 5 }, (_, to) => (closed.includes(`${from}>${to}`) ? Infinity : 1)),
  );
const trip = { from: [0, 0], to: [0, 0] };
const without = (closed, more) =>
  sketch({
    passengers: [trip],
    parcels: [trip],
    travel: { metric: "matrix", speed: 60, distances: roads(closed), ...more },
  });

it("names the leg without a road, and nothing that only follows from it", () => {
  const instance = without(["2>0"]);
  expect(findFaults(instance)).toEqual([]);
  expect(checkPlan(instance, planOf("p0 r0 d0")).violations).toEqual([
    { type: "no-road", route: 0, vehicle: 0, position: 1, stop: { kind: "passenger", request: 0 } },
  ]);
  expect(() => assertFeasible(instance, planOf("p0 r0 d0"))).toThrow("no road takes vehicle v0 to passenger r0");
  expect(checkPlan(instance, planOf("p0 d0 r0")).profit).toBe(10 + 2 + (5 + 1) - 4);
});

it("never arrives, and never drives there for free", () => {
  const instance = without(["4>0"]);
  const { departure, stops } = scheduleRoute(instance, planOf("r0").routes[0]);
  expect([departure, stops[0].arrival, stops[0].wait]).toEqual([0, Infinity, 0]);
  expect(arcCost({ ...instance, fares: { ...instance.fares, costPerKm: 0 } }, 4, 0)).toBe(Infinity);
});

it("pays the base fare for a parcel without a direct road", () => {
  const instance = without(["2>3"]);
  expect(parcelRevenue(instance, instance.parcels[0])).toBe(5);
});

it("refuses a ride without a road, and matrices that disagree", () => {
  expect(findFaults(without(["0>1"]))).toMatchObject([{ path: ["passengers", 0] }]);
  expect(findFaults(without(["1>2"], { durations: roads([]) }))).toMatchObject([
    { path: ["travel", "durations", 1, 2] },
  ]);
});
