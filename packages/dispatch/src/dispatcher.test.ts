import { InputError } from "@sarp/model";
import { between, sketch } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { Dispatcher, insertionPolicy, searchPolicy } from "./index.js";

// A km takes a minute and costs 1, a stop takes five minutes, a ride pays 10 + 2 a km, and a parcel 5 + 1 a km.
const at = (x) => ({ x, y: 0 });
const ride = (id, from, to, earliest, latest = earliest) => ({
  kind: "passenger",
  id,
  from: at(from),
  to: at(to),
  window: between(earliest, latest),
});
const parcel = (id, from, to, more = {}) => ({
  kind: "parcel",
  id,
  from: at(from),
  to: at(to),
  pickupWindow: between(0, 600),
  deliveryWindow: between(0, 600),
  size: 1,
  ...more,
});
const routesOf = (dispatcher) =>
  dispatcher.plan().routes.map(({ vehicleId, stops }) => `${vehicleId}: ${stops.map(({ id }) => id).join(" ")}`);

describe.each([
  ["insertion", insertionPolicy],
  ["search", searchPolicy],
])("a dispatcher with the policy %s", (_, policy) => {
  const open = (day = {}) => new Dispatcher(sketch(day), { policy: policy() });

  it("accepts what it can reach in time and what pays, and nothing else", async () => {
    const dispatcher = open();
    dispatcher.advanceTo(95);
    expect(await dispatcher.book(ride("too far", 6, 10, 100))).toBe(false);
    // It earns 10 + 1 × 1, and the way there costs 12.
    expect(await dispatcher.book(ride("a loss", 12, 13, 200))).toBe(false);
    expect(await dispatcher.book(ride("just in time", 5, 15, 100))).toBe(true);
    expect(dispatcher.plan()).toMatchObject({ feasible: true, profit: 10 + 10 - 5, turnedDown: [0, 1] });
  });

  it("keeps a vehicle open to other work until it must set off, and no longer", async () => {
    const [early, late] = [open(), open()];
    for (const dispatcher of [early, late]) await dispatcher.book(ride("first", 8, 20, 100, 130));
    expect(early.plan().routes[0].stops[0].setsOff).toBe(100 - 8);
    early.advanceTo(92);
    late.advanceTo(93);
    const hail = ride("hail", 0, 4, 92, 95);
    expect([await early.book(hail), await late.book(hail)]).toEqual([true, false]);
    expect([routesOf(early), routesOf(late)]).toEqual([["v0: hail first"], ["v0: first"]]);
  });

  it("cancels a request until a vehicle has set off for it", async () => {
    const dispatcher = open();
    await dispatcher.bookAll([ride("a", 2, 10, 100), ride("b", 10, 20, 200), ride("c", 900, 901, 5)]);
    dispatcher.advanceTo(99);
    expect(["a", "b", "b", "c"].map((id) => dispatcher.cancel("passenger", id))).toEqual([false, true, true, true]);
    expect(routesOf(dispatcher)).toEqual(["v0: a"]);
    expect(await dispatcher.book(ride("in its place", 10, 30, 200))).toBe(true);
    expect(() => dispatcher.cancel("parcel", "a")).toThrow("no parcel a has been booked");
  });

  it("does not cancel the ride that a promised parcel needs", async () => {
    const dispatcher = open({ carriage: "across" });
    expect(await dispatcher.bookAll([ride("r", 2, 10, 100), parcel("p", 1, 11)])).toEqual([true, true]);
    expect(dispatcher.cancel("passenger", "r")).toBe(false);
    expect([dispatcher.cancel("parcel", "p"), dispatcher.cancel("passenger", "r")]).toEqual([true, true]);
    expect(routesOf(dispatcher)).toEqual([]);
  });

  it("sends a vehicle to its end at the last moment, after which it takes nothing", async () => {
    const dispatcher = open({ vehicles: [{ end: [0, 0], maxDuration: 200 }] });
    await dispatcher.book(ride("a", 0, 10, 100));
    expect(dispatcher.plan().routes[0]).toMatchObject({ departure: 100, setsOffForEnd: 300 - 10 });
    dispatcher.advanceTo(291);
    expect(await dispatcher.book({ ...parcel("p", 10, 0), serviceTime: 0, fare: 99 })).toBe(false);
  });
});

