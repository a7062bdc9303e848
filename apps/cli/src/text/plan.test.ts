import { solveWithFewestVehicles } from "@sarp/solver";
import { sketch } from "@sarp/testkit";
import { expect, it } from "vitest";
import { answerText } from "./plan.js";

it("says that the fewest vehicles are counted from the top of the list", async () => {
  // Only the second vehicle is in time, so one would do.
  const instance = sketch({ passengers: [{ from: [1, 0], to: [9, 0] }], vehicles: [{ start: [500, 0] }, {}] });
  const answer = await solveWithFewestVehicles(instance, { iterations: 10 });
  expect(answerText(instance, answer, { parcels: [], rides: [] })).toMatch(
    /Fewest vehicles: 2 \(proved\)\n {2}They are the first of the list.*1 of 2 vehicles used/s,
  );
});
