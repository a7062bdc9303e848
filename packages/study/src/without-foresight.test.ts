import { between, sketch, town } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { asBooked } from "./day/as-booked.js";
import { study, tableOfStudy, writeStudyCsv } from "./index.js";
import { workReplay } from "./search/replay.js";
import { noiseOf } from "./statistics.js";
import { rangeOf } from "./words/foresight.js";

const log = town(60, { parcels: 0, vehicles: 0, minutes: 120 });
const QUICK = { iterations: 50, parcelHours: between(60, 120), dueWithin: 90 };
const assumed = ({ assumptions }) =>
  Object.fromEntries(assumptions.map((one) => [one.subject, `${one.text} (${one.source})`]));

it("finds exactly no gain and no ride lost without parcels, though the draws differ", async () => {
  const { withoutForesight, answer } = await study(log, { ...QUICK, volumes: [0] });
  const nothing = { mean: 0, least: 0, most: 0, noise: 0 };
  expect(withoutForesight).toMatchObject({ gain: nothing, ridesLost: nothing });
  expect(new Set(withoutForesight.rows.map((row) => row.passengersOnlyProfit)).size).toBe(3);
  expect(answer.at(-1)).toContain("with them it serves as many");
});

it("gains no more than the parcels pay, but for its noise, and leaves the other figures alone", async () => {
  const options = { ...QUICK, volumes: [2, 15, 20] };
  const found = await study(log, options);
  const { offered, gain, parcelFares, carried } = found.withoutForesight;
  expect([offered, carried.least > 0, gain.noise > 0]).toEqual([15, true, true]);
  expect(gain.mean).toBeLessThanOrEqual(parcelFares.mean + gain.noise);
  expect(await study(log, { ...options, replay: false })).toMatchObject({ rows: found.rows, withoutForesight: null });
});

it("counts the ride that a parcel costs, on a day that can be worked out by hand", async () => {
  // The car leaves with the parcel at once, and is over 40 km away when the ride is booked.
  const day = sketch({
    passengers: [{ from: [0, 0], to: [-1, 0], at: 50 }],
    parcels: [{ from: [0, 0], to: [40, 0], fare: 140, pickupWindow: between(0, 0), booked: 0 }],
    vehicles: [{ window: between(0, 480) }],
  });
  const found = await study(day, { draws: 2, iterations: 100 });
  const [ride, parcel] = [10 + 2 * 1 - 1, 140 - 40];
  expect(found.withoutForesight).toMatchObject({
    gain: { mean: expect.closeTo(parcel - ride, 9), noise: 0 },
    ridesLost: { mean: 1, noise: 0 },
  });
  expect(found.answer.at(-1)).toMatch(/it is 89.00\. .* 8 minutes .* 100% of the rides .* 1 fewer\.$/);
  expect(tableOfStudy(found).rows.slice(-2)).toMatchObject([{ cells: [{ mean: "89" }] }, { cells: [{ mean: "1" }] }]);
  expect(writeStudyCsv(found)).toMatch(/,replayGain,replayPassengersOnlyRides,replayRidesLost\n.*,1,140,89,1,1\n/);
  expect(assumed(found)).toMatchObject({
    "Rides are booked": "with no notice (made up)",
    "Parcels are booked": "at the times listed for 1 (given)",
    "Waits without foresight": "until 8 min after booking, which widens 1 window (made up)",
  });
});

describe("the day as booked", () => {
  const trip = { from: [0, 0], to: [1, 0] };
  const day = sketch({
    passengers: [
      { ...trip, at: 600 },
      { ...trip, at: 610, booked: 605 },
      { ...trip, at: 620, booked: 500 },
      { ...trip, window: between(630, 632) },
    ],
    parcels: Array.from({ length: 200 }, () => ({ ...trip, pickupWindow: between(700, 800) })),
    vehicles: [{}, {}, { window: between(0, 300) }],
  });
  const routes = [{ vehicle: 0, departure: 1300, end: 1400, stops: [] }];
  const drawn = (rules) => asBooked(day, routes, true, { rules }).draw(1, day.parcels);

  it("leaves 8 minutes to reach a ride at a fixed time, and keeps the user's own windows", () => {
    const times = (rules) => drawn(rules).passengers.map(({ booked, window }) => `${booked} ${window.latest}`);
    expect(times({})).toEqual(["600 608", "605 613", "500 620", "630 632"]);
    expect(times({ longestWait: 0 })).toEqual(["600 600", "605 610", "500 620", "630 632"]);
  });

  it("leaves longer where nine in ten drives between rides take longer", () => {
    const stops = Array.from({ length: 21 }, (_, drive) => ({ arrival: drive, end: 0 }));
    expect(asBooked(day, [{ ...routes[0], stops }], true, {}).leastWait).toBe(19);
  });

  it("books parcels up to an hour ahead", () => {
    const notices = (rules) => drawn(rules).parcels.map(({ booked }) => 700 - booked);
    expect([Math.min(...notices({})), Math.max(...notices({}))]).toEqual([0, 60]);
    expect(new Set(notices({ parcelNotice: 5 }))).toEqual(new Set([5]));
  });

  it("gives a car a shift around its route, or around the rides, unless it has one", () => {
    const shifts = [between(1440 - 480, 1440), between(620 - 480 / 2 - 10, 620 + 480 / 2 - 10), between(0, 300)];
    expect(drawn({}).vehicles.map(({ window }) => window)).toEqual(shifts);
  });
});

it("measures noise as Student's interval", () => {
  // The standard deviations are 1 and √(20/19); t is 4.303 for 2 degrees of freedom, and 2.093 for 19.
  expect(noiseOf([1, 2, 3])).toBeCloseTo(4.303 / Math.sqrt(3), 3);
  expect(noiseOf(Array.from({ length: 20 }, (_, index) => (-1) ** index))).toBeCloseTo(2.093 / Math.sqrt(19), 2);
  expect([noiseOf([5]), noiseOf([0.1 + 0.2, 0.3])]).toEqual([null, 0]);
});

it.each([
  [10, /it is \$30.00 ± \$10.00\. .* 30 ± 10 fewer\.$/],
  [40, /\$30.00 ± \$40.00, which may be chance\. .* up to 70 rides, but no loss is clear\.$/],
  [null, /\$30.00 in a single draw, which may be chance\. .* one draw cannot tell/],
])("shows no noise as a finding, where it is %s", (noise, words) => {
  const estimate = { mean: 30, noise };
  const withoutForesight = {
    offered: 9,
    leastWait: 8,
    gain: estimate,
    ridesLost: estimate,
    passengersOnlyRides: { mean: 9 },
  };
  const volumes = [{ offered: 9, gain: { mean: 50 } }];
  expect(rangeOf({ withoutForesight, volumes, rides: 10, currency: "$" })).toMatch(words);
});

it("gives nothing for a replay that has no time left", async () => {
  const day = town(4);
  expect(await workReplay({ day, policy: "insertion", seed: 1, timeLimit: 0 })).toBeUndefined();
});
