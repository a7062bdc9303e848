import type { Plane } from "../../problem/plane.js";
import type { Work } from "../../work.js";
import { BoxTree, LEAF_SIZE } from "../state/box-tree.js";
import { NOWHERE } from "../state/tours.js";

/** A ride that no vehicle nearby can take is left to the search, and does not cost a look at the whole fleet. */
const MOST_TRIED = 300;

/**
 * Finds the nearest free vehicle. A vehicle can only stand where a node is left, so a tree over those places is built
 * once, and each box counts the vehicles in it.
 */
export class FreeVehicles {
  /** The best that `search` has found. Set `km` beforehand to the most that will do. */
  node = NOWHERE;
  km = Infinity;
  private readonly tree: BoxTree;
  /** By item: its leaf, and its place in the tree. */
  private readonly leafOf: Int32Array;
  private readonly placeOf: Int32Array;
  private readonly isFree: Uint8Array;
  private readonly counts: Int32Array;
  private tried = 0;

  /** For the nodes from `first` up to `end`. `kmFrom` is for the stop being searched, and ∞ if a vehicle cannot serve it. */
  constructor(
    private readonly plane: Plane,
    private readonly first: number,
    end: number,
    private readonly kmFrom: (node: number) => number,
  ) {
    this.tree = BoxTree.ofPlaces(plane.exitX.subarray(first, end), plane.exitY.subarray(first, end));
    this.leafOf = new Int32Array(end - first);
    this.placeOf = new Int32Array(end - first);
    this.isFree = new Uint8Array(end - first);
    this.counts = new Int32Array(this.tree.isSplit.length);
  }

  /** To be done first. */
  *build(): Work {
    const { tree } = this;
    const open = [{ box: 1, from: 0, to: tree.items.length }];
    for (const { box, from, to } of open) {
      if (to - from > LEAF_SIZE) {
        tree.split(box, from, to);
        open.push({ box: 2 * box, from, to: (from + to) >> 1 }, { box: 2 * box + 1, from: (from + to) >> 1, to });
        yield;
      } else this.noteLeaf(box, from, to);
    }
  }

  mark(node: number, isFree: boolean): void {
    const place = this.placeOf[node - this.first];
    if (this.isFree[place] === +isFree) return;
    this.isFree[place] = +isFree;
    for (let box = this.leafOf[node - this.first]; box > 0; box >>= 1) this.counts[box] += isFree ? 1 : -1;
  }

  search(stop: number): void {
    this.node = NOWHERE;
    this.tried = 0;
    this.visit(1, 0, this.tree.items.length, stop);
  }

  private noteLeaf(box: number, from: number, to: number): void {
    for (let place = from; place < to; place++) {
      this.leafOf[this.tree.items[place]] = box;
      this.placeOf[this.tree.items[place]] = place;
    }
  }

  private visit(box: number, from: number, to: number, stop: number): void {
    if (this.tried > MOST_TRIED) return;
    if (to - from > LEAF_SIZE) {
      const middle = (from + to) >> 1;
      const toLow = this.kmToVehiclesIn(2 * box, stop);
      const toHigh = this.kmToVehiclesIn(2 * box + 1, stop);
      if (toLow <= toHigh && toLow < this.km) this.visit(2 * box, from, middle, stop);
      if (toHigh < this.km) this.visit(2 * box + 1, middle, to, stop);
      if (toLow > toHigh && toLow < this.km) this.visit(2 * box, from, middle, stop);
      return;
    }
    for (let place = from; place < to; place++) {
      if (!this.isFree[place]) continue;
      const node = this.first + this.tree.items[place];
      const km = this.kmFrom(node);
      this.tried++;
      if (km >= this.km) continue;
      this.km = km;
      this.node = node;
    }
  }

  private kmToVehiclesIn(box: number, stop: number): number {
    return this.counts[box] === 0 ? Infinity : this.tree.kmTo(box, this.plane.entryX[stop], this.plane.entryY[stop]);
  }
}
