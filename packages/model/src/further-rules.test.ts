import { between, planOf, sketch } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import {
  allStops,
  assertHonoured,
  CARRIAGE_NAMES,
  checkPlan,
  describeViolation,
  findFaults,
  formatPath,
  furtherRulesOf,
  keepPlan,
  visitOf,
  withOverrides,
} from "./index.js";

const messages = (instance, plan) =>
  checkPlan(instance, plan).violations.map((one) => describeViolation(instance, one));
const ride = { from: [10, 0], to: [20, 0] };
const parcel = { from: [10, 0], to: [14, 0] };

describe("carriage", () => {
  const KEEPS = {
    free: () => true,
    apart: (word) => word.split("r").every((run) => run.split("P").length === run.split("D").length),
    dedicated: (word) => !word.includes("r") || !word.includes("P"),
    across: (word) => /^(?:r|PrD)*$/.test(word),
    attached: (word) => /^(?:r|PrD|rPD|PDr)*$/.test(word),
  };
  const here = { from: [0, 0], to: [0, 0] };
  const crowd = sketch({
    passengers: Array(9).fill({ ...here, window: between(0, 1440), optional: true }),
    parcels: Array(4).fill(here),
  });
  function* words(word, aboard, left) {
    if (aboard === 0) yield word;
    if (left > aboard) yield* words(`${word}r`, aboard, left - 1);
    if (left > aboard + 1) yield* words(`${word}P`, aboard + 1, left - 1);
    if (aboard > 0) yield* words(`${word}D`, aboard - 1, left - 1);
  }
  const spell = (word) => {
    const counts = { r: 0, P: 0, D: 0 };
    return [...word].map((letter) => `${letter.toLowerCase()}${counts[letter]++}`).join(" ");
  };

  it.each(CARRIAGE_NAMES)("%s allows just the routes of its definition, up to nine stops", (carriage) => {
    const all = [...words("", 0, 9)];
    // The Motzkin numbers up to the ninth.
    expect(all).toHaveLength(1 + 1 + 2 + 4 + 9 + 21 + 51 + 127 + 323 + 835);
    const allowed = all.filter((word) => checkPlan({ ...crowd, carriage }, planOf(spell(word))).feasible);
    expect(allowed).toEqual(all.filter(KEEPS[carriage]));
  });

  it("lists no rule before one that is stricter", () => {
    const all = [...words("", 0, 6)];
    const isStricter = (a, b) => all.filter(KEEPS[a]).every(KEEPS[b]);
    const misplaced = CARRIAGE_NAMES.filter((a, at) => CARRIAGE_NAMES.slice(0, at).some((b) => isStricter(a, b)));
    expect(misplaced).toEqual([]);
  });

  it("names the stop, or the unfinished block", () => {
    expect(messages({ ...crowd, carriage: "apart" }, planOf("p0 r0 d0"))).toEqual([
      "routes[0].stops[1]: passenger r0 on vehicle v0 breaks the carriage rule apart: no parcel is aboard during a ride",
    ]);
    expect(checkPlan({ ...crowd, carriage: "attached" }, planOf("p0 d0")).violations).toEqual([
      { type: "carriage-unfinished", route: 0, vehicle: 0 },
    ]);
  });
});

describe("an end", () => {
  const home = (vehicle) => sketch({ passengers: [ride], vehicles: [{ end: [0, 0], ...vehicle }, { end: [9, 9] }] });

  it("is paid for and timed, but not by an idle vehicle", () => {
    const { profit, routes } = checkPlan(home(), planOf("r0", ""));
    // The fare is 10 + 2 × 10; it drives 10 out, 10 with the passenger and 20 back.
    expect(profit).toBe(30 - 40);
    expect(routes).toMatchObject([{ departure: 90, end: 100 + 5 + 10 + 5 + 20, kmToEnd: 20 }]);
  });

  it("lies inside the shift and the window", () => {
    const { violations } = checkPlan(home({ maxDuration: 49, window: between(0, 138) }), planOf("r0"));
    expect(violations).toMatchObject([
      { type: "ends-late", excess: 2 },
      { type: "shift-too-long", excess: 1 },
    ]);
  });

  it("needs a road", () => {
    const instance = home();
    const distances = instance.locations.map((_, from) => instance.locations.map(() => (from === 1 ? Infinity : 1)));
    expect(messages({ ...instance, travel: { metric: "matrix", speed: 60, distances } }, planOf("r0"))).toEqual([
      "routes[0]: no road takes vehicle v0 from its last stop to its end",
    ]);
  });
});

it("lets an optional ride go unpaid, and misses a required parcel", () => {
  const instance = sketch({ passengers: [{ ...ride, optional: true }], parcels: [{ ...parcel, required: true }] });
  expect(checkPlan(instance, planOf("p0 d0"))).toMatchObject({ feasible: true, profit: 5 + 4 - 14, turnedDown: [0] });
  expect(messages(instance, planOf("r0"))).toEqual(["parcel p0 is required, and not carried"]);
});

