import { between, sketch } from "@sarp/testkit";
import { expect, it } from "vitest";
import {
  assertValid,
  DEFAULTS,
  distance,
  parcelRevenue,
  passengerRevenue,
  travelTime,
  withOverrides,
} from "./index.js";

const trip = (from, to, travel) =>
  sketch({ passengers: [{ from, to }], parcels: [{ from, to }], travel: { speed: 30, ...travel } });

it.each([
  ["euclidean", [0, 0], [3, 4], 5],
  ["euclidean-floor1", [0, 0], [1, 1], 1.4],
  ["grubhub", [0, 0], [100, 100], 141.4 / 50],
  ["manhattan-km", [59, 10], [61, 14], 111 * (2 + 4 * 0.5)],
  ["haversine", [0, 0], [90, 0], (Math.PI / 2) * 6371.0088],
  ["haversine", [0, 179.5], [0, -179.5], (Math.PI / 180) * 6371.0088],
])("measures by %s", (metric, from, to, km) => {
  expect(distance(trip(from, to, { metric }), 0, 1)).toBeCloseTo(km, 6);
});

it("stretches by the detour factor, and times by the speed", () => {
  expect(travelTime(trip([0, 0], [3, 4], { metric: "euclidean", detour: 1.2 }), 0, 1)).toBeCloseTo((6 / 30) * 60, 9);
});

it("takes a matrix as it is", () => {
  const travel = {
    metric: "matrix",
    distances: [
      [0, 7],
      [9, 0],
    ],
    durations: [
      [0, 1],
      [2, 0],
    ],
  };
  const instance = trip([0, 0], [0, 0], travel);
  expect([distance(instance, 0, 1), distance(instance, 1, 0), travelTime(instance, 1, 0)]).toEqual([7, 9, 2]);
});

it("pays φ and θ at the paper's fares", () => {
  const instance = { ...trip([0, 0], [6, 8], { metric: "euclidean" }), fares: DEFAULTS.fares };
  expect(passengerRevenue(instance, instance.passengers[0])).toBeCloseTo(3.24 + (1.03 - 0.46) * 10, 9);
  expect(parcelRevenue(instance, instance.parcels[0])).toBeCloseTo(2.74 + 0.83 * 10, 9);
  expect(passengerRevenue(instance, { ...instance.passengers[0], fare: 1 })).toBeCloseTo(1 - 4.6, 9);
});

it("overrides only what is given", () => {
  const changed = withOverrides(sketch({ vehicles: [{ capacity: 2 }, {}] }), {
    vehicles: 1,
    maxDuration: 60,
    capacity: undefined,
  });
  expect(changed.vehicles).toMatchObject([{ maxDuration: 60, capacity: 2 }]);
  expect(() => withOverrides(changed, { vehicles: 2 })).toThrow("2 vehicles were asked for, but the instance lists 1");
});

it("lists every fault of an instance", () => {
  const passengers = [
    { from: [Number.NaN, 0], to: [0, 0], id: "a" },
    { from: [0, 0], to: [0, 0], id: "a", window: between(5, 4) },
  ];
  expect(() => assertValid(sketch({ passengers }))).toThrow(
    /locations\[0\].x: must be a number.*\npassengers\[1\].window: the window ends at 4.*\npassengers\[1\].id: the id "a" is used twice/,
  );
});
