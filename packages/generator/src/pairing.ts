import type { Point } from "@sarp/model";
import { PointTree } from "./point-tree.js";
import { below, type Random } from "./random.js";

export interface Trip {
  readonly from: Point;
  readonly to: Point;
}

const ROOT = 0;

/** Takes random pickups, and for each a destination among the λ nearest points still free. */
export function pairPoints(points: readonly Point[], count: number, lambda: number, random: Random): Trip[] {
  const tree = new PointTree(points);
  return Array.from({ length: count }, () => {
    const pickup = tree.leafAt(ROOT, below(random, tree.free[ROOT]));
    const from = tree.take(pickup);
    // Ranking λ points would cost too much when λ is large. Drawing from a few times as many, until one of them is
    // among the λ nearest, gives each the same chance.
    const boxes = lambda >= tree.free[ROOT] ? [ROOT] : cover(tree, from, lambda, tree.boxAround(pickup, lambda));
    const total = boxes.reduce((sum, box) => sum + tree.free[box], 0);
    for (;;) {
      let [position, index] = [below(random, total), 0];
      while (position >= tree.free[boxes[index]]) position -= tree.free[boxes[index++]];
      const leaf = tree.leafAt(boxes[index], position);
      if (total <= lambda || fewerWithin(tree, boxes, from, tree.closest(leaf, from), lambda))
        return { from, to: tree.take(leaf) };
    }
  });
}

/** Small boxes that hold the λ nearest free points, and not many more. `enough` is any box with λ free points. */
function cover(tree: PointTree, centre: Point, lambda: number, enough: number): number[] {
  const { free, secondHalf } = tree;
  const reach = tree.farthest(enough, centre);
  const found: { box: number; farthest: number }[] = [];
  const open = [ROOT];
  for (let box = open.pop(); box !== undefined; box = open.pop()) {
    if (free[box] === 0 || tree.closest(box, centre) > reach) continue;
    if (free[box] > lambda && secondHalf[box] !== 0) open.push(secondHalf[box], box + 1);
    else found.push({ box, farthest: tree.farthest(box, centre) });
  }
  found.sort((a, b) => a.farthest - b.farthest);
  let last = 0;
  for (let held = free[found[0].box]; held < lambda; held += free[found[last].box]) last++;
  return found.map(({ box }) => box).filter((box) => tree.closest(box, centre) <= found[last].farthest);
}

/** Whether fewer than λ free points are nearer than `radius`. Boxes on the circle are opened only until that is plain. */
function fewerWithin(
  tree: PointTree,
  boxes: readonly number[],
  centre: Point,
  radius: number,
  lambda: number,
): boolean {
  let inside = 0;
  for (let open = boxes; ; ) {
    const halves: number[] = [];
    let unsure = 0;
    for (const box of open) {
      if (tree.free[box] === 0 || tree.closest(box, centre) >= radius) continue;
      if (tree.farthest(box, centre) < radius) inside += tree.free[box];
      else {
        unsure += tree.free[box];
        halves.push(box + 1, tree.secondHalf[box]);
      }
    }
    if (inside >= lambda || inside + unsure < lambda) return inside < lambda;
    open = halves;
  }
}
