import { solve } from "@sarp/solver";
import { between, sketch } from "@sarp/testkit";
import { expect, it } from "vitest";
import { whyNoPlan } from "./no-plan.js";

const ride = (at) => ({ from: [1, 0], to: [9, 0], at });

it("says that no plan serves every passenger only if that is what was proved", async () => {
  const overlapping = await solve(sketch({ passengers: [ride(100), ride(101)] }), { iterations: 0 });
  expect(whyNoPlan(overlapping)[0]).toBe("No plan can serve every passenger:");

  // The ride alone has a plan. It is the parcel that takes its vehicle.
  const parcels = [{ from: [50, 0], to: [51, 0], pickupWindow: between(100, 100), required: true, fare: 500 }];
  const unproved = await solve(sketch({ passengers: [ride(100)], parcels }), { iterations: 200 });
  const proved = { ...unproved, causes: [{ type: "exhausted", passengers: [], message: "" }] };
  for (const result of [unproved, proved]) expect(whyNoPlan(result)[0]).toContain("all that is required");
});
