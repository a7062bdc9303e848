import { checkPlan, distance, InputError, parcelRevenue } from "@sarp/model";
import { sketch, town, withOwnTrips } from "@sarp/testkit";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { drawParcels } from "./day/parcels.js";
import { termsOf } from "./day/terms.js";
import { NoPlan, study } from "./index.js";
import { volumesOf } from "./volumes.js";

const log = (rides) => town(rides, { parcels: 0, vehicles: 0 });
const QUICK = { volumes: [4, 12], draws: 2, iterations: 100, replay: false };
const WORTHLESS = { fares: { parcelBase: 0, parcelPerKm: 0 } };
const EPSILON = 1e-6;

// The search differs by size.
describe.each([16, 60])("with %i rides", (rides) => {
  it.each([
    ["the defaults", log(rides), {}],
    ["no search", log(rides), { iterations: 0, seed: 2 }],
    ["rides that are shortcuts", withOwnTrips(log(rides), 1), { seed: 3 }],
    ["returns and a strict rule", log(rides), { rules: { returns: true, carriage: "apart" }, seed: 4 }],
  ])("keeps the comparison's invariants in every row under %s", async (_, day, options) => {
    const { rows, example } = await study(day, { ...QUICK, ...options });
    expect(rows.map(({ offered, draw }) => `${offered}/${draw}`)).toEqual(["4/1", "4/2", "12/1", "12/2"]);
    for (const { offered, carried, gain, parcelFares, breakEvenFare, extraKmPerParcel, ...row } of rows) {
      expect([carried > 0, carried <= offered, gain >= 0, gain <= parcelFares + EPSILON]).not.toContain(false);
      expect(breakEvenFare).toBeCloseTo((parcelFares - gain) / carried, 9);
      // A km costs 1 and takes a minute, and a parcel has two stops of 3.
      expect(breakEvenFare).toBeCloseTo(extraKmPerParcel, 6);
      expect(row.extraMinutesPerParcel).toBeCloseTo(2 * 3 + extraKmPerParcel, 6);
      expect(row.kmSaved).toBeCloseTo(row.vanKm - row.extraKm, 9);
    }
    expect(checkPlan(example.instance, example.plan)).toMatchObject({ feasible: true, profit: rows[0].sharedProfit });
  });

  it("finds no gain without parcels, or from worthless ones", async () => {
    const { rows, answer } = await study(log(rides), { ...QUICK, volumes: [0, 12], rules: WORTHLESS });
    for (const { gain, extraKm } of rows) expect([gain, extraKm]).toEqual([expect.closeTo(0, 9), expect.closeTo(0, 9)]);
    expect(rows[0]).toMatchObject({ carried: 0, breakEvenFare: null, vans: 0, vanKm: 0 });
    expect(answer.length).toBeGreaterThan(1);
  });
});

describe("a day that can be worked out by hand", () => {
  // The ride goes from 0 to 10. The parcel goes from 0 to 13, so the car drives 3 km further, and a van drives 13.
  const day = sketch({
    passengers: [{ from: [0, 0], to: [10, 0], at: 600 }],
    parcels: [{ from: [0, 0], to: [13, 0] }],
    vehicles: [{ start: [0, 0] }],
  });
  const once = { draws: 1, iterations: 200 };

  it("gives those figures, and says them", async () => {
    const { rows, answer, assumptions } = await study(day, { ...once, rules: { speed: 60 } });
    const fare = 5 + 13;
    const expected = { parcelFares: fare, gain: fare - 3, breakEvenFare: 3, extraKm: 3, vanKm: 13, kmSaved: 10 };
    for (const [key, value] of Object.entries({ ...expected, vans: 1, extraMinutesPerParcel: 3 + 2 * 3 }))
      expect(rows[0][key], key).toBeCloseTo(value, 9);
    expect(answer.join(" ")).toMatch(/ 3\.00 .* 3\.0 km and 9 working minutes.* 15\.00.*1 van .*13 km.*10 km \(77%\)/);
    const sources = Object.fromEntries(assumptions.map(({ subject, source }) => [subject, source]));
    expect(sources).toMatchObject({
      Rides: "from the log",
      Speed: "given",
      Fleet: "given",
      Shifts: "made up",
    });
  });

  it("carries a required parcel at a loss, and refuses one that cannot be carried", async () => {
    const rules = { ...WORTHLESS, requiredParcels: true };
    const { rows } = await study(day, { ...once, rules });
    expect(rows[0]).toMatchObject({ carried: 1, parcelFares: 0, gain: expect.closeTo(-3, 9) });
    await expect(study(day, { ...once, rules: { ...rules, capacity: 0.5 } })).rejects.toThrow(NoPlan);
  });
});

