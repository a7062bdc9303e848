import type { Problem } from "../../problem/problem.js";
import { ProximityIndex } from "./proximity.js";

// Each kind has its quota: parcel stops that suit any time would otherwise crowd out the rest.
const PASSENGERS = 14;
const PARCEL_STOPS = 8;
const STARTS = 6;

/**
 * For each stop, the nodes likely to come just before or just after it, nearest first.
 * An entry is the node itself when it comes before, and `nodes + node` when it comes after.
 */
export class Neighbours {
  /** A stop's entries start at `stop * width`, and the last of its places holds one more than their number. */
  readonly entries: Int32Array;
  readonly width = 2 * PASSENGERS + 2 * PARCEL_STOPS + STARTS + 1;
  private readonly nodes: number;
  private readonly merged = new Int32Array(this.width);
  private readonly proximity = new Float64Array(this.width);
  /** Those for the nodes that come before a stop, and after it. A first plan for the rides does not wait for them. */
  private indexes: readonly (readonly ProximityIndex[])[] | undefined = undefined;

  /** Threads that pass the same `memory` save each other work, as a list is the same whoever makes it. */
  constructor(
    private readonly problem: Problem,
    memory: (bytes: number) => ArrayBufferLike = (bytes) => new ArrayBuffer(bytes),
  ) {
    this.nodes = problem.nodes;
    this.entries = new Int32Array(memory(4 * problem.firstStart * this.width));
  }

  /** The number of a stop's entries. A list is made when first needed. */
  countOf(stop: number): number {
    const last = (stop + 1) * this.width - 1;
    if (this.entries[last] === 0) this.list(stop);
    return this.entries[last] - 1;
  }

  /** The node of an entry, whichever side it comes on. */
  nodeAt(place: number): number {
    const entry = this.entries[place];
    return entry < this.nodes ? entry : entry - this.nodes;
  }

  private list(stop: number): void {
    const { entries, merged, width } = this;
    this.indexes ??= indexesOf(this.problem);
    let count = 0;
    for (const index of this.indexes[0]) count = this.merge(stop, index, 0, count);
    for (const index of this.indexes[1]) count = this.merge(stop, index, this.nodes, count);
    for (let place = 0; place < count; place++) entries[stop * width + place] = merged[place];
    // Another thread that sees the count must see the entries too.
    Atomics.store(entries, (stop + 1) * width - 1, count + 1);
  }

  private merge(stop: number, index: ProximityIndex, side: number, count: number): number {
    const { merged, proximity } = this;
    const found = index.find(stop);
    for (let old = count - 1, fresh = found - 1, place = count + fresh; fresh >= 0; place--) {
      const takeOld = old >= 0 && proximity[old] > index.proximity[fresh];
      proximity[place] = takeOld ? proximity[old] : index.proximity[fresh];
      merged[place] = takeOld ? merged[old--] : index.found[fresh--] + side;
    }
    return count + found;
  }
}

function indexesOf(problem: Problem): ProximityIndex[][] {
  const { passengers, firstStart, firstEnd } = problem;
  const ofStops = (comeBefore: boolean): ProximityIndex[] => [
    new ProximityIndex(problem, 0, passengers, comeBefore, PASSENGERS),
    new ProximityIndex(problem, passengers, firstStart, comeBefore, PARCEL_STOPS),
  ];
  return [[...ofStops(true), new ProximityIndex(problem, firstStart, firstEnd, true, STARTS)], ofStops(false)];
}
