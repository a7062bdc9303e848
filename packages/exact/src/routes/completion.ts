import { type Graph, SLACK } from "../graph/graph.js";
import { GiveUp, TIME_IS_UP } from "../job/job.js";

/** Money is held as whole numbers, whose maximum needs no branch. No sum of it passes `RANGE`. */
const RANGE = 2 ** 27;
const NEVER = -(2 ** 29);
/** At four bytes each. */
const MOST_ENTRIES = 1.2e8;

/** What one table is made for. */
export interface Scope {
  /** The passengers that a route may serve, in order of time. */
  readonly window: readonly number[];
  /** The most that a layer may have. */
  readonly states: number;
  readonly prizes: Float64Array;
  /** The column of the vehicles' end in the graph. */
  readonly end: number;
}

/**
 * The most that any label can still gain, if parcel stops took no time. Each parcel that the table follows triples its
 * size. Where not all fit, those with the lowest prizes are counted at their full prize, for no driving.
 *
 * A layer stands for the last passenger served, and layer 0 for none. A state has a digit in base 3 for each parcel
 * followed: waiting, aboard or done. A slot is the parcel whose stop came last, or one more for the layer's passenger.
 */
export class Completion {
  /** By passenger; 0 for those outside the window. */
  readonly layerOf: Int32Array;
  /** By bit set of parcels: the state in which just those are aboard, and the prizes of those outside it that are not followed. */
  private readonly ternary: Int32Array;
  private readonly credit: Float64Array;
  /** By stop; −1 unless it is followed. */
  private readonly slotOf: Int32Array;
  private gains = new Int32Array(0);
  private followed: readonly number[] = [];
  private states = 1;
  private slots = 1;
  private money = 0.5;
  private prizes = new Int32Array(0);
  /** By layer: the passengers that may come next, and the cost of each leg at `from * (size + 1) + to`, with the end last. */
  private later: Int32Array[] = [];
  private legs: Int32Array[] = [];
  /** The ways on from one state. */
  private readonly nextNodes: Int32Array;
  private readonly nextGains: Int32Array;

  constructor(private readonly graph: Graph) {
    this.layerOf = new Int32Array(graph.passengers);
    this.ternary = new Int32Array(2 ** graph.parcels);
    this.credit = new Float64Array(2 ** graph.parcels);
    this.slotOf = new Int32Array(graph.size);
    this.nextNodes = new Int32Array(graph.size + 1);
    this.nextGains = new Int32Array(graph.size + 1);
  }

  /** For a label that has just served `node`. */
  gain(layer: number, visited: number, aboard: number, node: number): number {
    const state = 2 * this.ternary[visited] - this.ternary[aboard];
    const slot = this.slotOf[node];
    const gain =
      slot >= 0
        ? this.gains[(layer * this.states + state) * this.slots + slot]
        : this.bestFrom(node, this.legs[layer], this.listWays(layer, state, visited, aboard));
    return gain < -RANGE ? -Infinity : gain * this.money + this.credit[visited];
  }

  fill(scope: Scope, deadline: number): void {
    const { window, prizes } = scope;
    const { size, cost } = this.graph;
    this.follow(scope);
    const length = (window.length + 1) * this.states * this.slots;
    if (this.gains.length < length) this.gains = new Int32Array(length);
    const dearestFrom = (node: number): number => Math.max(0, ...cost[node].filter(Number.isFinite));
    this.money =
      prizes.reduce((sum, prize, node) => sum + Math.abs(prize) + dearestFrom(node), 1e-9) / (RANGE - 2 * size);
    // Prizes are rounded up and costs down, so that it stays a bound.
    this.prizes = Int32Array.from(prizes, (prize) => Math.ceil(prize / this.money));
    this.layerOf.fill(0);
    for (const [at, passenger] of window.entries()) this.layerOf[passenger] = at + 1;
    const previous = [-1, ...window];
    this.legs = previous.map((passenger) => this.legsAfter(passenger, scope));
    this.later = previous.map((passenger, layer) =>
      Int32Array.from(window.slice(layer)).filter((node) => passenger < 0 || this.mayFollow(passenger, node)),
    );
    const digits = new Int32Array(this.slots);
    for (let layer = window.length; layer >= 0; layer--) {
      if (performance.now() > deadline) throw new GiveUp(TIME_IS_UP);
      this.fillLayer(layer, previous[layer], digits.fill(2));
    }
  }

