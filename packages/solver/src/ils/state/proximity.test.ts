import { sketch } from "@sarp/testkit";
import { expect, it } from "vitest";
import { Problem } from "../../problem/problem.js";
import { Random } from "../../random.js";
import { ProximityIndex } from "./proximity.js";

it.each([true, false])("finds by the tree what a scan of all nodes finds (before: %s)", (comeBefore) => {
  const random = new Random(1);
  const place = () => [30 * random.unit(), 30 * random.unit()];
  const instance = sketch({
    passengers: Array.from({ length: 400 }, () => ({ from: place(), to: place(), at: random.below(1440) })),
  });
  const [tree, scan] = [new Problem(instance), Object.assign(new Problem(instance), { hasPlane: false })].map(
    (problem) => new ProximityIndex(problem, 0, 400, comeBefore, 8),
  );
  for (let node = 0; node < 400; node++) {
    expect([...tree.found.subarray(0, tree.find(node))]).toEqual([...scan.found.subarray(0, scan.find(node))]);
  }
});
