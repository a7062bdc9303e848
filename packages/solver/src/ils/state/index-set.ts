import type { Random } from "../../random.js";

/** A set of small whole numbers that can be walked, sampled and changed without allocating. */
export class IndexSet {
  /** The members are the first `size` items. */
  readonly items: Int32Array;
  size = 0;
  private readonly placeOf: Int32Array;

  constructor(limit: number) {
    this.items = new Int32Array(limit);
    this.placeOf = new Int32Array(limit).fill(-1);
  }

  has(item: number): boolean {
    return this.placeOf[item] >= 0;
  }

  add(item: number): void {
    if (this.placeOf[item] >= 0) return;
    this.placeOf[item] = this.size;
    this.items[this.size++] = item;
  }

  delete(item: number): void {
    const place = this.placeOf[item];
    if (place < 0) return;
    const last = this.items[--this.size];
    this.items[place] = last;
    this.placeOf[last] = place;
    this.placeOf[item] = -1;
  }

  pick(random: Random): number {
    return this.items[random.below(this.size)];
  }

  toArray(): number[] {
    const members: number[] = [];
    for (let place = 0; place < this.size; place++) members.push(this.items[place]);
    return members;
  }

  clear(): void {
    for (let place = 0; place < this.size; place++) this.placeOf[this.items[place]] = -1;
    this.size = 0;
  }
}
