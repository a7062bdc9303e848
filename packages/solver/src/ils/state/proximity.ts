import type { Problem } from "../../problem/problem.js";

const LEAF_SIZE = 16;
/** A minute of waiting counts as this many minutes of driving. */
const WEIGHT_OF_WAITING = 0.05;

/** The space and time that the nodes `members[from]` to `members[to − 1]` cover. */
class Box {
  left = Infinity;
  right = -Infinity;
  bottom = Infinity;
  top = -Infinity;
  opens = Infinity;
  closes = -Infinity;
  low: Box | undefined;
  high: Box | undefined;

  constructor(
    readonly from: number,
    readonly to: number,
  ) {}
}

/**
 * Finds the nodes that would best come just before, or just after, a given one: near in space, in time for it,
 * and with little waiting. A k-d tree over place and time keeps this from looking at all pairs.
 */
export class ProximityIndex {
  /** The result of `find`, nearest first. */
  readonly found: Int32Array;
  readonly proximity: Float64Array;
  private count = 0;
  private readonly members: Int32Array;
  private readonly root: Box;
  /** Where and when the members can be left, if they come before; or reached, if they come after. */
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly kmPerMinuteWaited: number;

  constructor(
    private readonly problem: Problem,
    first: number,
    end: number,
    private readonly comeBefore: boolean,
    wanted: number,
  ) {
    this.found = new Int32Array(wanted);
    this.proximity = new Float64Array(wanted);
    this.x = comeBefore ? problem.exitX : problem.entryX;
    this.y = comeBefore ? problem.exitY : problem.entryY;
    this.kmPerMinuteWaited = WEIGHT_OF_WAITING / problem.minutesPerKm;
    this.members = new Int32Array(end - first);
    for (let node = first; node < end; node++) this.members[node - first] = node;
    this.root = this.enclose(0, end - first);
  }

  /** Fills `found` and returns how many there are. */
  find(node: number): number {
    this.count = 0;
    this.search(this.root, node);
    return this.count;
  }

  private search(box: Box, node: number): void {
    if (box.to - box.from <= LEAF_SIZE || !this.problem.hasPlane) {
      for (let place = box.from; place < box.to; place++) this.consider(this.members[place], node);
      return;
    }
    // Boxes are split when first entered, so a short search never pays for the whole tree.
    if (!box.low) this.split(box);
    const low = box.low as Box;
    const high = box.high as Box;
    const toLow = this.leastProximity(low, node);
    const toHigh = this.leastProximity(high, node);
    if (Math.min(toLow, toHigh) < this.toBeat()) this.search(toLow <= toHigh ? low : high, node);
    if (Math.max(toLow, toHigh) < this.toBeat()) this.search(toLow <= toHigh ? high : low, node);
  }

  private toBeat(): number {
    return this.count < this.found.length ? Infinity : this.proximity[this.count - 1];
  }

  private consider(member: number, node: number): void {
    const { problem, found, proximity } = this;
    const from = this.comeBefore ? member : node;
    const to = this.comeBefore ? node : member;
    const km = problem.km(from, to);
    const span = problem.duration[from] + problem.minutes(from, to, km);
    if (member === node || problem.earliest[from] + span > problem.latest[to]) return;
    const value = km + this.kmPerMinuteWaited * Math.max(0, problem.earliest[to] - problem.latest[from] - span);
    if (value >= this.toBeat()) return;
    let place = this.count < found.length ? this.count++ : this.count - 1;
    for (; place > 0 && proximity[place - 1] > value; place--) {
      found[place] = found[place - 1];
      proximity[place] = proximity[place - 1];
    }
    found[place] = member;
    proximity[place] = value;
  }

  private leastProximity(box: Box, node: number): number {
    const { problem, comeBefore } = this;
    const x = comeBefore ? problem.entryX[node] : problem.exitX[node];
    const y = comeBefore ? problem.entryY[node] : problem.exitY[node];
    const dx = x < box.left ? box.left - x : x > box.right ? x - box.right : 0;
    const dy = y < box.bottom ? box.bottom - y : y > box.top ? y - box.top : 0;
    const km = Math.sqrt(dx * dx + dy * dy);
    const minutes = km * problem.minutesPerKm + (comeBefore ? 0 : problem.duration[node]);
    const spare = comeBefore ? problem.latest[node] - box.opens : box.closes - problem.earliest[node];
    if (spare < minutes) return Infinity;
    const idle = comeBefore ? problem.earliest[node] - box.closes : box.opens - problem.latest[node];
    return idle > minutes ? km + this.kmPerMinuteWaited * (idle - minutes) : km;
  }

  private enclose(from: number, to: number): Box {
    const { x, y } = this;
    const { earliest, latest, duration } = this.problem;
    const box = new Box(from, to);
    for (let place = from; place < to; place++) {
      const member = this.members[place];
      const shift = this.comeBefore ? duration[member] : 0;
      box.left = Math.min(box.left, x[member]);
      box.right = Math.max(box.right, x[member]);
      box.bottom = Math.min(box.bottom, y[member]);
      box.top = Math.max(box.top, y[member]);
      box.opens = Math.min(box.opens, earliest[member] + shift);
      box.closes = Math.max(box.closes, latest[member] + shift);
    }
    return box;
  }

  /** Halves a box along the axis on which its members differ most. */
  private split(box: Box): void {
    const { earliest, latest } = this.problem;
    const members = this.members.subarray(box.from, box.to);
    const width = box.right - box.left;
    const height = box.top - box.bottom;
    const span = (box.closes - box.opens - (latest[members[0]] - earliest[members[0]])) * this.kmPerMinuteWaited;
    const key = span > Math.max(width, height) ? earliest : width > height ? this.x : this.y;
    members.sort((a, b) => key[a] - key[b]);
    const middle = (box.from + box.to) >>> 1;
    box.low = this.enclose(box.from, middle);
    box.high = this.enclose(middle, box.to);
  }
}
