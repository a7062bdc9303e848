import type { Point } from "@sarp/model";

/**
 * A k-d tree that counts the points still free in each box; the spatial indexes on npm neither delete nor count.
 * Boxes are numbered in preorder, so a box's first half is the next box. A leaf is one point.
 */
export class PointTree {
  readonly free: Int32Array;
  /** 0 at a leaf. */
  readonly secondHalf: Int32Array;
  private readonly parent: Int32Array;
  private readonly edges: Float64Array;
  private boxes = 0;

  constructor(points: readonly Point[]) {
    const count = Math.max(1, 2 * points.length - 1);
    this.free = new Int32Array(count);
    this.secondHalf = new Int32Array(count);
    this.parent = new Int32Array(count);
    this.edges = new Float64Array(4 * count);
    const [xs, ys] = [Float64Array.from(points, ({ x }) => x), Float64Array.from(points, ({ y }) => y)];
    if (points.length > 0) this.build(xs, ys, 0, points.length, -1);
  }

  /** The leaf of a box's free point at a position from 0. */
  leafAt(box: number, position: number): number {
    const { free, secondHalf } = this;
    let [at, left] = [box, position];
    while (secondHalf[at] !== 0) {
      if (left < free[at + 1]) at++;
      else {
        left -= free[at + 1];
        at = secondHalf[at];
      }
    }
    return at;
  }

  take(leaf: number): Point {
    for (let box = leaf; box >= 0; box = this.parent[box]) this.free[box]--;
    return { x: this.edges[4 * leaf], y: this.edges[4 * leaf + 2] };
  }

  /** The smallest box around a leaf with at least `count` free points. */
  boxAround(leaf: number, count: number): number {
    let box = leaf;
    while (this.free[box] < count && box > 0) box = this.parent[box];
    return box;
  }

  /** Squared, as is `farthest`. */
  closest(box: number, { x, y }: Point): number {
    const { edges } = this;
    const dx = Math.max(edges[4 * box] - x, 0, x - edges[4 * box + 1]);
    const dy = Math.max(edges[4 * box + 2] - y, 0, y - edges[4 * box + 3]);
    return dx * dx + dy * dy;
  }

  farthest(box: number, { x, y }: Point): number {
    const { edges } = this;
    const dx = Math.max(x - edges[4 * box], edges[4 * box + 1] - x);
    const dy = Math.max(y - edges[4 * box + 2], edges[4 * box + 3] - y);
    return dx * dx + dy * dy;
  }

  private build(xs: Float64Array, ys: Float64Array, from: number, to: number, parent: number): number {
    const box = this.boxes++;
    let [left, right, bottom, top] = [xs[from], xs[from], ys[from], ys[from]];
    for (let at = from + 1; at < to; at++) {
      left = Math.min(left, xs[at]);
      right = Math.max(right, xs[at]);
      bottom = Math.min(bottom, ys[at]);
      top = Math.max(top, ys[at]);
    }
    this.edges.set([left, right, bottom, top], 4 * box);
    this.free[box] = to - from;
    this.parent[box] = parent;
    if (to - from === 1) return box;

    const byX = right - left > top - bottom;
    const [keys, line] = [byX ? xs : ys, byX ? (left + right) / 2 : (bottom + top) / 2];
    let middle = from;
    for (let at = from; at < to; at++) {
      if (keys[at] >= line) continue;
      swap(xs, at, middle);
      swap(ys, at, middle++);
    }
    // No line parts identical points.
    if (middle === from) middle = (from + to) >>> 1;
    this.build(xs, ys, from, middle, box);
    this.secondHalf[box] = this.build(xs, ys, middle, to, box);
    return box;
  }
}

function swap(values: Float64Array, a: number, b: number): void {
  const kept = values[a];
  values[a] = values[b];
  values[b] = kept;
}
