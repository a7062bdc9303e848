import { between, planOf, sketch } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { withHindsight } from "./hindsight.js";
import { replay } from "./replay.js";
import { serviceOf, serviceRows } from "./service.js";

describe("serviceOf", () => {
  it("adds up a day", () => {
    const day = sketch({
      passengers: [
        { from: [3, 0], to: [7, 0], window: between(0, 10) },
        { from: [12, 0], to: [14, 0], window: between(10, 40), booked: 20 },
        { from: [50, 0], to: [51, 0] },
      ],
      parcels: [
        { from: [8, 0], to: [15, 0] },
        { from: [60, 0], to: [61, 0], required: true },
      ],
      vehicles: [{ end: [17, 0] }, {}],
    });
    expect(serviceOf(day, planOf("r0 p0 r1 d0").routes)).toEqual({
      profit: 10 + 2 * 4 + (10 + 2 * 2) + (5 + 7) - 17,
      ridesServed: 2,
      ridesRefused: 1,
      parcelsServed: 1,
      parcelsRefused: 1,
      // The first boards at 3. The second boards after 12 km and three stops, at 27, which is 7 after it was booked.
      meanWait: (3 + 7) / 2,
      wait95: 7,
      longestWait: 7,
      emptyKm: 3 + 1 + 2,
      vehiclesUsed: 1,
    });
  });

  it("leaves the longest twentieth of the waits out of the percentile", () => {
    const waits = Array.from({ length: 40 }, (_, index) => 40 - index);
    const day = sketch({
      passengers: waits.map((km) => ({ from: [km, 0], to: [km, 1], window: between(0, 60) })),
      vehicles: waits.map(() => ({})),
    });
    const service = serviceOf(day, planOf(...waits.map((_, ride) => `r${ride}`)).routes);
    expect(service).toMatchObject({ meanWait: 20.5, wait95: 38, longestWait: 40 });
  });

  it("has no waits without rides, and shows that as a dash", () => {
    const day = sketch({ passengers: [{ from: [1, 0], to: [2, 0] }] });
    const rows = serviceRows([serviceOf(day, []), serviceOf(day, planOf("r0").routes)]);
    expect(rows).toContainEqual({ label: "Profit", cells: ["0.00", "10.00"] });
    expect(rows).toContainEqual({ label: "Longest wait", cells: ["–", "0.0"] });
  });
});

describe("withHindsight", () => {
  // Nobody reaches the long ride in time unless they set off before it is booked.
  const day = sketch({
    passengers: [
      { from: [1, 0], to: [2, 0], at: 100, booked: 90 },
      { from: [10, 0], to: [30, 0], at: 100, booked: 99 },
    ],
  });

  it("knows every booking from the start, and may leave a ride out", async () => {
    const driven = await replay(day, { policy: "insertion" });
    expect(driven.profit).toBeCloseTo(10 + 2 * 1 - 2);
    const planned = await withHindsight(day, driven);
    expect(planned).toMatchObject({ status: "feasible", bound: null, turnedDown: [0] });
    expect(planned.profit).toBeCloseTo(10 + 2 * 20 - 30);
  });

  it("is no worse than the day as driven, even if stopped at once", async () => {
    const driven = await replay(day, { policy: "insertion" });
    const planned = await withHindsight(day, driven, { signal: AbortSignal.abort() });
    expect(planned.profit).toBeGreaterThanOrEqual(driven.profit);
  });
});
