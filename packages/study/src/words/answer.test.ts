import { expect, it } from "vitest";
import { volumesOf } from "../volumes.js";
import { answerOf } from "./answer.js";

/** Each volume has two draws, 0.1 on either side of its cost. */
function answerFor(costs, more = () => ({})) {
  const rows = costs.flatMap((cost, index) =>
    [cost - 0.1, cost + 0.1].map((breakEvenFare) => {
      const offered = 100 * (index + 1);
      return { offered, carried: offered, gain: 5, breakEvenFare, vans: 2, vanKm: 100, kmSaved: 40, ...more(offered) };
    }),
  );
  const volumes = volumesOf(rows);
  return answerOf({ volumes, rides: 1000, currency: "€" }, volumes[0]);
}

it.each([
  [[2, 2, 3], "rises beyond 200 parcels a day: from €2.00 at 200 to €3.00 at 300."],
  [[3, 2.5, 2], "falls with volume, from €3.00 at 100 parcels a day to €2.00 at 300."],
  [[1, 1.15, 1.1], "no clear change"],
  [[5, 5.3, 5.4], "no clear change"],
])("tells the course of the costs %j", (costs, words) => {
  expect(answerFor(costs)[1]).toContain(words);
});

it("counts one parcel in the singular", () => {
  expect(answerFor([3, 2], (offered) => ({ offered: offered / 100 }))[1]).toContain("€3.00 at 1 parcel a day");
});

it("says where the cars run out of room, and where vans drive less", () => {
  const [, trend, vans] = answerFor([2, 2], (offered) => (offered > 100 ? { carried: 150, kmSaved: -5 } : {}));
  expect(trend).toContain("drops from 100% to 75%");
  expect(vans).toContain("saves 40 km (40%); at 200 a day, vans drive less.");
});

it("claims no saving that some draw does not show", () => {
  const savings = [-1, 30];
  expect(answerFor([2], () => ({ kmSaved: savings.pop() }))[1]).toContain("not clearly any driving.");
});
