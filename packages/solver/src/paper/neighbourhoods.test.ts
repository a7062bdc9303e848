import { checkPlan } from "@sarp/model";
import { planOf, sampleInstances, sketch } from "@sarp/testkit";
import { expect, it } from "vitest";
import { compile } from "../problem/compile.js";
import { Random } from "../random.js";
import { generateInitialRoute } from "./construct.js";
import { addUnserved, relocateInter, relocateIntra, swap } from "./neighbourhoods.js";
import { perturbation } from "./perturb.js";
import { applyChange } from "./route.js";

const contextOf = (instance) => ({
  problem: compile(instance).problem,
  random: new Random(1),
  isInterrupted: () => false,
});

it.each(Object.entries({ swap, relocateIntra, relocateInter, addUnserved }))(
  "%s gains what the checker finds",
  (_, neighbourhood) => {
    let moves = 0;
    for (const instance of sampleInstances({ passengers: 5, parcels: 4, vehicles: 3 }, 150, 6)) {
      const context = contextOf(instance);
      const draft = perturbation(context, generateInitialRoute(context));
      const move = neighbourhood(context, draft);
      if (!move || move.gain === -Infinity) continue;
      const [before, after] = [draft, move.changes.reduce(applyChange, draft)].map((some) =>
        checkPlan(instance, compile(instance).toPlan(some)),
      );
      expect(after.violations.filter(({ type }) => type !== "passenger-unserved")).toEqual([]);
      expect(after.profit - before.profit).toBeCloseTo(move.gain, 8);
      moves++;
    }
    expect(moves).toBeGreaterThan(40);
  },
);

it("perturbs by dropping 30% of the parcels, and puts every passenger back", () => {
  const passengers = Array.from({ length: 5 }, (_, i) => ({ from: [1, 0], to: [2, 0], at: 200 + 30 * i }));
  const instance = sketch({ passengers, parcels: Array(10).fill({ from: [0, 0], to: [1, 0] }) });
  const carried = [...Array(10).keys()].map((parcel) => `p${parcel} d${parcel}`).join(" ");
  const [stops] = perturbation(contextOf(instance), compile(instance).toRoutes(planOf(`${carried} r0 r1 r2 r3 r4`)));
  expect([stops.filter((node) => node < 5).length, stops.filter((node) => node >= 5).length]).toEqual([5, 2 * 7]);
});
