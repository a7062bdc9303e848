import { expect, it } from "vitest";
import { unbooked } from "./bookings.js";
import { completeLog, FAMILIES, familyMembers, generate } from "./index.js";

const base = { passengers: 200, parcels: 200, lambda: 5, seed: 1 };
const withoutBookings = (instance) => ({
  ...instance,
  passengers: instance.passengers.map(unbooked),
  parcels: instance.parcels.map(unbooked),
});
const noticesOf = (requests) =>
  requests.flatMap(({ booked, window, pickupWindow = window }) =>
    booked === undefined ? [] : pickupWindow.earliest - booked,
  );
const knownOf = (requests) => requests.filter(({ booked }) => booked === undefined).map(({ id }) => id);
const log = { ...generate({ ...base, parcels: 0, bookings: { notice: 7 } }), vehicles: [] };

it.each([
  ["on a square", (options) => generate({ ...base, ...options })],
  ["around a log", (options) => completeLog(log, { ...base, ...options })],
])("adds booking times %s, and changes nothing else", (_, make) => {
  const bookings = { notice: [5, 8], parcelNotice: 20, knownRides: 0.25, knownParcels: 0.1 };
  const made = make({ parcelWindow: 60, bookings });
  expect(withoutBookings(made)).toEqual(make({ parcelWindow: 60 }));
  expect(new Set(noticesOf(made.passengers))).toEqual(new Set([5, 6, 7, 8]));
  expect(noticesOf(made.parcels)).toEqual(Array(180).fill(20));
  expect(knownOf(made.passengers)).toHaveLength(50);

  const more = make({ parcelWindow: 60, bookings: { ...bookings, knownRides: 0.5 } });
  expect(knownOf(more.passengers)).toEqual(expect.arrayContaining(knownOf(made.passengers)));
  expect(made.passengers).toEqual(expect.arrayContaining(more.passengers.filter(({ booked }) => booked !== undefined)));
  expect(more.parcels).toEqual(made.parcels);

  const ruled = make({ rules: { notice: 3, longestWait: 8 } });
  const times = ruled.passengers.map(({ booked, window }) => [booked + 3, window.earliest, window.latest - 8]);
  expect(times).toEqual(made.passengers.map(({ window }) => Array(3).fill(window.earliest)));
  expect(knownOf(ruled.parcels)).toHaveLength(200);
  expect(noticesOf(make({ bookings: { knownRides: 0.9 } }).passengers)).toEqual(Array(20).fill(0));
});

it("books all-day parcels throughout the day, each in time for its delivery", () => {
  const { parcels } = generate({ ...base, rules: { parcelNotice: 240 } });
  const quarters = [0, 1, 2, 3].map(
    (quarter) => parcels.filter(({ booked }) => Math.floor(booked / 300) === quarter).length,
  );
  // The last 240 minutes are to spare, so 200 parcels share 1,200.
  expect(quarters.reduce((sum, count) => sum + count)).toBe(200);
  expect(Math.min(...quarters)).toBeGreaterThan(30);
});

it("keeps a log's own booking times only when asked", () => {
  const rides = (options) => completeLog(log, { ...base, parcels: 0, ...options }).passengers;
  expect(noticesOf(rides({}))).toEqual([]);
  expect(noticesOf(rides({ bookings: { logged: true, knownRides: 0.5 } }))).toEqual(Array(100).fill(7));
  expect(rides({ rules: { onDemand: true } }).map(({ window }) => window.earliest)).toEqual(
    log.passengers.map(({ booked }) => booked),
  );
  expect(() => completeLog(withoutBookings(log), { ...base, bookings: { logged: true } })).toThrow(
    "has no booking times",
  );
});

it("keeps to the log's day when a ride is wanted just before it", () => {
  const passengers = [{ ...log.passengers[0], window: { earliest: 3, latest: 3 }, booked: -5 }];
  const made = completeLog({ ...log, passengers }, { parcels: 1, lambda: 5, seed: 1, rules: { onDemand: true } });
  expect([made.passengers[0].window.earliest, made.parcels[0].pickupWindow]).toEqual([
    -5,
    { earliest: 0, latest: 1440 },
  ]);
});

it("has the md family's instances in md-online", () => {
  const [online, md] = ["md-online", "md"].map((name) => familyMembers(FAMILIES[name], 1).slice(0, 12).map(generate));
  expect(online.map(withoutBookings)).toEqual(md);
  expect(online.flatMap(({ passengers, parcels }) => knownOf([...passengers, ...parcels]))).toEqual([]);
});

it.each([{ notice: [30, 5] }, { parcelNotice: -1 }, { knownRides: 30 }])("refuses %j", (bookings) => {
  expect(() => generate({ ...base, bookings })).toThrow(`${Object.keys(bookings)}: must be`);
});
