import FlatQueue from "flatqueue";
import type { Work } from "../work.js";

/** Offers a row's columns to the list. Costs are not negative, so one of at least `list.rest` may be passed over. */
export type RowScan = (row: number, list: Shortlist) => void;

const FREE = -1;

/** A row's cheapest columns at the prices of the moment. Prices only rise, so no other ever comes below `rest`. */
export class Shortlist {
  readonly columns: number[] = [];
  readonly costs: number[] = [];
  rest = Infinity;

  constructor(
    private readonly size: number,
    private readonly price: Float64Array,
    /** Holds the places in the list, with the dearest on top. */
    private readonly kept: FlatQueue<number>,
  ) {
    kept.clear();
  }

  offer(column: number, cost: number): void {
    const { kept } = this;
    const value = cost + this.price[column];
    if (!(value < this.rest)) return;
    let place = kept.length;
    if (place === this.size) {
      const dearest = -(kept.peekValue() as number);
      this.rest = Math.max(value, dearest);
      if (value >= dearest) return;
      place = kept.pop() as number;
    }
    this.columns[place] = column;
    this.costs[place] = cost;
    kept.push(place, -value);
  }
}

/**
 * The cheapest way to give each row a column of its own, by shortest augmenting paths. The matrix is never stored: a
 * path search sees a row's shortlist, and renews it only on reaching the distance at which another column could matter.
 */
export class Matching {
  private readonly columnOf: Int32Array;
  private readonly rowOf: Int32Array;
  private readonly price: Float64Array;
  /** By row: the cost of its column. */
  private readonly paid: Float64Array;
  private readonly lists: Shortlist[] = [];
  /** By row: the size of its next list. One that has run out is likely to again, so each is twice the last. */
  private readonly listSize: Int32Array;
  private readonly kept = new FlatQueue<number>();

  // Of one path search. The queue holds columns, and ~row for the rest of a row's columns.
  private readonly queue = new FlatQueue<number>();
  private readonly distance: Float64Array;
  private readonly viaRow: Int32Array;
  private readonly viaCost: Float64Array;
  private readonly isSettled: Uint8Array;
  /** By row: what is added to cost and price to give a column's distance. */
  private readonly offset: Float64Array;
  private readonly reached: number[] = [];
  private nearestFree = Infinity;

  constructor(
    private readonly rows: number,
    columns: number,
    private readonly scan: RowScan,
    firstListed = 16,
  ) {
    this.columnOf = new Int32Array(rows).fill(FREE);
    this.rowOf = new Int32Array(columns).fill(FREE);
    this.price = new Float64Array(columns);
    this.paid = new Float64Array(rows);
    this.distance = new Float64Array(columns).fill(Infinity);
    this.viaRow = new Int32Array(columns);
    this.viaCost = new Float64Array(columns);
    this.isSettled = new Uint8Array(columns);
    this.offset = new Float64Array(rows);
    this.listSize = new Int32Array(rows).fill(firstListed);
  }

  /** The row of each column, or −1. Undefined if some row must go without. */
  *solve(): Work<Int32Array | undefined> {
    for (let row = 0; row < this.rows; row++) {
      this.lists[row] = this.shortlist(row, this.listSize[row]);
      if (row % 16 === 0) yield;
    }
    for (let row = 0; row < this.rows; row++) {
      if (!(yield* this.augment(row))) return undefined;
      yield;
    }
    return this.rowOf;
  }

  /** By duality: each row pays at least its lowest cost and price, and no price is paid twice. Exact once solved. */
  leastCost(): number {
    const { price } = this;
    const lowest = ({ columns, costs, rest }: Shortlist): number =>
      columns.reduce((least, column, place) => Math.min(least, costs[place] + price[column]), rest);
    return this.lists.reduce((sum, list) => sum + lowest(list), 0) - price.reduce((sum, one) => sum + one, 0);
  }

  private *augment(newRow: number): Work<boolean> {
    const { queue, distance, price, listSize } = this;
    const settled: number[] = [];
    queue.clear();
    for (const column of this.reached.splice(0)) {
      distance[column] = Infinity;
      this.isSettled[column] = 0;
    }
    this.nearestFree = Infinity;
    this.offset[newRow] = 0;
    this.relax(newRow);
    for (let item = this.advance(settled); item !== undefined; item = this.advance(settled)) {
      if (item >= 0) {
        for (const column of settled) price[column] += distance[item] - distance[column];
        this.flip(item);
        return true;
      }
      this.lists[~item] = this.shortlist(~item, listSize[~item]);
      listSize[~item] *= 2;
      this.relax(~item);
      yield;
    }
    return false;
  }

  /** Dijkstra's, up to a free column or a shortlist that has run out. */
  private advance(settled: number[]): number | undefined {
    const { queue, rowOf, isSettled } = this;
    for (let item = queue.pop(); item !== undefined; item = queue.pop()) {
      if (item < 0 || rowOf[item] === FREE) return item;
      if (isSettled[item]) continue;
      isSettled[item] = 1;
      settled.push(item);
      const row = rowOf[item];
      this.offset[row] = this.distance[item] - this.paid[row] - this.price[item];
      this.relax(row);
    }
    return undefined;
  }

  private relax(row: number): void {
    const { distance, price, queue } = this;
    const { columns, costs, rest } = this.lists[row];
    const offset = this.offset[row];
    for (let place = 0; place < columns.length; place++) {
      const column = columns[place];
      const reached = offset + costs[place] + price[column];
      if (reached >= distance[column] || reached >= this.nearestFree || this.isSettled[column]) continue;
      if (distance[column] === Infinity) this.reached.push(column);
      distance[column] = reached;
      this.viaRow[column] = row;
      this.viaCost[column] = costs[place];
      if (this.rowOf[column] === FREE) this.nearestFree = reached;
      queue.push(column, reached);
    }
    if (offset + rest < this.nearestFree) queue.push(~row, offset + rest);
  }

  private flip(freeColumn: number): void {
    for (let column = freeColumn; column !== FREE; ) {
      const row = this.viaRow[column];
      const given = this.columnOf[row];
      this.columnOf[row] = column;
      this.rowOf[column] = row;
      this.paid[row] = this.viaCost[column];
      column = given;
    }
  }

  private shortlist(row: number, size: number): Shortlist {
    const list = new Shortlist(size, this.price, this.kept);
    this.scan(row, list);
    return list;
  }
}
