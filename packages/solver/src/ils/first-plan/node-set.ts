import type { Districts } from "./districts.js";

const ABSENT = -1;
/** A slot holds x, y, the handicap, and the times from which and until which the node is of use. */
const FIELDS = 5;

/** Is shown the nodes near a stop, roughly nearest first. */
export interface Seeker {
  /** Only nodes whose distance and handicap add up to less are of interest. */
  readonly reach: number;
  consider(node: number): void;
}

/** A changing set of nodes, each with a handicap in km. A district keeps its members together, so a scan sees no others. */
export class NodeSet {
  /** A search drops the members that it finds to have closed before this time. */
  now = -Infinity;
  private readonly slots: Float64Array;
  private readonly nodeIn: Int32Array;
  private readonly slotOf: Int32Array;
  /** By box: its members, if it is a leaf; and at most their least handicap, which a search brings up to date. */
  private readonly counts: Int32Array;
  private readonly least: Float64Array;
  // Of the stop being searched.
  private x = 0.5;
  private y = 0.5;
  private due = 0.5;
  private until = 0.5;

  constructor(private readonly districts: Districts) {
    const { boxOf, firstPlace } = districts;
    this.slots = new Float64Array(FIELDS * boxOf.length);
    this.nodeIn = new Int32Array(boxOf.length);
    this.slotOf = new Int32Array(boxOf.length).fill(ABSENT);
    this.counts = new Int32Array(firstPlace.length);
    this.least = new Float64Array(firstPlace.length).fill(Infinity);
  }

  /** Adds a node, or renews its numbers. */
  set(node: number, handicap: number, opens: number, closes: number): void {
    const { slots, slotOf } = this;
    const { boxOf, firstPlace, problem } = this.districts;
    const leaf = boxOf[node];
    if (slotOf[node] === ABSENT) slotOf[node] = firstPlace[leaf] + this.counts[leaf]++;
    const slot = slotOf[node];
    this.nodeIn[slot] = node;
    slots[FIELDS * slot] = problem.plane.exitX[node];
    slots[FIELDS * slot + 1] = problem.plane.exitY[node];
    slots[FIELDS * slot + 3] = opens;
    slots[FIELDS * slot + 4] = closes;
    this.setHandicap(node, handicap);
  }

  /** Does nothing unless the node is a member. */
  setHandicap(node: number, handicap: number): void {
    const { slotOf, least } = this;
    if (slotOf[node] === ABSENT) return;
    this.slots[FIELDS * slotOf[node] + 2] = handicap;
    for (let box = this.districts.boxOf[node]; box > 0 && least[box] > handicap; box >>= 1) least[box] = handicap;
  }

  delete(node: number): void {
    const { slots, slotOf, nodeIn } = this;
    const slot = slotOf[node];
    if (slot === ABSENT) return;
    const leaf = this.districts.boxOf[node];
    const last = this.districts.firstPlace[leaf] + --this.counts[leaf];
    for (let field = 0; field < FIELDS; field++) slots[FIELDS * slot + field] = slots[FIELDS * last + field];
    nodeIn[slot] = nodeIn[last];
    slotOf[nodeIn[slot]] = slot;
    slotOf[node] = ABSENT;
  }

  /** Shows the members within reach from which `stop` might be reached in time, and that stay open `until` then. */
  search(stop: number, until: number, seeker: Seeker): void {
    const { plane, latest } = this.districts.problem;
    this.x = plane.entryX[stop];
    this.y = plane.entryY[stop];
    this.due = latest[stop];
    this.until = until;
    if (this.least[1] < seeker.reach) this.visit(1, seeker);
  }

  private visit(box: number, seeker: Seeker): void {
    const { least, x, y } = this;
    const { tree } = this.districts;
    if (!tree.isSplit[box]) {
      this.scan(box, seeker);
      return;
    }
    const toLow = least[2 * box] + tree.kmTo(2 * box, x, y);
    const toHigh = least[2 * box + 1] + tree.kmTo(2 * box + 1, x, y);
    const nearer = 2 * box + +(toHigh < toLow);
    if (Math.min(toLow, toHigh) < seeker.reach) this.visit(nearer, seeker);
    if (Math.max(toLow, toHigh) < seeker.reach) this.visit(nearer ^ 1, seeker);
    least[box] = Math.min(least[2 * box], least[2 * box + 1]);
  }

  private scan(leaf: number, seeker: Seeker): void {
    const { slots, x, y, due, until, now } = this;
    const { firstPlace, problem } = this.districts;
    // On roads a leg may be quicker than its length suggests.
    const minutesPerKm = problem.travel.hasShortcuts ? 0 : problem.travel.minutesPerKm;
    const first = firstPlace[leaf];
    let least = Infinity;
    let reach = seeker.reach;
    for (let slot = first + this.counts[leaf] - 1; slot >= first; slot--) {
      const closes = slots[FIELDS * slot + 4];
      if (closes < now) {
        this.delete(this.nodeIn[slot]);
        continue;
      }
      const dx = slots[FIELDS * slot] - x;
      const dy = slots[FIELDS * slot + 1] - y;
      const handicap = slots[FIELDS * slot + 2];
      const km = Math.sqrt(dx * dx + dy * dy);
      if (handicap < least) least = handicap;
      if (km + handicap >= reach || closes < until || slots[FIELDS * slot + 3] + km * minutesPerKm > due) continue;
      seeker.consider(this.nodeIn[slot]);
      reach = seeker.reach;
    }
    this.least[leaf] = least;
  }
}
