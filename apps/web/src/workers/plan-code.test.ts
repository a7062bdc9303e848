import { planOf } from "@sarp/testkit";
import { expect, it } from "vitest";
import { decodePlan, encodePlan } from "./plan-code.js";

const ridesUpTo = (length) => planOf(Array.from({ length }, (_, ride) => `r${ride}`).join(" "));

it("writes a plan of up to 2,000 stops for a link, and reads it back", () => {
  expect(encodePlan(planOf("p2 r36 d2", "r11"))).toBe("V0P2R10D2V1RbE");
  for (const plan of [planOf(), planOf("p2 r36 d2", "r11"), ridesUpTo(2000)])
    expect(decodePlan(encodePlan(plan))).toEqual(plan);
  expect(encodePlan(ridesUpTo(2001))).toBeUndefined();
});

it("does not write a plan whose times it would lose", () => {
  const stop = { kind: "passenger", request: 0 };
  for (const route of [{ stops: [{ ...stop, setsOff: 0 }] }, { stops: [stop], setsOffForEnd: 0 }])
    expect(encodePlan({ routes: [{ vehicle: 0, ...route }] })).toBeUndefined();
});
