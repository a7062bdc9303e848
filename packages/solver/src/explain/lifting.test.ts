import { checkPlan, withOverrides } from "@sarp/model";
import { between, bruteForce, planOf, sampleInstances, sketch, withClosedRoads, withFurtherRules } from "@sarp/testkit";
import { expect, it } from "vitest";
import { explainLeftOut, explainTurnedDown, fleetNeeds, solve } from "../index.js";

// A reason is true if the request fits nowhere as things are, and fits once the rules that its message names are lifted.

const [ALWAYS, LONG] = [between(-1e6, 1e6), 1e7];
const listOf = (kind) => (kind === "passenger" ? "passengers" : "parcels");
const changed = (instance, list, change, only) => ({
  ...instance,
  [list]: instance[list].map((item, index) => ((only ?? index) === index ? { ...item, ...change(item) } : item)),
});
const onVehicles = (change) => (instance) => changed(instance, "vehicles", change);
const opened = (rows) => rows?.map((row) => row.map((value) => (value === Infinity ? 1 : value)));
const noWindows = () => ({ window: ALWAYS, pickupWindow: ALWAYS, deliveryWindow: ALWAYS });

const LIFT = {
  ownWindows: (instance, { kind, request }) => changed(instance, listOf(kind), noWindows, request),
  allWindows: (instance) => changed(changed(instance, "passengers", noWindows), "parcels", noWindows),
  shift: onVehicles(() => ({ maxDuration: LONG })),
  hours: onVehicles(({ window }) => ({ window: between(window.earliest, LONG) })),
  capacity: onVehicles(() => ({ capacity: undefined })),
  carriage: (instance) => ({ ...instance, carriage: "free" }),
  roads: ({ travel, ...rest }) => ({
    ...rest,
    travel: { ...travel, distances: opened(travel.distances), durations: opened(travel.durations) },
  }),
};
const ALL_BUT_ROADS = ["allWindows", "shift", "hours", "capacity", "carriage"];
const lifted = (instance, stop, rules) => rules.reduce((some, rule) => LIFT[rule](some, stop), instance);

const NAMED_BY = {
  ownWindows: /its windows?\b|reach/,
  allWindows: /breaks a window/,
  shift: /longest shift|a shift|vehicle's shift|the shift of/,
  hours: /working hours|a shift|vehicle's shift|the shift of/,
  capacity: /capacity|holds? size/,
  roads: /lacks a road/,
};
const namedIn = (message) =>
  Object.keys(NAMED_BY).filter((rule) => NAMED_BY[rule].test(message.replace(/^unreachable/, "")));

/** The profit of the plan at each place for a request that the checker passes. */
function profitsWith(instance, plan, stop) {
  return [...instance.vehicles.keys()].flatMap((vehicle) => {
    const others = plan.routes.filter((route) => route.vehicle !== vehicle);
    const { stops = [] } = plan.routes.find((route) => route.vehicle === vehicle) ?? {};
    const gaps = [...stops.keys(), stops.length];
    const tries = gaps.flatMap((gap) => {
      const once = stops.toSpliced(gap, 0, stop);
      if (stop.kind === "passenger") return [once];
      return gaps.slice(gap).map((later) => once.toSpliced(later + 1, 0, { ...stop, kind: "delivery" }));
    });
    return tries
      .map((tried) => checkPlan(instance, { routes: [...others, { vehicle, stops: tried }] }))
      .filter(({ violations }) => !violations.some((violation) => "route" in violation))
      .map(({ profit }) => profit);
  });
}

const NO_PLAN = { routes: [] };
const fits = (instance, plan, stop, rules) => profitsWith(lifted(instance, stop, rules), plan, stop).length > 0;

function days(count, seed) {
  return sampleInstances({ passengers: 2, parcels: 2, vehicles: 2 }, count, seed).map((sample, index) => {
    const ruled = index % 3 ? withFurtherRules(sample, index) : sample;
    const instance = index % 4 ? ruled : changed(ruled, "vehicles", () => ({ maxDuration: 30, capacity: 1 }));
    return instance.travel.metric === "matrix" && index % 2 ? withClosedRoads(instance, index) : instance;
  });
}

const allOptional = (instance) => withOverrides(instance, { optionalRides: true, requiredParcels: false });
const requiring = (instance, { kind, request }) =>
  changed(allOptional(instance), listOf(kind), () => ({ optional: false, required: true }), request);

/** By direct legs, unless the roads are such that the request needs other stops on its way. */
function expectLiftingToHelp(instance, stop, rules, message) {
  const fitsAlone = (some) => fits(instance, NO_PLAN, stop, [...some, "carriage"]);
  if (!fitsAlone(["ownWindows", "shift", "hours"])) return;
  expect(fitsAlone(rules), message).toBe(true);
  for (const rule of rules) expect(fitsAlone(rules.filter((other) => other !== rule)), message).toBe(false);
}