it("makes up parcels that go as far as the rides, in working hours, and copy no ride", () => {
  const rides = log(200);
  const meanKm = (trips) => trips.reduce((sum, { from, to }) => sum + distance(rides, from, to), 0) / trips.length;
  const draw = (options, number = 1) => drawParcels(termsOf(rides, options), options, number);
  const parcels = draw({ volumes: [600] });
  expect(meanKm(parcels) / meanKm(rides.passengers)).toBeCloseTo(1, 1);
  expect(meanKm(draw({ volumes: [600], parcelKm: 6 })) / 6).toBeCloseTo(1, 1);
  for (const { from, to, pickupWindow, deliveryWindow } of parcels) {
    expect(Math.abs(pickupWindow.earliest - 13 * 60)).toBeLessThanOrEqual(4 * 60);
    expect(deliveryWindow.latest - pickupWindow.earliest).toBe(240);
    expect(rides.passengers.some((ride) => ride.from === from && ride.to === to)).toBe(false);
  }
  expect(draw({ volumes: [5] })).toEqual(parcels.slice(0, 5));
  expect(draw({ volumes: [5] }, 2)).not.toEqual(parcels.slice(0, 5));
});

it("offers a quarter, half and all of the user's own parcels, at their own fares", async () => {
  const day = town(20, { parcels: 8, vehicles: 0 });
  const { volumes, example } = await study(day, { draws: 1, iterations: 300, replay: false });
  expect(volumes.map(({ offered }) => offered)).toEqual([2, 4, 8]);
  const fares = day.parcels.reduce((sum, parcel) => sum + parcelRevenue(day, parcel), 0);
  expect([volumes[2].carried.mean, volumes[2].parcelFares.mean]).toEqual([8, expect.closeTo(fares, 9)]);
  expect(example.instance.parcels).toHaveLength(8);
});

it("has cars to spare, and says how many a fleet that is too small needs", async () => {
  const sizeWith = async (options) => (await study(log(30), { ...QUICK, volumes: [0], draws: 1, ...options })).vehicles;
  const fewest = await sizeWith({ spare: 0 });
  expect([await sizeWith({}), await sizeWith({ vehicles: 40 })]).toEqual([Math.ceil(1.15 * fewest), 40]);
  await expect(sizeWith({ vehicles: 1 })).rejects.toThrow(`give at least ${fewest} vehicles`);
});

it("gives the finished rows when it is stopped, as they are in the whole study", async () => {
  const stoppedAt = (isDue) => {
    const controller = new AbortController();
    const onProgress = (progress) => isDue(progress) && controller.abort();
    return study(log(30), { ...QUICK, signal: controller.signal, onProgress });
  };
  const [whole, half] = [await study(log(30), QUICK), await stoppedAt(({ rowsDone }) => rowsDone === 2)];
  expect(half.rows).toEqual(whole.rows.filter(({ draw }) => draw === 1));
  expect(half.warnings[0]).toContain("2 of its 4");
  expect(half.warnings[1]).toContain("one draw has no range");
  expect(await stoppedAt(() => true)).toMatchObject({
    rows: [],
    example: null,
    answer: [expect.stringMatching(/stopped/)],
  });
  expect(structuredClone(whole)).toEqual(whole);
});

it.each([
  [log(0), {}, "there are no rides"],
  [log(1), {}, "too few rides"],
  [log(4), { volumes: [1.5] }, "volumes: must be whole"],
  [log(4), { parcelHours: { earliest: 600, latest: 500 } }, "parcelHours: must lie in order"],
  [town(4), { volumes: [3] }, "volumes: only 2 are listed"],
  [town(4), { dueWithin: 60 }, "dueWithin: is for made-up parcels"],
])("refuses bad input, case %#", async (day, options, message) => {
  const error = await study(day, options).catch((thrown) => thrown);
  expect([error instanceof InputError, error.message]).toEqual([true, expect.stringContaining(message)]);
});

it("blames the time limit, not the fleet, when that leaves no plan", async () => {
  await expect(study(log(3000), { timeLimit: 1e-9 })).rejects.toThrow("allow more time");
});

/** On a clock that stands still until the rows begin, and then takes `tick` milliseconds each time it is read. */
function studyAgainstClock(tick) {
  let [now, pace] = [0, 0];
  const clock = vi.spyOn(performance, "now").mockImplementation(() => {
    now += pace;
    return now;
  });
  onTestFinished(() => clock.mockRestore());
  const onProgress = ({ phase }) => {
    if (phase === "parcels") pace = tick;
  };
  return study(log(30), { volumes: [12], draws: 1, iterations: 4000, timeLimit: 1, onProgress });
}

it("gives no row, rather than one that carries nothing, where the time limit leaves no search", async () => {
  expect(await studyAgainstClock(500)).toMatchObject({ rows: [], answer: [expect.stringMatching(/stopped/)] });
});

it("warns where the time limit has cut a row's search short, and only there", async () => {
  const warning = expect.stringContaining("time limit cut");
  const [hurried, calm] = [await studyAgainstClock(1.5), await studyAgainstClock(0)];
  expect(hurried.warnings).toEqual(
    expect.arrayContaining([warning, expect.stringMatching(/plain dispatcher|ended before/)]),
  );
  expect(calm.warnings).not.toContainEqual(warning);
  expect(calm.withoutForesight.policy).toBe("search");
});

it("gives no figures for vans from only some of a volume's draws", () => {
  const [volume] = volumesOf([
    { offered: 9, carried: 0, vans: 0, vanKm: 0, kmSaved: 0 },
    { offered: 9, carried: 8, vans: null, vanKm: null, kmSaved: null },
  ]);
  expect(volume).toMatchObject({ carried: { mean: 4 }, vans: null, vanKm: null, kmSaved: null });
});
