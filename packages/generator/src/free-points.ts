import type { Point } from "@sarp/model";

const LEAF_SIZE = 16;

/** A node of a k-d tree, over the points `order[from]` to `order[to − 1]`. */
interface Box {
  readonly from: number;
  readonly to: number;
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
  readonly halves: readonly Box[];
  free: number;
}

/**
 * The points that no request has taken yet. The tree counts them, so that the λ-th nearest is found
 * without visiting the λ − 1 before it; the spatial indexes on npm neither delete nor count.
 */
export class FreePoints {
  private readonly points: readonly Point[];
  private readonly order: Int32Array;
  private readonly placeInOrder: Int32Array;
  private readonly root: Box;
  private readonly list: number[];
  /** −1 once taken. */
  private readonly placeInList: Int32Array;

  constructor(points: readonly Point[]) {
    this.points = points;
    this.list = [...points.keys()];
    this.placeInList = Int32Array.from(this.list);
    this.order = Int32Array.from(this.list);
    this.root = this.build(0, points.length);
    this.placeInOrder = new Int32Array(points.length);
    for (const [place, point] of this.order.entries()) this.placeInOrder[point] = place;
  }

  get count(): number {
    return this.list.length;
  }

  /** The free point at a position from 0 to `count` − 1. */
  at(position: number): number {
    return this.list[position];
  }

  take(point: number): number {
    const last = this.list.pop() as number;
    if (last !== point) {
      this.list[this.placeInList[point]] = last;
      this.placeInList[last] = this.placeInList[point];
    }
    this.placeInList[point] = -1;
    const place = this.placeInOrder[point];
    for (let box: Box | undefined = this.root; box; box = box.halves.find(({ to }) => place < to)) box.free--;
    return point;
  }

  /** The free point with `rank` others nearer to `centre`. Of two equally near, the lower-numbered comes first. */
  nearest(centre: Point, rank: number): number {
    const { left, right, bottom, top } = this.root;
    // Narrows a ring of squared radii (inner, outer] until it holds the wanted point and few others.
    let [inner, insideInner] = [-1, 0];
    let [outer, insideOuter] = [farthest(this.root, centre), this.count];
    let guess = ((right - left) * (top - bottom) * (rank + LEAF_SIZE / 2)) / (Math.PI * this.count);
    for (let tries = 0; insideOuter - insideInner > 2 * LEAF_SIZE && tries < 64; tries++) {
      if (!(guess > inner && guess < outer) || tries % 4 === 3) guess = (inner + outer) / 2;
      const inside = this.countWithin(this.root, centre, guess);
      if (inside > rank) [outer, insideOuter] = [guess, inside];
      else [inner, insideInner] = [guess, inside];
      // Counts grow about in step with the squared radius; aim just past the rank, from the side not yet tight.
      guess *= (rank + (inside > rank ? -LEAF_SIZE : LEAF_SIZE) / 2) / Math.max(inside, 1);
    }
    const ring: number[] = [];
    this.collectRing(this.root, centre, inner, outer, ring);
    ring.sort((a, b) => squared(this.points[a], centre) - squared(this.points[b], centre) || a - b);
    return ring[rank - insideInner];
  }

  private countWithin(box: Box, centre: Point, radius: number): number {
    if (box.free === 0 || closest(box, centre) > radius) return 0;
    if (farthest(box, centre) <= radius) return box.free;
    let count = 0;
    for (const half of box.halves) count += this.countWithin(half, centre, radius);
    if (box.halves.length > 0) return count;
    for (let place = box.from; place < box.to; place++) {
      const point = this.order[place];
      if (this.placeInList[point] >= 0 && squared(this.points[point], centre) <= radius) count++;
    }
    return count;
  }

  private collectRing(box: Box, centre: Point, inner: number, outer: number, ring: number[]): void {
    if (box.free === 0 || closest(box, centre) > outer || farthest(box, centre) <= inner) return;
    for (const half of box.halves) this.collectRing(half, centre, inner, outer, ring);
    if (box.halves.length > 0) return;
    for (let place = box.from; place < box.to; place++) {
      const point = this.order[place];
      const radius = squared(this.points[point], centre);
      if (this.placeInList[point] >= 0 && radius > inner && radius <= outer) ring.push(point);
    }
  }

  private build(from: number, to: number): Box {
    const { points } = this;
    const members = this.order.subarray(from, to);
    let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
    for (const member of members) {
      const { x, y } = points[member];
      [left, right, bottom, top] = [Math.min(left, x), Math.max(right, x), Math.min(bottom, y), Math.max(top, y)];
    }
    const halves: Box[] = [];
    if (members.length > LEAF_SIZE) {
      const byX = right - left > top - bottom;
      members.sort((a, b) => (byX ? points[a].x - points[b].x : points[a].y - points[b].y));
      const middle = (from + to) >>> 1;
      halves.push(this.build(from, middle), this.build(middle, to));
    }
    return { from, to, left, right, bottom, top, halves, free: to - from };
  }
}

function squared(a: Point, b: Point): number {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

function closest({ left, right, bottom, top }: Box, { x, y }: Point): number {
  const dx = Math.max(left - x, 0, x - right);
  const dy = Math.max(bottom - y, 0, y - top);
  return dx * dx + dy * dy;
}

function farthest({ left, right, bottom, top }: Box, { x, y }: Point): number {
  const dx = Math.max(x - left, right - x);
  const dy = Math.max(y - bottom, top - y);
  return dx * dx + dy * dy;
}
