import { furtherRulesOf } from "@sarp/model";
import { bruteForce, town } from "@sarp/testkit";
import { expect, it } from "vitest";
import { completeLog, generate } from "./index.js";

const rules = { returns: true, carriage: "across", maxDuration: 200, passengerServiceTime: 9, parcelServiceTime: 1 };
const sizes = { passengers: 4, parcels: 1, lambda: Infinity };

it.each([
  ["on a square", generate],
  ["around a log", (options) => completeLog(town(30), options)],
])("makes instances %s that are solvable under the further rules", (_, make) => {
  for (let seed = 1; seed <= 12; seed++) {
    const instance = make({ ...sizes, seed, vehicles: "fewest", rules });
    expect(furtherRulesOf(instance)).toEqual(["carriage", "ends", "service-times"]);
    expect(instance.parcels[0].serviceTime).toBe(1);
    expect(bruteForce(instance), `seed ${seed}`).not.toBeNull();
  }
  const crowded = { ...sizes, passengers: 30, seed: 1, vehicles: 1 };
  expect(() => make({ ...crowded, rules })).toThrow(/too small|no way/);
  expect(make({ ...crowded, rules: { ...rules, optionalRides: true } }).vehicles).toHaveLength(1);
  expect(() => make({ ...sizes, seed: 1, rules: { requiredParcels: true } })).toThrow(
    "requiredParcels: cannot be promised",
  );
});
