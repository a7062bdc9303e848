import type { Problem } from "../../problem/problem.js";
import { BoxTree, LEAF_SIZE } from "./box-tree.js";
import { kmPerMinuteWaited } from "./proximity.js";

/** All requests, in an order in which each is close to the last in place and time. */
export function seedOrderOf(problem: Problem): Int32Array {
  const { firstDelivery, plane, earliest, latest } = problem;
  const given = new Float64Array(4 * firstDelivery);
  for (let request = 0; request < firstDelivery; request++) {
    given[4 * request] = plane.entryX[request];
    given[4 * request + 1] = plane.entryY[request];
    given[4 * request + 2] = given[4 * request + 3] = (earliest[request] + latest[request]) / 2;
  }
  const tree = new BoxTree(given, kmPerMinuteWaited(problem));
  const split = (box: number, from: number, to: number): void => {
    if (to - from <= 4 * LEAF_SIZE) return;
    tree.split(box, from, to);
    split(2 * box, from, (from + to) >> 1);
    split(2 * box + 1, (from + to) >> 1, to);
  };
  split(1, 0, firstDelivery);
  return Int32Array.from(tree.items);
}
