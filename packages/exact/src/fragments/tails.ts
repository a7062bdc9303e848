import { GiveUp, TIME_IS_UP } from "../job/job.js";
import type { Legs } from "./legs.js";

/** A way from a parcel's stop, by other such stops, to a ride or to the route's end. */
export interface Tail {
  readonly stop: number;
  /** The rest of the way, a ride, or undefined for the end. */
  readonly next: Tail | number | undefined;
  readonly value: number;
  /** The latest that it can begin. */
  readonly due: number;
  /** Those of the stop's neighbours that it is known to visit, as a bit set. */
  readonly memory: number;
  readonly length: number;
  isBeaten: boolean;
}

/** A tail remembers a stop for as long as it stays among stops to which that is this near (ng-routes). */
const NEIGHBOURS = 7;
const PERIODS = 200;
const MOST_TAILS = 1e6;

/** Grows tails backwards in time, and keeps at each stop those that no other beats. */
export class Tails {
  /** By stop. */
  private kept: Tail[][] = [];
  private byPeriod: Tail[][] = [];
  /** At `PERIODS * stop + period`: the best value of a tail that remembers nothing, and begins in a later period. */
  private readonly toBeat: Float64Array;
  private readonly neighbours: readonly (readonly number[])[];
  /** By stop, then by another: that one's bit in the first's memory, or 0. */
  private readonly bitOf: readonly Uint16Array[];
  private readonly opens: number;
  private readonly periodsPerMinute: number;
  private count = 0;
  private longest = Infinity;

  constructor(private readonly legs: Legs) {
    const { passengers, size, cost } = legs.graph;
    const stops = [...Array(size).keys()].slice(passengers);
    const goBothWays = (a: number, b: number): boolean => legs.costTo[a][b] < Infinity && legs.costTo[b][a] < Infinity;
    this.neighbours = legs.graph.visits.map((_, stop) =>
      stop < passengers
        ? []
        : stops
            .filter((other) => goBothWays(stop, other))
            .sort((a, b) => cost[stop][a] - cost[stop][b])
            .slice(0, NEIGHBOURS),
    );
    this.bitOf = this.neighbours.map((near, stop) => {
      const bits = new Uint16Array(stop < passengers ? 0 : size);
      for (const [place, other] of near.entries()) bits[other] = 1 << place;
      return bits;
    });
    this.toBeat = new Float64Array(PERIODS * size);
    this.opens = Math.min(...legs.graph.visits.map(({ window }) => window.earliest));
    this.periodsPerMinute = (PERIODS - 1) / Math.max(1, Math.max(...legs.due) - this.opens);
  }

  /** By stop, the most valuable first. None has more than `longest` stops. */
  grow(prizes: Float64Array, longest: number, deadline: number): Tail[][] {
    const { passengers, size } = this.legs.graph;
    this.kept = Array.from({ length: size }, () => []);
    this.byPeriod = Array.from({ length: PERIODS }, () => []);
    this.toBeat.fill(-Infinity);
    this.count = 0;
    this.longest = longest;
    for (let stop = passengers; stop < size; stop++) {
      const value = prizes[stop] - this.legs.costToEnd[stop];
      if (value > -Infinity) this.offer(stop, undefined, value, this.legs.due[stop]);
    }
    const { due } = this.legs;
    for (const ride of [...Array(passengers).keys()].sort((a, b) => due[b] - due[a]))
      this.extend(ride, ride, prizes[ride], due[ride], prizes);
    for (let period = PERIODS - 1; period >= 0; period--) {
      if (performance.now() > deadline) throw new GiveUp(TIME_IS_UP);
      for (const tail of this.byPeriod[period])
        if (!tail.isBeaten) this.extend(tail, tail.stop, tail.value, tail.due, prizes);
    }
    return this.kept.map((tails) => tails.sort((a, b) => b.value - a.value));
  }

  private extend(next: Tail | number, node: number, value: number, due: number, prizes: Float64Array): void {
    const { legs, toBeat } = this;
    const { passengers, size, visits } = legs.graph;
    const [costs, minutes] = [legs.costTo[node], legs.minutesTo[node]];
    for (let stop = passengers; stop < size; stop++) {
      if (costs[stop] === Infinity || legs.ready[stop] + minutes[stop] > due) continue;
      const worth = value + prizes[stop] - costs[stop];
      const begins = Math.min(legs.due[stop], due - minutes[stop] - visits[stop].duration);
      if (worth > toBeat[PERIODS * stop + this.periodOf(begins)]) this.offer(stop, next, worth, begins);
    }
  }

  private offer(stop: number, next: Tail["next"], value: number, due: number): void {
    let memory = 0;
    if (typeof next === "object") {
      if ((next.memory & this.bitOf[next.stop][stop]) !== 0) return;
      const [bits, near] = [this.bitOf[stop], this.neighbours[next.stop]];
      memory = bits[next.stop];
      for (let left = next.memory; left !== 0; left &= left - 1) memory |= bits[near[31 - Math.clz32(left & -left)]];
    }
    const rivals = this.kept[stop];
    for (let at = rivals.length - 1; at >= 0; at--) {
      const rival = rivals[at];
      if (rival.value >= value && rival.due >= due && (rival.memory & ~memory) === 0) return;
      if (rival.value > value || rival.due > due || (memory & ~rival.memory) !== 0) continue;
      rival.isBeaten = true;
      rivals[at] = rivals[rivals.length - 1];
      rivals.pop();
    }
    if (++this.count > MOST_TAILS) throw new GiveUp("there are too many routes to hold in memory");
    const tail = {
      stop,
      next,
      value,
      due,
      memory,
      length: typeof next === "object" ? next.length + 1 : 1,
      isBeaten: false,
    };
    const period = this.periodOf(due);
    rivals.push(tail);
    if (tail.length < this.longest) this.byPeriod[period].push(tail);
    if (memory !== 0) return;
    for (let at = PERIODS * stop + period - 1; at >= PERIODS * stop && this.toBeat[at] < value; at--)
      this.toBeat[at] = value;
  }

  private periodOf(time: number): number {
    return time > this.opens ? Math.floor((time - this.opens) * this.periodsPerMinute) : 0;
  }
}