  private follow({ window, prizes, states }: Scope): void {
    const { ternary, credit, slotOf } = this;
    const { passengers, parcels, stops } = this.graph;
    const followed = [...Array(parcels).keys()].sort((a, b) => prizes[passengers + b] - prizes[passengers + a]);
    const mostStates = (): number => Math.min(states, MOST_ENTRIES / (window.length + 1) / (followed.length + 1));
    while (followed.length > 0 && 3 ** followed.length > mostStates()) followed.pop();
    this.followed = followed;
    this.states = 3 ** followed.length;
    this.slots = followed.length + 1;
    for (const [node, { request }] of stops.entries())
      slotOf[node] = node < passengers ? followed.length : followed.indexOf(request);
    const slots = slotOf.subarray(passengers, passengers + parcels);
    const creditFor = Float64Array.from(slots, (slot, parcel) =>
      slot < 0 ? Math.max(0, prizes[passengers + parcel]) : 0,
    );
    const weightOf = slots.map((slot) => (slot < 0 ? 0 : 3 ** slot));
    credit[0] = creditFor.reduce((sum, prize) => sum + prize, 0);
    for (let set = 1; set < ternary.length; set++) {
      const parcel = 31 - Math.clz32(set);
      ternary[set] = ternary[set ^ (1 << parcel)] + weightOf[parcel];
      credit[set] = credit[set ^ (1 << parcel)] - creditFor[parcel];
    }
  }

  private fillLayer(layer: number, previous: number, digits: Int32Array): void {
    const { gains, slots, states, followed } = this;
    const { passengers, parcels } = this.graph;
    const legs = this.legs[layer];
    let visited = followed.reduce((set, parcel) => set | (1 << parcel), 0);
    let aboard = 0;
    for (let state = states - 1; state >= 0; state--) {
      const here = (layer * states + state) * slots;
      const count = this.listWays(layer, state, visited, aboard);
      for (let slot = 0; slot < slots - 1; slot++) {
        if (digits[slot] !== 0)
          gains[here + slot] = this.bestFrom(passengers + followed[slot] + (digits[slot] - 1) * parcels, legs, count);
      }
      if (previous >= 0) gains[here + slots - 1] = this.bestFrom(previous, legs, count);
      if (state === 0) return;
      let place = 0;
      for (; digits[place] === 0; place++) {
        digits[place] = 2;
        visited |= 1 << followed[place];
      }
      aboard ^= 1 << followed[place];
      if (--digits[place] === 0) visited ^= 1 << followed[place];
    }
  }

  /** Fills `nextNodes` and `nextGains`, and returns how many there are. */
  private listWays(layer: number, state: number, visited: number, aboard: number): number {
    const { gains, slots, states, followed, prizes, nextNodes, nextGains } = this;
    const { passengers, parcels, size } = this.graph;
    const here = (layer * states + state) * slots;
    const later = this.later[layer];
    let count = 0;
    let carried = 0;
    for (let slot = 0, weight = slots; slot < slots - 1; slot++, weight *= 3) {
      const parcel = followed[slot];
      const isAboard = (aboard >> parcel) & 1;
      if (((visited >> parcel) & 1) > isAboard) continue;
      carried |= isAboard;
      const node = passengers + parcel + isAboard * parcels;
      nextNodes[count] = node;
      nextGains[count++] = prizes[node] + gains[here + weight + slot];
    }
    for (let index = 0; index < later.length; index++) {
      const ride = later[index];
      nextNodes[count] = ride;
      nextGains[count++] = prizes[ride] + gains[(this.layerOf[ride] * states + state) * slots + slots - 1];
    }
    nextNodes[count] = size;
    nextGains[count] = 0;
    return count + 1 - carried;
  }

  private bestFrom(node: number, legs: Int32Array, count: number): number {
    const { nextNodes, nextGains } = this;
    const row = node * (this.graph.size + 1);
    let best = NEVER;
    for (let index = 0; index < count; index++) {
      const lead = (nextGains[index] - legs[row + nextNodes[index]] - best) | 0;
      best = (best + (lead & ~(lead >> 31))) | 0;
    }
    return best;
  }

  private mayFollow(first: number, second: number): boolean {
    const { visits, least } = this.graph;
    const { window, duration } = visits[first];
    return window.earliest + duration + least.minutes[first][second] <= visits[second].window.latest + SLACK;
  }

  /** A leg that cannot be in time for a vehicle that has served `previous` costs more than anything earns. */
  private legsAfter(previous: number, { end }: Scope): Int32Array {
    const { visits, size, parcels, least } = this.graph;
    // A stop that is not followed may be a shortcut.
    const { cost, minutes } =
      this.followed.length < parcels ? { cost: least.parcelCost, minutes: least.parcelMinutes } : this.graph;
    const free = previous < 0 ? -Infinity : visits[previous].window.earliest + visits[previous].duration;
    const legs = new Int32Array(size * (size + 1));
    for (let from = 0; from < size; from++) {
      const { window, duration } = visits[from];
      const ready =
        from === previous
          ? free
          : Math.max(window.earliest, free + (least.parcelMinutes[previous]?.[from] ?? 0)) + duration;
      for (let to = 0; to <= size; to++) {
        const isInTime = to === size || ready + minutes[from][to] <= visits[to].window.latest + SLACK;
        legs[from * (size + 1) + to] = Math.min(
          -NEVER,
          isInTime ? Math.floor(cost[from][to < size ? to : end] / this.money) : Infinity,
        );
      }
    }
    return legs;
  }
}