it("moves a promised ride to another vehicle to make room, which plain insertion does not", async () => {
  const outcomes = [insertionPolicy(), searchPolicy()].map(async (policy) => {
    const dispatcher = new Dispatcher(sketch({ vehicles: [{}, { start: [9, 0] }] }), { policy });
    await dispatcher.book(ride("a", 4, 20, 100));
    dispatcher.advanceTo(90);
    await dispatcher.book(ride("b", -2, -20, 92));
    return routesOf(dispatcher);
  });
  expect(await Promise.all(outcomes)).toEqual([["v0: a"], ["v0: b", "v1: a"]]);
});

describe("a policy of one's own", () => {
  const appendToFirst = ({ offered, vehicles }) => [{ vehicle: 0, stops: [...vehicles[0].ahead, ...offered] }];

  it("is shown only what has been booked, and may make a vehicle wait", async () => {
    const seen = [];
    const policy = async (decision) => {
      seen.push([decision.now, decision.instance.passengers.map(({ id }) => id), decision.plan().routes.length]);
      return [{ ...appendToFirst(decision)[0], waitsUntil: 104 }];
    };
    const dispatcher = new Dispatcher(sketch({}), { policy, now: 7 });
    await dispatcher.book(ride("a", 2, 10, 100, 110));
    dispatcher.advanceTo(30);
    await dispatcher.book(ride("b", 10, 20, 200));
    expect(seen).toEqual([
      [7, ["a"], 0],
      [30, ["a", "b"], 1],
    ]);
    expect(dispatcher.plan().routes[0].stops[0]).toMatchObject({ setsOff: 104, start: 106 });
  });

  const [a, b] = [0, 1].map((request) => ({ kind: "passenger", request }));
  it.each([
    [[{ vehicle: 0, stops: [b] }], "passenger a was accepted, and is left out"],
    [[{ vehicle: 1, stops: [a] }], "passenger a is neither on offer nor ahead of a vehicle that gets orders"],
    [[{ vehicle: 0, stops: [b, a] }], "reaches passenger a 130 min late"],
    [[{ vehicle: 0, stops: [a, b, b] }], "passenger b is served twice"],
    [[{ vehicle: 0, stops: [a], waitsUntil: 99 }], "reaches passenger a 1 min late"],
    [[{ vehicle: 2, stops: [] }], "there is no vehicle 2"],
    [undefined, "a list of orders"],
    [[{ vehicle: 0 }], "a list of orders"],
    [[{ vehicle: 0, stops: [a], waitsUntil: Number.NaN }], "a list of orders"],
  ])("cannot break a rule or a promise: %j", async (orders, fault) => {
    const policy = (decision) => (decision.now === 0 ? appendToFirst(decision) : orders);
    const dispatcher = new Dispatcher(sketch({ vehicles: [{}, {}] }), { policy });
    await dispatcher.book(ride("a", 2, 10, 100));
    dispatcher.advanceTo(1);
    await expect(dispatcher.book(ride("b", 10, 16, 200))).rejects.toThrow(fault);
    expect(routesOf(dispatcher)).toEqual(["v0: a"]);
  });
});

it("refuses a bad call by name, and is none the worse for it", async () => {
  const dispatcher = new Dispatcher(sketch({}), { now: 50 });
  const good = ride("a", 2, 10, 100);
  await expect(dispatcher.bookAll([good, ride("b", 2, 10, 100, 90)])).rejects.toThrow(
    "passenger b: window: the window ends at 90, before it starts at 100",
  );
  await expect(dispatcher.book({ ...good, to: at(Number.NaN) })).rejects.toThrow("passenger a: x: must be a number");
  await expect(dispatcher.book({ ...good, window: undefined })).rejects.toThrow("passenger a: window: is missing");
  expect(dispatcher.instance.passengers).toEqual([]);
  const booking = dispatcher.book(good);
  expect(() => dispatcher.advanceTo(60)).toThrow("a decision is under way");
  expect(await booking).toBe(true);
  await expect(dispatcher.book(good)).rejects.toThrow("passenger a: this id has been booked before");
  expect(() => dispatcher.advanceTo(49)).toThrow(InputError);
});
