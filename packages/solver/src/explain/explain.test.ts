import { between, bruteForce, planOf, sampleInstances, sketch } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { explainLeftOut, fleetNeeds, solve } from "../index.js";

const ride = (at, x = 1) => ({ from: [x, 0], to: [x + 10, 0], at });

describe("no plan", () => {
  it.each([
    ["unreachable", { passengers: [ride(100), ride(20, 50)] }, "no vehicle can reach passenger r1 by 00:20", [1]],
    [
      "no-shift",
      { passengers: [ride(1430)] },
      "passenger r0 cannot finish within any vehicle's shift: the ride takes 20 min and ends at 24:10 at the earliest",
      [0],
    ],
    [
      "overlap",
      { passengers: [ride(100), ride(105), ride(110, 30)], vehicles: [{}, {}] },
      "3 rides overlap at 01:50 (passengers r0, r1, r2), and the fleet has 2 vehicles",
      [2],
    ],
    [
      "clash",
      { passengers: [ride(100), ride(900, 30)] },
      "no vehicle can serve two of these 2 rides (passengers r0, r1), and the fleet has 1 vehicle",
      [1],
    ],
  ])("has the cause %s, and a partial plan", async (type, parts, message, unservedPassengers) => {
    expect(await solve(sketch(parts))).toMatchObject({
      status: "infeasible",
      profit: null,
      routes: [],
      causes: [{ type, message }],
      partial: { unservedPassengers },
    });
  });

  it("is not claimed where a parcel's stops are a shortcut to the passenger", async () => {
    // The direct road from the start (4) to the ride (0) takes 200 minutes; by the parcel's stops (2, 3) it takes 13.
    const distances = Array.from({ length: 5 }, () => Array(5).fill(1));
    distances[4][0] = 200;
    const instance = sketch({
      passengers: [ride(100)],
      parcels: [ride()],
      travel: { metric: "matrix", speed: 60, distances },
    });
    expect((await solve(instance, { timeLimit: 1e-9 })).status).toBe("unknown");
    expect((await solve(instance)).status).toBe("feasible");
  });
});

it("never bounds the fleet above a fleet that works", () => {
  const tight = sampleInstances({ passengers: 4, parcels: 1, vehicles: 2 }, 300, 4).filter(
    (some) => fleetNeeds(some).fewestVehicles > some.vehicles.length,
  );
  expect(tight.length).toBeGreaterThan(20);
  expect(tight.map(bruteForce)).toEqual(tight.map(() => null));
});

it("gives each parcel left out its true reason", () => {
  const near = { from: [11, 0], to: [12, 0] };
  const parcels = [
    { ...near, size: 3 },
    { ...near, pickupWindow: between(0, 10) },
    { ...near, pickupWindow: between(105, 110) },
    { from: [31, 0], to: [33, 0] },
    near,
  ];
  const reasons = explainLeftOut(
    sketch({ passengers: [ride(100)], parcels, vehicles: [{ capacity: 2 }] }),
    planOf("r0"),
  );
  expect(reasons.map(({ reason, gain }) => [reason, gain])).toEqual([
    ["too-big", null],
    ["unreachable", null],
    ["no-room", null],
    ["unprofitable", 5 + 2 - (20 + 2)],
    ["overlooked", 5 + 1 - 1],
  ]);
  expect(reasons[3].message).toBe("unprofitable by 15.00 at its best place in this plan");
});

it("says when it speaks of a shortened fleet", () => {
  const instance = sketch({ parcels: [{ ...ride(), size: 5 }], vehicles: [{ capacity: 1 }, { capacity: 10 }] });
  expect(explainLeftOut(instance, planOf(), 1)[0].message).toBe(
    "too big: no vehicle of the shortened fleet (the first 1 of 2) holds size 5",
  );
});

it("tries only so many parcels in a large plan, but still says which are too big", () => {
  const parcels = Array.from({ length: 4000 }, (_, index) => ({
    from: [90, 0],
    to: [91, 0],
    size: index < 3999 ? 1 : 3,
  }));
  const reasons = explainLeftOut(sketch({ parcels, vehicles: [{ capacity: 2 }] }), planOf()).map(
    ({ reason }) => reason,
  );
  // 20 million places, at 8,001 for each parcel.
  expect(reasons).toEqual([...Array(2500).fill("unprofitable"), ...Array(1499).fill("unexamined"), "too-big"]);
});
