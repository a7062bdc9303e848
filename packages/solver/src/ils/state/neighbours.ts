import type { Problem } from "../../problem/problem.js";
import { ProximityIndex } from "./proximity.js";

const PASSENGERS = 12;
const PARCEL_STOPS = 10;
const STARTS = 6;

/**
 * For each stop, the nodes likely to come just before or just after it, nearest first.
 * An entry is the node itself when it comes before, and `nodes + node` when it comes after.
 */
export class Neighbours {
  readonly entries: Int32Array;
  readonly width: number;
  private readonly nodes: number;
  private readonly counts: Int32Array;
  private readonly proximity: Float64Array;
  private readonly before: readonly ProximityIndex[];
  private readonly after: readonly ProximityIndex[];

  constructor(problem: Problem) {
    const { passengers, firstStart, firstEnd } = problem;
    this.nodes = problem.nodes;
    // Each kind has its quota: parcel stops that suit any time would otherwise crowd out the rest.
    const stopIndexes = (comeBefore: boolean): ProximityIndex[] => [
      new ProximityIndex(problem, 0, passengers, comeBefore, PASSENGERS),
      new ProximityIndex(problem, passengers, firstStart, comeBefore, PARCEL_STOPS),
    ];
    this.before = [...stopIndexes(true), new ProximityIndex(problem, firstStart, firstEnd, true, STARTS)];
    this.after = stopIndexes(false);
    this.width = [...this.before, ...this.after].reduce((sum, { found }) => sum + found.length, 0);
    this.entries = new Int32Array(firstStart * this.width);
    this.counts = new Int32Array(firstStart).fill(-1);
    this.proximity = new Float64Array(this.width);
  }

  /** The number of a stop's entries, which start at `stop * width`. A list is made when first needed. */
  countOf(stop: number): number {
    if (this.counts[stop] < 0) this.list(stop);
    return this.counts[stop];
  }

  /** The node of an entry, whichever side it comes on. */
  nodeAt(place: number): number {
    const entry = this.entries[place];
    return entry < this.nodes ? entry : entry - this.nodes;
  }

  private list(stop: number): void {
    this.counts[stop] = 0;
    for (const index of this.before) this.merge(stop, index, 0);
    for (const index of this.after) this.merge(stop, index, this.nodes);
  }

  private merge(stop: number, index: ProximityIndex, side: number): void {
    const { entries, proximity } = this;
    const offset = stop * this.width;
    let old = this.counts[stop] - 1;
    let fresh = index.find(stop) - 1;
    this.counts[stop] += fresh + 1;
    for (let place = old + fresh + 1; fresh >= 0; place--) {
      const takeOld = old >= 0 && proximity[old] > index.proximity[fresh];
      proximity[place] = takeOld ? proximity[old] : index.proximity[fresh];
      entries[offset + place] = takeOld ? entries[offset + old--] : index.found[fresh--] + side;
    }
  }
}
