import { expect, it } from "vitest";
import { summarise } from "./summary.js";

it.each([
  [{ optionalRides: true }, { replay: true, every: 5, notice: 10 }, 100],
  [{}, { replay: true }, 90],
  [{ optionalRides: true }, { replay: true, longestWait: 8 }, 90],
  [{}, { notice: 10 }, 100],
])("takes a known value for %j in runs under %j only if both have the same rules", (rules, options, best) => {
  const run = { instance: "day", checksum: "", rules, options, method: "search", seed: 1, profit: 90 };
  expect(summarise([run], [{ instance: "day", rules, best: 100, extras: {} }])[0].cases[0].best).toBe(best);
});

it("measures gaps from the best run under the same rules, in whichever table it is", () => {
  const runs = [
    [{ replay: true, every: 5 }, 60],
    [{ replay: true, iterations: 9 }, 90],
    [{ replay: true, longestWait: 8 }, 99],
  ].map(([options, profit]) => ({ instance: "day", checksum: "", rules: {}, options, method: "ils", seed: 1, profit }));
  expect(summarise(runs, []).map(({ cases }) => cases[0].best)).toEqual([90, 90, 99]);
});
