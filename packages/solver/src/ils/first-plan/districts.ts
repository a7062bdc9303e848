import type { Problem } from "../../problem/problem.js";
import type { Work } from "../../work.js";
import { BoxTree } from "../state/box-tree.js";

/** In nodes. Only a few in a hundred matter at any time of day. */
const DISTRICT_SIZE = 160;

/** The places at which stops and starts are left, cut into the leaves of a shallow k-d tree. */
export class Districts {
  readonly tree: BoxTree;
  /** By node: its leaf. */
  readonly boxOf: Int32Array;
  /** By leaf: its first place in the tree. */
  readonly firstPlace: Int32Array;

  constructor(readonly problem: Problem) {
    const { firstEnd, plane } = problem;
    this.tree = BoxTree.ofPlaces(plane.exitX.subarray(0, firstEnd), plane.exitY);
    this.boxOf = new Int32Array(firstEnd);
    this.firstPlace = new Int32Array(this.tree.isSplit.length);
  }

  /** To be done before use. It is free the second time. */
  *build(box = 1, from = 0, to = this.boxOf.length): Work {
    if (to - from <= DISTRICT_SIZE) return this.noteLeaf(box, from, to);
    if (!this.tree.isSplit[box]) this.tree.split(box, from, to);
    yield;
    yield* this.build(2 * box, from, (from + to) >> 1);
    yield* this.build(2 * box + 1, (from + to) >> 1, to);
  }

  private noteLeaf(box: number, from: number, to: number): void {
    this.firstPlace[box] = from;
    for (let place = from; place < to; place++) this.boxOf[this.tree.items[place]] = box;
  }
}
