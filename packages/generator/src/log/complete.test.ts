import { distance } from "@sarp/model";
import { bruteForce } from "@sarp/testkit";
import { describe, expect, it } from "vitest";
import { completeLog, FleetTooSmall, familyMembers, generate } from "../index.js";

/** Rides without parcels or vehicles, on a square of 30 km. */
const logOf = (passengers, seed = 1) => ({
  ...generate({ passengers, parcels: 0, lambda: Infinity, seed }),
  vehicles: [],
});
const tripsOf = ({ locations }, requests) => requests.map(({ from, to }) => [locations[from], locations[to]]);
const meanKm = (instance) =>
  instance.parcels.reduce((sum, { from, to }) => sum + distance(instance, from, to), 0) / instance.parcels.length;
const options = { parcels: 40, lambda: 5, seed: 1 };
const log = logOf(200);

it("keeps the rides, and puts everything else at their points", () => {
  const made = completeLog(log, { ...options, vehicles: 150 });
  expect(tripsOf(made, made.passengers)).toEqual(tripsOf(log, log.passengers));
  expect(made.passengers.map(({ window }) => window)).toEqual(log.passengers.map(({ window }) => window));
  expect([made.parcels.length, made.vehicles.length, made.locations.length]).toEqual([40, 150, 400]);
  expect(new Set(made.parcels.flatMap(({ from, to }) => [from, to])).size).toBe(80);
  expect([made.name, made.parcels[0].id, made.vehicles[0].id]).toEqual(
    Array(3).fill(expect.stringContaining("made-up")),
  );
});

it("gives the same for a seed, and the same parcels for any fleet", () => {
  const made = completeLog(log, options);
  expect(completeLog(log, options)).toEqual(made);
  expect(completeLog(log, { ...options, seed: 2 }).parcels).not.toEqual(made.parcels);
  expect(completeLog(log, { ...options, vehicles: 150 }).parcels).toEqual(made.parcels);
});

it("keeps its recipe", () => {
  const { parcels, vehicles } = completeLog(log, { ...options, parcels: 3 });
  expect([
    parcels.flatMap(({ from, to }) => [from, to]).join(),
    vehicles.length,
    vehicles[0].start,
  ]).toMatchInlineSnapshot(`
    [
      "143,329,346,241,213,181",
      44,
      26,
    ]
  `);
});

describe.each([
  ["coordinates", log],
  [
    "a matrix",
    {
      ...log,
      locations: [],
      travel: {
        metric: "matrix",
        speed: 41,
        distances: log.locations.map((_, from) => log.locations.map((_, to) => distance(log, from, to))),
      },
    },
  ],
])("on %s", (_, rides) => {
  it("λ = 1 pairs each pickup with the nearest point still free", () => {
    const made = completeLog(rides, { ...options, lambda: 1 });
    for (const [index, { from, to }] of made.parcels.entries()) {
      const free = made.parcels
        .slice(index)
        .flatMap((parcel) => [parcel.from, parcel.to])
        .filter((point) => point !== from);
      expect(distance(made, from, to)).toBe(Math.min(...free.map((point) => distance(made, from, point))));
    }
  });

  it("λ = ∞ gives trips as long as any two points are apart", () => {
    // The mean distance within a square is 0.5214 of its side.
    expect(meanKm(completeLog(rides, { ...options, parcels: 1000, lambda: Infinity })) / 30).toBeCloseTo(0.5214, 1);
  });
});

it("uses few places again, but never for a parcel that goes nowhere", () => {
  const { parcels } = completeLog(logOf(2), options);
  expect([parcels.length, parcels.some(({ from, to }) => from === to)]).toEqual([40, false]);
});

it.each([1, 2, 3, 4])("has just enough vehicles for a small log, by brute force (%i)", (seed) => {
  const made = completeLog(logOf(5, seed), { ...options, parcels: 0, seed, rules: { maxDuration: 240 } });
  expect(bruteForce(made)).not.toBeNull();
  expect(bruteForce({ ...made, vehicles: made.vehicles.slice(0, -1) })).toBeNull();
});

it("serves rides at both ends of the day", () => {
  const rides = logOf(2);
  const passengers = rides.passengers.map((ride, index) => ({
    ...ride,
    window: { earliest: 1439 * index, latest: 1439 * index },
  }));
  expect(bruteForce(completeLog({ ...rides, passengers }, { ...options, parcels: 0 }))).not.toBeNull();
});

it("says how many vehicles would do, and which ride no shift holds", () => {
  const small = logOf(100);
  const needed = completeLog(small, options).vehicles.length;
  expect(() => completeLog(small, { ...options, vehicles: needed - 1 })).toThrow(new FleetTooSmall(needed - 1, needed));
  expect(() => completeLog(log, { ...options, rules: { maxDuration: 20 } })).toThrow(/ride \d+ takes \d+ minutes/);
  expect(() => completeLog(log, { ...options, passengers: 201 })).toThrow("the log has 200 rides");
});

it("has no vehicle to spare on a large day", () => {
  const needed = completeLog(log, options).vehicles.length;
  expect(completeLog(log, { ...options, vehicles: needed }).vehicles).toHaveLength(needed);
  expect(() => completeLog(log, { ...options, vehicles: needed - 1 })).toThrow(FleetTooSmall);
});

it("samples a family, whose λ classes share their rides", () => {
  const family = {
    name: "f",
    sizes: [{ passengers: 9, parcels: 6 }],
    lambdas: [2, Infinity],
    replicates: 2,
    log: { file: "a.csv" },
  };
  const members = familyMembers(family, 1);
  const rides = members.map((member) =>
    completeLog(log, member)
      .passengers.map(({ id }) => id)
      .join(),
  );
  expect([rides[0] === rides[2], rides[0] === rides[1], rides[0].split(",").length]).toEqual([true, false, 9]);
  expect(() => generate(members[0])).toThrow("needs that log");
});
