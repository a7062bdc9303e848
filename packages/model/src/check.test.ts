import { between, planOf, sampleInstances, sketch } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import {
  allStops,
  assertFeasible,
  checkPlan,
  formatClock,
  itemise,
  scheduleRoute,
  travelTime,
  visitOf,
} from "./index.js";

const parts = {
  passengers: [{ from: [10, 0], to: [30, 0], at: 100 }],
  parcels: [{ from: [4, 0], to: [33, 4], size: 2 }],
};
const broken = (more, ...routes) => checkPlan(sketch({ ...parts, ...more }), planOf(...routes)).violations;

describe("a feasible plan", () => {
  const check = checkPlan(sketch({ ...parts, vehicles: [{ fixedCost: 3 }] }), planOf("p0 r0 d0"));

  it("earns its fares less its costs", () => {
    const parcelFare = 5 + Math.sqrt(29 ** 2 + 4 ** 2);
    expect(check.feasible).toBe(true);
    expect(itemise(check.breakdown).map(({ amount }) => amount)).toEqual([
      10 + 2 * 20,
      parcelFare,
      -20,
      -(4 + 6 + 5),
      -3,
    ]);
    expect(check.profit).toBeCloseTo(50 + parcelFare - 20 - 15 - 3, 9);
  });

  it("leaves as late as it can without waiting", () => {
    const [{ departure, end, stops }] = check.routes;
    expect(departure).toBe(100 - 6 - 5 - 4);
    expect(stops.map(({ arrival, wait, end, load }) => [arrival, wait, end, load])).toEqual([
      [89, 0, 94, 2],
      [100, 0, 100 + 5 + 20 + 5, 2],
      [135, 0, 140, 0],
    ]);
    expect(end).toBe(140);
  });

  it("pays nothing for an idle vehicle", () => {
    expect(checkPlan(sketch({ vehicles: [{ fixedCost: 9 }] }), planOf("")).profit).toBe(0);
  });
});

describe("a broken rule", () => {
  it.each([
    ["passenger-unserved", {}, ["p0 d0"]],
    ["not-delivered", {}, ["p0 r0"]],
    ["not-aboard", {}, ["r0 d0"]],
    ["unknown-request", {}, ["r0 r1"]],
    ["unknown-vehicle", {}, ["r0", "p0 d0"]],
    ["repeated-stop", { vehicles: [{}, {}] }, ["r0", "r0"]],
  ])("is %s", (type, more, routes) => {
    expect(broken(more, ...routes).map((violation) => violation.type)).toEqual([type]);
  });

  it.each([
    ["late", { window: between(95, 1440) }, 95 + 4 + 5 + 6 - 100],
    ["ends-late", { window: between(0, 138) }, 140 - 138],
    ["shift-too-long", { maxDuration: 50 }, 140 - 85 - 50],
    ["over-capacity", { capacity: 0.5 }, 2 - 0.5],
  ])("is %s, by so much", (type, vehicle, excess) => {
    expect(broken({ vehicles: [vehicle] }, "p0 r0 d0")).toMatchObject([{ type, excess }]);
  });

  it("is forgiven within a millionth of a minute", () => {
    expect(broken({ vehicles: [{ maxDuration: 55 - 9e-7 }] }, "p0 r0 d0")).toEqual([]);
    expect(broken({ vehicles: [{ maxDuration: 55 - 2e-6 }] }, "p0 r0 d0")).toHaveLength(1);
  });

  it("is a parcel handed from one vehicle to another", () => {
    expect(broken({ vehicles: [{}, {}] }, "p0 r0", "d0").map(({ type }) => type)).toEqual([
      "not-delivered",
      "not-aboard",
    ]);
  });

  it("is named with its stop", () => {
    expect(() => assertFeasible(sketch(parts), planOf("r0 d0"), "plan.json")).toThrow(
      "plan.json: routes[0].stops[1]: the delivery of parcel p0 comes without its pickup before it on vehicle v0",
    );
  });
});

it("finds the shortest shift that trying every departure finds", () => {
  let compared = 0;
  for (const instance of sampleInstances({ passengers: 2, parcels: 1, vehicles: 1 }, 400, 1)) {
    if (instance.travel.metric !== "matrix") continue;
    const stops = allStops(instance);
    const { window, start } = instance.vehicles[0];
    let shortest = Infinity;
    for (let departure = window.earliest; departure <= window.latest; departure++) {
      let [time, at] = [departure, start];
      for (const visit of stops.map((stop) => visitOf(instance, stop))) {
        time = Math.max(time + travelTime(instance, at, visit.entry), visit.window.earliest);
        [time, at] = [time > visit.window.latest + 1e-9 ? Infinity : time + visit.duration, visit.exit];
      }
      shortest = Math.min(shortest, time - departure);
    }
    if (shortest === Infinity) continue;
    const { departure, end } = scheduleRoute(instance, { vehicle: 0, stops });
    expect(end - departure).toBeCloseTo(shortest, 6);
    compared++;
  }
  expect(compared).toBeGreaterThan(20);
});

it("writes clock times", () => {
  expect([59.6, 510, 1510, -15].map((minutes) => formatClock(minutes))).toEqual(["01:00", "08:30", "25:10", "-00:15"]);
  expect(formatClock(510.25, true)).toBe("08:30:15");
});
