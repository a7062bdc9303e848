import { expect, it } from "vitest";
import { signedRankP } from "./wilcoxon.js";

it("counts the sign patterns at least as extreme", () => {
  expect(signedRankP([1, 2, 3, 4, 5])).toBe(2 / 32);
  // The negative ranks sum to 2; the sums 0, 1 and 2 come from one pattern each.
  expect(signedRankP([10, -20, 30, 40, 50, 60, 0])).toBe((2 * 3) / 64);
  // Three share the rank 2, so 1 + 3 patterns have a sum of at most 2.
  expect(signedRankP([1, 1, -1, 5])).toBe((2 * 4) / 16);
  expect(signedRankP([])).toBe(1);
});

it("uses the normal curve for many pairs", () => {
  // 400 equal sizes make it a sign test, in which 220 against 180 is two standard deviations out.
  expect(signedRankP([...Array(220).fill(1), ...Array(180).fill(-1)])).toBeCloseTo(0.0455, 4);
});
