import quickselect from "quickselect";

export const LEAF_SIZE = 16;

/**
 * A k-d tree over items with a place and a span of time. Box 1 is the root, and box b has the halves 2b and 2b + 1,
 * which part its places at the middle. A box is split when first entered, so a short search never pays for the whole.
 */
export class BoxTree {
  /** The items, and their four numbers each, by place in the tree. */
  readonly items: number[] = [];
  readonly points: Float64Array;
  /** Six numbers a box: left, right, bottom, top, opens, closes. */
  readonly bounds: Float64Array;
  readonly isSplit: Uint8Array;

  /** `given` holds x, y, opens and closes for each item. */
  constructor(
    private readonly given: Float64Array,
    private readonly kmPerMinute: number,
  ) {
    const size = given.length / 4;
    for (let item = 0; item < size; item++) this.items.push(item);
    this.points = new Float64Array(given.length);
    this.isSplit = new Uint8Array(4 * Math.ceil(size / LEAF_SIZE) + 2);
    this.bounds = new Float64Array(6 * this.isSplit.length);
    this.enclose(1, 0, size);
  }

  /** For items that have no times: one for each `x`. */
  static ofPlaces(x: Float64Array, y: Float64Array): BoxTree {
    const given = new Float64Array(4 * x.length);
    for (let item = 0; item < x.length; item++) {
      given[4 * item] = x[item];
      given[4 * item + 1] = y[item];
    }
    return new BoxTree(given, 0);
  }

  /** Halves a box along the axis on which its items differ most. */
  split(box: number, from: number, to: number): void {
    const { given, points, bounds } = this;
    const width = bounds[6 * box + 1] - bounds[6 * box];
    const height = bounds[6 * box + 3] - bounds[6 * box + 2];
    const spread = bounds[6 * box + 5] - bounds[6 * box + 4] - (points[4 * from + 3] - points[4 * from + 2]);
    const axis = spread * this.kmPerMinute > Math.max(width, height) ? 2 : width > height ? 0 : 1;
    const middle = (from + to) >> 1;
    quickselect(this.items, middle, from, to - 1, (a, b) => given[4 * a + axis] - given[4 * b + axis]);
    this.enclose(2 * box, from, middle);
    this.enclose(2 * box + 1, middle, to);
    this.isSplit[box] = 1;
  }

  /** From a place to the nearest edge of a box. */
  kmTo(box: number, x: number, y: number): number {
    const { bounds } = this;
    const left = 6 * box;
    const bottom = left + 2;
    const dx = x < bounds[left] ? bounds[left] - x : x > bounds[left + 1] ? x - bounds[left + 1] : 0;
    const dy = y < bounds[bottom] ? bounds[bottom] - y : y > bounds[bottom + 1] ? y - bounds[bottom + 1] : 0;
    return Math.sqrt(dx * dx + dy * dy);
  }

  private enclose(box: number, from: number, to: number): void {
    const { given, points, items, bounds } = this;
    let [left, right, bottom, top, first, last] = [Infinity, -Infinity, Infinity, -Infinity, Infinity, -Infinity];
    for (let place = from; place < to; place++) {
      const x = given[4 * items[place]];
      const y = given[4 * items[place] + 1];
      const opens = given[4 * items[place] + 2];
      const closes = given[4 * items[place] + 3];
      points[4 * place] = x;
      points[4 * place + 1] = y;
      points[4 * place + 2] = opens;
      points[4 * place + 3] = closes;
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < bottom) bottom = y;
      if (y > top) top = y;
      if (opens < first) first = opens;
      if (closes > last) last = closes;
    }
    bounds.set([left, right, bottom, top, first, last], 6 * box);
  }
}
