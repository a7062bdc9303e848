import { SLACK } from "../graph.js";
import { GiveUp, TIME_IS_UP } from "../job.js";
import type { VehicleClass } from "../vehicle-classes.js";
import type { Network } from "./network.js";

const MOST_ENTRIES = 8e7;

/**
 * Sets of passengers, in order of time, such that every route keeps to one of them. Undefined if times do not
 * fix the passengers' order, or the tables would be too large.
 */
export function shiftWindows({ graph, order, tracked }: Network, rules: VehicleClass): number[][] | undefined {
  const { visits, passengers, parcels } = graph;
  const byTime = order.filter((node) => node < passengers && rules.suits[node]);
  const end = (node: number): number => visits[node].window.earliest + visits[node].duration;
  const mayPrecede = (a: number, b: number): boolean => end(a) <= visits[b].window.latest + SLACK;
  if (tracked.length > parcels || byTime.some((a, at) => byTime.slice(0, at).some((b) => mayPrecede(a, b))))
    return undefined;
  const windows: number[][] = [];
  for (const [at, first] of byTime.entries()) {
    const last = visits[first].window.latest + SLACK + rules.maxDuration;
    const window = byTime.slice(at).filter((node) => node === first || end(node) <= last);
    if (!windows.some((wider) => window.every((node) => wider.includes(node)))) windows.push(window);
  }
  const layers = 1 + Math.max(0, ...windows.map(({ length }) => length));
  if (layers * 3 ** parcels * (parcels + 1) > MOST_ENTRIES) return undefined;
  return windows.length > 0 ? windows : [[]];
}

/**
 * The most that any label can still gain, if parcel stops took no time. Everything else is exact, so it is close.
 *
 * A layer stands for the last passenger served, and layer 0 for none. A state has a digit in base 3 for each parcel:
 * waiting, aboard or done. A slot is the parcel whose stop came last, or `parcels` for the layer's passenger.
 */
export class Completion {
  /** By passenger; 0 for those outside the window. */
  readonly layerOf: Int32Array;
  private readonly slots: number;
  private readonly states: number;
  /** By bit set: the state in which just those parcels are aboard. */
  private readonly ternary: Int32Array;
  private gains = new Float32Array(0);
  /** Covers what single precision may have rounded away. */
  private rounding = 0;

  constructor(private readonly network: Network) {
    const { passengers, parcels } = network.graph;
    this.layerOf = new Int32Array(passengers);
    this.slots = parcels + 1;
    this.states = 3 ** parcels;
    this.ternary = new Int32Array(2 ** parcels);
    for (let set = 1; set < this.ternary.length; set++) this.ternary[set] = 3 * this.ternary[set >> 1] + (set & 1);
  }

  /** For a label that has just served `node`. */
  gain(layer: number, visited: number, aboard: number, node: number): number {
    const { passengers, parcels } = this.network.graph;
    const state = 2 * this.ternary[visited] - this.ternary[aboard];
    const slot = node < passengers ? parcels : (node - passengers) % parcels;
    return this.gains[(layer * this.states + state) * this.slots + slot] + this.rounding;
  }

  fill(rules: VehicleClass, window: readonly number[], prizes: Float64Array, deadline: number): void {
    const { size, cost } = this.network.graph;
    const length = (window.length + 1) * this.states * this.slots;
    if (this.gains.length < length) this.gains = new Float32Array(length);
    const dearestFrom = (node: number): number => Math.max(0, ...cost[node].filter(Number.isFinite));
    const largest = prizes.reduce((sum, prize, node) => sum + Math.abs(prize) + dearestFrom(node), 0);
    this.rounding = largest * size * 2 ** -24;
    this.layerOf.fill(0);
    for (const [at, passenger] of window.entries()) this.layerOf[passenger] = at + 1;
    for (let layer = window.length; layer >= 0; layer--) {
      if (performance.now() > deadline) throw new GiveUp(TIME_IS_UP);
      this.fillLayer(layer, window, prizes, rules.end);
    }
  }

  private fillLayer(layer: number, window: readonly number[], prizes: Float64Array, end: number): void {
    const { gains, slots, states } = this;
    const { passengers, parcels, size, cost } = this.network.graph;
    const previous = layer > 0 ? window[layer - 1] : -1;
    const legs = this.legsAfter(previous);
    const later = Int32Array.from(window.slice(layer)).filter((node) => previous < 0 || this.mayFollow(previous, node));
    const digits = new Int32Array(parcels + 1).fill(2);
    const nextNodes = new Int32Array(size);
    const nextGains = new Float64Array(size);
    for (let state = states - 1; state >= 0; state--) {
      const here = (layer * states + state) * slots;
      let count = 0;
      let isEmpty = true;
      for (let parcel = 0, weight = slots; parcel < parcels; parcel++, weight *= 3) {
        if (digits[parcel] === 2) continue;
        if (digits[parcel] === 1) isEmpty = false;
        const node = passengers + parcel + digits[parcel] * parcels;
        nextNodes[count] = node;
        nextGains[count++] = prizes[node] + gains[here + weight + parcel];
      }
      for (let index = 0; index < later.length; index++) {
        nextNodes[count] = later[index];
        nextGains[count++] =
          prizes[later[index]] + gains[(this.layerOf[later[index]] * states + state) * slots + parcels];
      }
      for (let slot = 0; slot < slots; slot++) {
        if (slot < parcels ? digits[slot] === 0 : previous < 0) continue;
        const from = slot < parcels ? passengers + slot + (digits[slot] - 1) * parcels : previous;
        const row = size * from;
        let best = isEmpty ? -cost[from][end] : -Infinity;
        for (let index = 0; index < count; index++) {
          const gain = nextGains[index] - legs[row + nextNodes[index]];
          if (gain > best) best = gain;
        }
        gains[here + slot] = best;
      }
      let place = 0;
      while (digits[place] === 0) digits[place++] = 2;
      digits[place]--;
    }
  }

  private mayFollow(first: number, second: number): boolean {
    const { visits, least } = this.network.graph;
    return (
      visits[first].window.earliest + visits[first].duration + least.minutes[first][second] <=
      visits[second].window.latest + SLACK
    );
  }

  /** The cost of each leg, or ∞ if it cannot be in time for a vehicle that has served `previous`. */
  private legsAfter(previous: number): Float64Array {
    const { visits, size, cost, minutes, least } = this.network.graph;
    const free = previous < 0 ? -Infinity : visits[previous].window.earliest + visits[previous].duration;
    const legs = new Float64Array(size * size);
    for (let from = 0; from < size; from++) {
      const { window, duration } = visits[from];
      const ready =
        from === previous
          ? free
          : Math.max(window.earliest, free + (least.parcelMinutes[previous]?.[from] ?? 0)) + duration;
      for (let to = 0; to < size; to++) {
        legs[from * size + to] =
          ready + minutes[from][to] <= visits[to].window.latest + SLACK ? cost[from][to] : Infinity;
      }
    }
    return legs;
  }
}