it("takes each end's own service time before the request's, and that before the instance's", () => {
  const plain = sketch({ passengers: [ride], parcels: [parcel] });
  const instance = sketch({
    passengers: [{ ...ride, deliveryServiceTime: 1 }],
    parcels: [{ ...parcel, serviceTime: 2, pickupServiceTime: 20 }],
  });
  const durations = (of) => allStops(of).map((stop) => visitOf(of, stop).duration);
  const trip = durations(plain)[0] - 2 * 5;
  expect(durations(instance)).toEqual([5 + 1 + trip, 20, 2]);
  expect(furtherRulesOf(instance)).toEqual(["service-times"]);
  const overridden = withOverrides(instance, { passengerServiceTime: 3, parcelServiceTime: 4 });
  expect(durations(overridden)).toEqual([3 + 3 + trip, 4, 4]);
  const [fault] = findFaults(sketch({ parcels: [{ ...parcel, deliveryServiceTime: -1 }] }));
  expect(fault.path).toEqual(["parcels", 0, "deliveryServiceTime"]);
});

it("takes a request's own service time at both its ends", () => {
  const instance = sketch({ passengers: [{ ...ride, serviceTime: 1 }], parcels: [{ ...parcel, serviceTime: 0 }] });
  const [{ stops }] = checkPlan(instance, planOf("p0 r0 d0")).routes;
  expect(stops.map(({ start, end }) => end - start)).toEqual([0, 1 + 10 + 1, 0]);
});

describe("a fixed vehicle", () => {
  const two = sketch({ passengers: [{ ...ride, optional: true }], parcels: [parcel, parcel], vehicles: [{}, {}] });

  it("comes from keeping a plan, with the duty to serve", () => {
    const kept = keepPlan(two, planOf("p1 d1", "r0"));
    expect(messages(kept, planOf("p0 p1 d0 d1", "r0"))).toEqual([]);
    expect(messages(kept, planOf("r0"))).toEqual([
      "routes[0].stops[0]: passenger r0 is fixed to vehicle v1, and not to vehicle v0",
      "parcel p1 is required, and not carried",
    ]);
    expect(messages(kept, planOf("p1 d1"))).toEqual(["passenger r0 is not served"]);
  });

  it("cannot come from a plan that serves a request twice", () => {
    expect(() => keepPlan(two, planOf("r0", "r0"), "old.json")).toThrow(/old\.json.*r0 is served twice/s);
  });

  it("cannot be cut from the fleet", () => {
    expect(() => withOverrides(keepPlan(two, planOf("", "r0")), { vehicles: 1 })).toThrow(
      "passenger r0 is fixed to vehicle v1, which is not among the first 1",
    );
  });
});

it("switches each rule on and off by overrides, and has a method refuse those it does not know", () => {
  const plain = sketch({ passengers: [ride], parcels: [parcel] });
  const on = { carriage: "apart", returns: true, optionalRides: true, requiredParcels: true, parcelServiceTime: 1 };
  const off = { carriage: "free", returns: false, optionalRides: false, requiredParcels: false, parcelServiceTime: 5 };
  const ruled = withOverrides(plain, on);
  expect(furtherRulesOf(ruled)).toEqual(["carriage", "ends", "optional-rides", "required-parcels", "service-times"]);
  expect(furtherRulesOf(withOverrides(ruled, off))).toEqual([]);
  expect(() => assertHonoured(ruled, "this", ["ends", "required-parcels", "service-times"])).toThrow(
    "this cannot honour a carriage rule, or optional rides",
  );
});

it("finds faults in the further rules' fields", () => {
  const instance = sketch({ carriage: "beside", passengers: [{ ...ride, vehicle: 1, serviceTime: -1 }] });
  const faults = findFaults({ ...instance, vehicles: [{ ...instance.vehicles[0], end: 3 }] });
  expect(faults.map(({ path }) => formatPath(path))).toEqual([
    "carriage",
    "passengers[0].serviceTime",
    "passengers[0].vehicle",
    "vehicles[0].end",
  ]);
});

describe("a ride's own minutes and kilometres", () => {
  it.each([
    [{ minutes: 3, km: 14 }, 3, 14],
    [{ minutes: 0 }, 0, 10],
    [{ km: 0 }, 10, 0],
  ])("each replace the metric's: %o", (own, minutes, km) => {
    const instance = sketch({ passengers: [{ ...ride, ...own }] });
    const { profit, breakdown, routes } = checkPlan(instance, planOf("r0"));
    expect(routes[0].end).toBe(100 + 5 + minutes + 5);
    expect([breakdown.rideKm, profit]).toEqual([km, 10 + 2 * km - km - 10]);
    expect(visitOf(instance, { kind: "passenger", request: 0 }).revenue).toBe(10 + 2 * km - km);
    expect(furtherRulesOf(instance)).toEqual(["own-trips"]);
  });

  it("must not be negative, and together stand in for a missing road", () => {
    const distances = [0, 1, 2].map((from) => [0, 1, 2].map((to) => (from === 0 && to === 1 ? Infinity : 1)));
    const faultsWith = (own) =>
      findFaults(sketch({ travel: { metric: "matrix", speed: 60, distances }, passengers: [{ ...ride, ...own }] })).map(
        ({ path }) => formatPath(path),
      );
    expect(faultsWith({ minutes: -1, km: Number.NaN })).toEqual(["passengers[0].minutes", "passengers[0].km"]);
    expect(faultsWith({ minutes: 3 })).toEqual(["passengers[0]"]);
    expect(faultsWith({ minutes: 3, km: 2 })).toEqual([]);
  });
});
