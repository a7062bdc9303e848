import { checkPlan, requestOf } from "@sarp/model";
import { solve } from "@sarp/solver";
import { between, bruteForce, sampleInstances, sketch, town, withClosedRoads, withFurtherRules } from "@sarp/testkit";
import seedrandom from "seedrandom";
import { describe, expect, it } from "vitest";
import { arrivalsOf, fleetOf } from "./bookings.js";
import { Dispatcher, insertionPolicy, replay, searchPolicy, withAllOptional } from "./index.js";

/** Some requests are known from the start, some long before, some at the last moment and some too late. */
function withBookings(instance, seed) {
  const random = seedrandom(`bookings ${seed}`);
  const book = (request, { earliest, latest }) => {
    const notice = [undefined, 0, 10, 40, 40, 150][Math.floor(6 * random())];
    if (notice === undefined) return request;
    return { ...request, booked: earliest + Math.min(60, latest - earliest) * random() - notice * random() };
  };
  return {
    ...instance,
    passengers: instance.passengers.map((ride) => book(ride, ride.window)),
    parcels: instance.parcels.map((parcel) => book(parcel, parcel.pickupWindow)),
  };
}

const mixedDays = (sizes, count, seed) =>
  sampleInstances(sizes, count, seed).map((instance, index) => {
    const ruled = withFurtherRules(instance, index);
    return withBookings(index % 2 === 0 && ruled.travel.distances ? withClosedRoads(ruled, index) : ruled, index);
  });
const days = [
  ...mixedDays({ passengers: 12, parcels: 8, vehicles: 4 }, 64, 1),
  ...mixedDays({ passengers: 60, parcels: 30, vehicles: 12 }, 6, 2),
];
const stopsOf = ({ routes }) => routes.flatMap(({ vehicle, stops }) => stops.map((stop) => ({ vehicle, ...stop })));

const rolling = async (decision) => {
  const { instance, plan, ordersFor } = decision.remaining();
  return ordersFor(await solve(instance, { initial: plan, iterations: 20 }));
};

describe.each(["search", "insertion"])("a replay by %s, with all rules mixed", (policy) => {
  const optionsFor = (index) => ({
    policy,
    every: [1, 2.5, 15][index % 3],
    seed: index,
    iterations: index % 16 === 0 ? undefined : 6,
  });

  it("drives a day that the checker passes, and sets off for nothing before a decision knows it", async () => {
    let served = 0;
    for (const [index, day] of days.entries()) {
      const { every } = optionsFor(index);
      const driven = await replay(day, optionsFor(index));
      const check = checkPlan(withAllOptional(day), driven);
      expect(check.violations).toEqual([]);
      expect(driven.profit).toBe(check.profit);
      for (const stop of stopsOf(driven)) {
        const { booked = -Infinity } = requestOf(day, stop);
        expect(stop.setsOff).toBeGreaterThanOrEqual(Math.ceil(booked / every - 1e-9) * every);
        served++;
      }
    }
    expect(served).toBeGreaterThan(5 * days.length);
  });

  it("does nothing before some moment that depends on what is booked after it", async () => {
    let compared = 0;
    for (const [index, day] of days.entries()) {
      const moment = 30 + ((37 * index) % 200);
      const isKnown = ({ booked = -Infinity }) => booked <= moment;
      const early = { ...day, passengers: day.passengers.filter(isKnown), parcels: day.parcels.filter(isKnown) };
      const past = async (some) => {
        const driven = await replay(some, optionsFor(index));
        const begun = stopsOf(driven).filter(({ setsOff }) => setsOff <= moment);
        // An answer is for good, so what was booked by the last decision is served in both days or in neither.
        const answered = Math.floor(moment / optionsFor(index).every) * optionsFor(index).every;
        const accepted = stopsOf(driven).filter((stop) => (requestOf(some, stop).booked ?? -Infinity) <= answered);
        return [begun.map(({ request, ...stop }) => stop), accepted.map(({ kind, id }) => kind + id).sort()];
      };
      const whole = await past(day);
      expect(await past(early)).toEqual(whole);
      compared += whole[0].length;
    }
    expect(compared).toBeGreaterThan(2 * days.length);
  });

  it("serves just what it accepted and nobody cancelled, and never takes back a stop that it set off for", async () => {
    let cancelled = 0;
    for (const [index, day] of days.entries()) {
      const random = seedrandom(`cancellations ${index}`);
      const made = policy === "search" ? searchPolicy({ iterations: 10 }) : insertionPolicy();
      const dispatcher = new Dispatcher(fleetOf(day), { policy: made, now: -200 });
      const promised = [];
      for (const { booked, booking } of arrivalsOf(day)) {
        dispatcher.advanceTo(Math.max(dispatcher.now, booked));
        const past = () => stopsOf(dispatcher.plan()).filter(({ setsOff }) => setsOff < dispatcher.now);
        const before = past();
        if (await dispatcher.book(booking)) promised.push(booking);
        const doomed = promised[Math.floor(4 * promised.length * random())];
        if (doomed && dispatcher.cancel(doomed.kind, doomed.id))
          cancelled += promised.splice(promised.indexOf(doomed), 1).length;
        expect(past()).toEqual(before);
      }
      const plan = dispatcher.plan();
      expect(plan.violations).toEqual([]);
      const served = stopsOf(plan).filter(({ kind }) => kind !== "pickup");
      expect(served.map(({ kind, id }) => `${kind === "passenger" ? kind : "parcel"} ${id}`).sort()).toEqual(
        promised.map(({ kind, id }) => `${kind} ${id}`).sort(),
      );
    }
    expect(cancelled).toBeGreaterThan(20);
  });

  it("never earns more than brute force does with hindsight", async () => {
    let matched = 0;
    for (const [index, day] of mixedDays({ passengers: 3, parcels: 2, vehicles: 2 }, 60, 3).entries()) {
      const [{ profit }, best] = [await replay(day, optionsFor(index)), bruteForce(withAllOptional(day))];
      expect(profit).toBeLessThanOrEqual(best + 1e-6);
      matched += +(best > 0 && profit > best - 1e-6);
    }
    expect(matched).toBeGreaterThan(5);
  });
});

