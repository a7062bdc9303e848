import type { Problem } from "../../problem/problem.js";
import { BoxTree, LEAF_SIZE } from "./box-tree.js";

/** A minute of waiting counts as this many minutes of driving. */
const WEIGHT_OF_WAITING = 0.05;
/** Crowds of nodes at one place, such as a depot, would otherwise all be looked at. */
const LEAST_IMPROVEMENT = 1.1;
const MOST_LEAVES = 24;

export const kmPerMinuteWaited = ({ travel }: Problem): number => WEIGHT_OF_WAITING / travel.minutesPerKm;

/**
 * Finds the nodes that would best come just before, or just after, a given one: near in space, in time for it, and with
 * little waiting. Time runs backwards for those that come after, so that one set of sums serves both.
 */
export class ProximityIndex {
  /** The result of `find`, nearest first. */
  readonly found: Int32Array;
  readonly proximity: Float64Array;
  private readonly tree: BoxTree;
  private readonly kmPerMinuteWaited: number;
  private count = 0;
  private leavesLeft = 0;
  private toBeat = Infinity;
  // The node asked about, and where and when it can be joined.
  private node = 0;
  private x = 0.5;
  private y = 0.5;
  private opens = 0.5;
  private closes = 0.5;

  constructor(
    private readonly problem: Problem,
    private readonly first: number,
    end: number,
    private readonly comeBefore: boolean,
    wanted: number,
  ) {
    this.found = new Int32Array(wanted);
    this.proximity = new Float64Array(wanted);
    this.kmPerMinuteWaited = kmPerMinuteWaited(problem);
    const given = new Float64Array(4 * (end - first));
    for (let node = first; node < end; node++) {
      this.locate(node, comeBefore);
      given[4 * (node - first)] = this.x;
      given[4 * (node - first) + 1] = this.y;
      given[4 * (node - first) + 2] = this.opens;
      given[4 * (node - first) + 3] = this.closes;
    }
    this.tree = new BoxTree(given, this.kmPerMinuteWaited);
  }

  /** Fills `found` and returns how many there are. */
  find(node: number): number {
    this.locate(node, !this.comeBefore);
    this.count = 0;
    this.toBeat = Infinity;
    this.leavesLeft = MOST_LEAVES;
    this.search(1, 0, this.tree.items.length);
    return this.count;
  }

  private locate(node: number, atExit: boolean): void {
    const { plane, earliest, latest, duration } = this.problem;
    const shift = atExit ? duration[node] : 0;
    this.node = node;
    this.x = (atExit ? plane.exitX : plane.entryX)[node];
    this.y = (atExit ? plane.exitY : plane.entryY)[node];
    this.opens = this.comeBefore ? earliest[node] + shift : -latest[node] - shift;
    this.closes = this.comeBefore ? latest[node] + shift : -earliest[node] - shift;
  }

  private search(box: number, from: number, to: number): void {
    if (to - from <= LEAF_SIZE) {
      this.scan(from, to);
      return;
    }
    if (!this.tree.isSplit[box]) this.tree.split(box, from, to);
    const middle = (from + to) >> 1;
    const toLow = this.leastProximity(2 * box);
    const toHigh = this.leastProximity(2 * box + 1);
    if (toLow <= toHigh && toLow < this.toBeat) this.search(2 * box, from, middle);
    if (toHigh < this.toBeat && this.leavesLeft > 0) this.search(2 * box + 1, middle, to);
    if (toLow > toHigh && toLow < this.toBeat && this.leavesLeft > 0) this.search(2 * box, from, middle);
  }

  private leastProximity(box: number): number {
    const { tree } = this;
    const km = tree.kmTo(box, this.x, this.y);
    const minutes = km * this.problem.travel.minutesPerKm;
    if (tree.bounds[6 * box + 4] + minutes > this.closes) return Infinity;
    const idle = this.opens - tree.bounds[6 * box + 5] - minutes;
    return LEAST_IMPROVEMENT * (idle > 0 ? km + this.kmPerMinuteWaited * idle : km);
  }

  private scan(from: number, to: number): void {
    const { x, y, opens, closes, node, kmPerMinuteWaited } = this;
    const { points, items } = this.tree;
    const { travel } = this.problem;
    this.leavesLeft--;
    for (let place = from; place < to; place++) {
      const dx = points[4 * place] - x;
      const dy = points[4 * place + 1] - y;
      const member = this.first + items[place];
      let km = Math.sqrt(dx * dx + dy * dy);
      let minutes = km * travel.minutesPerKm;
      if (km >= this.toBeat || points[4 * place + 2] > closes || member === node) continue;
      // Elsewhere the straight line is as good as the leg.
      if (travel.hasShortcuts) {
        km = this.comeBefore ? travel.km(member, node) : travel.km(node, member);
        minutes = this.comeBefore ? travel.minutes(member, node, km) : travel.minutes(node, member, km);
      }
      const idle = opens - points[4 * place + 3] - minutes;
      const value = idle > 0 ? km + kmPerMinuteWaited * idle : km;
      if (value < this.toBeat && points[4 * place + 2] + minutes <= closes) this.keep(member, value);
    }
  }

  private keep(member: number, value: number): void {
    const { found, proximity } = this;
    let place = this.count < found.length ? this.count++ : this.count - 1;
    for (; place > 0 && proximity[place - 1] > value; place--) {
      found[place] = found[place - 1];
      proximity[place] = proximity[place - 1];
    }
    found[place] = member;
    proximity[place] = value;
    if (this.count === found.length) this.toBeat = proximity[this.count - 1];
  }
}
