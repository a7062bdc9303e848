import { withOverrides } from "@sarp/model";
import { sketch, town } from "@sarp/testkit";
import { expect, it } from "vitest";
import { fleetNeeds, solve } from "../index.js";

// Each ride takes 20 minutes, and the drive back to the next one 10.
const ride = (at) => ({ from: [0, 0], to: [10, 0], at });

it("adds up rushes that no shift spans, with the drives between their rides", async () => {
  // One ride a minute needs 30 vehicles, of which 20 have a passenger at once.
  const rush = (from) => Array.from({ length: 90 }, (_, minute) => ride(from + minute));
  const instance = sketch({ passengers: [...rush(100), ...rush(900)], vehicles: Array(60).fill({}) });
  expect(fleetNeeds(instance)).toEqual({ peakRides: 20, fewestVehicles: 2 * 30 });
  expect(fleetNeeds(withOverrides(instance, { maxDuration: 1440 })).fewestVehicles).toBe(30);
  expect((await solve(instance, { iterations: 0 })).status).toBe("feasible");
  const { causes } = await solve(withOverrides(instance, { vehicles: 59 }), { iterations: 0 });
  expect(causes[0].message).toMatch(
    /^the rides need at least 60 vehicles, as no shift is long enough for two of these times: 30 from 0.*, 30 from 1.*; and the fleet has 59 vehicles$/,
  );
});

it("is exact where no shift binds and vehicles can start anywhere", async () => {
  const day = town(200, { parcels: 0, minutes: 300 });
  const { fewestVehicles, peakRides } = fleetNeeds(day);
  const statusWith = async (vehicles) => (await solve(withOverrides(day, { vehicles }), { iterations: 0 })).status;
  expect(fewestVehicles).toBeGreaterThan(peakRides);
  expect([await statusWith(fewestVehicles - 1), await statusWith(fewestVehicles)]).toEqual(["infeasible", "feasible"]);
});
