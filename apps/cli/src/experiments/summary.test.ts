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