it("leaves a request out for the reason that it gives", async () => {
  const seen = new Set();
  for (const [index, instance] of days(400, 7).map(allOptional).entries()) {
    const plan = index % 5 ? await solve(instance, { iterations: 0 }) : NO_PLAN;
    const leftOut = [
      ...explainLeftOut(instance, plan).map((one) => ({ kind: "pickup", ...one })),
      ...explainTurnedDown(instance, plan).map((one) => ({ kind: "passenger", ...one })),
    ];
    for (const { kind, request, reason, gain, message } of leftOut) {
      seen.add(reason);
      const stop = { kind, request };
      const fitsWithout = (...rules) => fits(instance, plan, stop, rules);
      const profits = profitsWith(instance, plan, stop);
      expect(profits.length > 0, message).toBe(reason === "unprofitable" || reason === "overlooked");
      if (gain !== null) expect(gain).toBeCloseTo(Math.max(...profits) - checkPlan(instance, plan).profit, 6);
      if (reason === "carriage") expect(fitsWithout("carriage")).toBe(true);
      if (reason === "too-big") expect(fitsWithout("allWindows", "shift", "hours", "carriage")).toBe(false);
      if (reason === "no-room") {
        expect([fitsWithout("carriage"), fitsWithout(...namedIn(message), "carriage")], message).toEqual([false, true]);
        expect(fitsWithout(...ALL_BUT_ROADS)).toBe(true);
      }
      if (reason === "no-road") {
        expect(fitsWithout("allWindows", "shift", "hours", "carriage")).toBe(false);
        expect(fitsWithout(...ALL_BUT_ROADS, "roads")).toBe(true);
      }
      if (reason === "unreachable" || reason === "no-shift") {
        expectLiftingToHelp(instance, stop, namedIn(message), message);
        expect(bruteForce(requiring(instance, stop)), message).toBe(null);
      }
    }
  }
  expect([...seen].sort().join(" ")).toBe(
    "carriage no-road no-room no-shift overlooked too-big unprofitable unreachable",
  );
});

it("has no plan for the cause that it gives", async () => {
  const seen = new Set();
  for (const [index, day] of days(300, 8).entries()) {
    const instance = index % 2 ? day : withOverrides(day, { requiredParcels: true });
    const { causes = [] } = await solve(instance, { iterations: 0 });
    for (const { type, passengers, parcels, message } of causes) {
      if (type !== "unreachable" && type !== "no-shift") continue;
      const stop = parcels ? { kind: "pickup", request: parcels[0] } : { kind: "passenger", request: passengers[0] };
      const fitsWithout = (...rules) => fits(instance, NO_PLAN, stop, [...rules, "carriage"]);
      const rules = /no road takes|want of a road/.test(message) ? ["roads"] : namedIn(message);
      seen.add(`${stop.kind} ${rules[0]}`);
      expect(bruteForce(requiring(instance, stop)), message).toBe(null);
      if (rules[0] === "roads" || rules[0] === "capacity") {
        expect(fitsWithout("ownWindows", "shift", "hours"), message).toBe(false);
        if (rules[0] === "roads") expect(fitsWithout("ownWindows", "shift", "hours", "roads"), message).toBe(true);
      } else if (instance.travel.metric === "euclidean") expect(fitsWithout(...rules), message).toBe(true);
    }
  }
  for (const kind of ["passenger", "pickup"])
    for (const rule of ["ownWindows", "shift"]) expect(seen).toContain(`${kind} ${rule}`);
  expect(seen).toContain("pickup capacity");
});

it("blames a short shift, and not windows that last all day", async () => {
  const instance = sketch({ parcels: [{ from: [0, 0], to: [30, 0] }], vehicles: [{ maxDuration: 30 }] });
  expect(explainLeftOut(instance, planOf())[0]).toMatchObject({
    reason: "no-shift",
    message: "no shift: no vehicle can serve it within the longest shift, even with nothing else to do",
  });
});

it("blames a missing road, and not the room in an empty plan", async () => {
  // No road leads to place 0, where the request starts.
  const distances = [0, 1, 2].map((from) => [from === 0 ? 0 : Infinity, 1, 1]);
  const [travel, trip] = [{ metric: "matrix", speed: 60, distances }, [{ from: [0, 0], to: [1, 0] }]];
  const [parcel, ride] = [sketch({ travel, parcels: trip }), sketch({ travel, passengers: trip })];
  const causeIn = async (instance) => (await solve(instance, { iterations: 0 })).causes[0].message;
  expect(explainLeftOut(parcel, planOf())[0].reason).toBe("no-road");
  expect(await causeIn(ride)).toBe("no road takes any vehicle to passenger r0");
  expect(await causeIn(withOverrides(parcel, { requiredParcels: true }))).toMatch(/for want of a road$/);
});

it("never bounds the fleet above what works by way of shortcuts", () => {
  let bySomeShortcut = 0;
  for (const sample of sampleInstances({ passengers: 3, parcels: 1, vehicles: 1 }, 150, 9)) {
    const [parcel] = sample.parcels;
    if (sample.travel.metric !== "matrix" || !parcel) continue;
    // Every leg is slow but those to and from the parcel's stops.
    const isQuick = (place) => place === parcel.from || place === parcel.to;
    const durations = sample.travel.distances.map((row, from) =>
      row.map((km, to) => (isQuick(from) || isQuick(to) ? 1 : 20 + km)),
    );
    const day = { ...sample, travel: { ...sample.travel, durations } };
    const instance = lifted(day, { kind: "pickup", request: 0 }, ["ownWindows", "shift", "hours", "capacity"]);
    if (bruteForce(instance) === null) continue;
    expect(fleetNeeds(instance).fewestVehicles).toBeLessThanOrEqual(1);
    bySomeShortcut += Number(fleetNeeds({ ...instance, parcels: [] }).fewestVehicles > 1);
  }
  expect(bySomeShortcut).toBeGreaterThan(0);
});