it("runs a policy made of solve, with all rules mixed", async () => {
  let served = 0;
  for (const day of days.slice(0, 20)) served += stopsOf(await replay(day, { policy: rolling, every: 20 })).length;
  expect(served).toBeGreaterThan(60);
});

it("shows a policy no place before its request is booked", async () => {
  const day = sketch({ passengers: [90, 50].map((booked) => ({ from: [booked, 1], to: [booked, 2], booked })) });
  const seen = [];
  const policy = ({ now, instance }) => seen.push([now, instance.locations.map(({ x }) => x)]) && [];
  await replay(day, { policy, every: 20 });
  expect(seen).toEqual([
    [60, [0, 50, 50]],
    [100, [0, 50, 50, 90, 90]],
  ]);
});

it("loses nothing to hindsight when all is known from the start", async () => {
  for (const instance of sampleInstances({ passengers: 3, parcels: 2, vehicles: 2 }, 30, 4))
    expect((await replay(instance)).profit).toBeCloseTo(bruteForce(withAllOptional(instance)), 6);
});

describe("the search", () => {
  const hailed = (day) => ({
    ...day,
    passengers: day.passengers.map(({ window: { earliest }, ...ride }) => {
      return { ...ride, window: between(earliest, earliest + 8), booked: earliest };
    }),
    parcels: day.parcels.map((parcel, index) => {
      const booked = 30 + 4 * index;
      return { ...parcel, booked, pickupWindow: between(booked, booked + 90) };
    }),
  });
  const day = hailed(town(200, { parcels: 80, vehicles: 20, minutes: 360 }));

  it("earns more than plain insertion, and the same again from the same seed", async () => {
    const [plain, first, again, other] = [
      await replay(day, { policy: "insertion" }),
      await replay(day),
      await replay(day),
      await replay(day, { seed: 2 }),
    ];
    expect(first.profit).toBeGreaterThan(1.03 * plain.profit);
    expect(again.routes).toEqual(first.routes);
    expect(other.routes).not.toEqual(first.routes);
  });

  it("starts a vehicle whose fixed cost no single request would pay", async () => {
    const dear = { ...day, vehicles: day.vehicles.map((vehicle) => ({ ...vehicle, fixedCost: 50 })) };
    expect((await replay(dear, { policy: "insertion" })).profit).toBe(0);
    expect((await replay(dear)).profit).toBeGreaterThan(1000);
  });

  it("keeps shifts back for the evening", async () => {
    const large = hailed(town(400, { parcels: 0, vehicles: 120, minutes: 900 }));
    const short = {
      ...large,
      vehicles: large.vehicles.map((one) => ({ ...one, window: between(0, 990), maxDuration: 240 })),
    };
    const late = async (policy) => stopsOf(await replay(short, { policy })).filter(({ start }) => start > 660).length;
    expect(await late("search")).toBeGreaterThan(10 + 1.3 * (await late("insertion")));
  });

  it("turns down nothing that pays for the sake of a forecast from a few rides", async () => {
    const thin = hailed(town(8, { parcels: 0, vehicles: 8 }));
    const [searched, plain] = [await replay(thin), await replay(thin, { policy: "insertion" })];
    expect(plain.routes.length).toBeGreaterThan(2);
    expect(searched.turnedDown).toEqual(plain.turnedDown);
  });

  it("stops taking bookings on the signal, and drives what it has promised", async () => {
    const stop = new AbortController();
    const inner = searchPolicy();
    const policy = (decision) => {
      if (decision.now === 200) stop.abort();
      return inner(decision);
    };
    const driven = await replay(day, { policy, signal: stop.signal });
    expect(driven.interruptedAt).toBe(201);
    expect(Math.max(...stopsOf(driven).map((one) => requestOf(day, one).booked))).toBeLessThanOrEqual(200);
    expect(Math.max(...stopsOf(driven).map(({ end }) => end))).toBeGreaterThan(210);
  });
});

it.each([
  [{ every: 0 }, "every: must be at least"],
  [{ policy: "best" }, "policy: must be a function, or one of search, insertion"],
  [{ iterations: -1 }, "iterations: must be a whole number"],
])("refuses %j", async (options, message) => {
  await expect(replay(sketch({}), options)).rejects.toThrow(message);
});
