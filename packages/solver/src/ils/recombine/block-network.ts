import type { Problem } from "../../problem/problem.js";

/** A ride, alone or with a parcel. */
interface Block {
  readonly stops: readonly number[];
  /** Of the legs within it. */
  readonly cost: number;
  /** It must begin by `due`, and is over at `ready` at the earliest. */
  readonly due: number;
  readonly ready: number;
}

/** The node at which every path ends. */
export const END = 0;

/** Whether routes are strings of blocks, and a block's place in a route depends on little but its neighbours. */
export function suitsBlocks(problem: Problem): boolean {
  const { permits, hasEnds, passengers, earliest, latest, duration, maxDuration } = problem;
  if (!permits?.blocks || hasEnds || passengers === 0) return false;
  const rides = [...Array(passengers).keys()];
  const day =
    Math.max(...rides.map((ride) => earliest[ride] + duration[ride])) - Math.min(...latest.subarray(0, passengers));
  return (
    rides.every((ride) => earliest[ride] + duration[ride] > latest[ride]) && maxDuration.every((shift) => day <= shift)
  );
}

/**
 * All strings of blocks that are in time, as paths over falling node numbers. A node is a block, a start, the moment
 * after a block, or a wait at a stop for one of the blocks that begin there. So a block needs only an arc to each stop.
 */
export class BlockNetwork {
  /** By node: what it serves. Its arcs stand from its `first` up to the next one's. */
  readonly stops: (readonly number[])[] = [[]];
  readonly first: number[] = [0, 0];
  /** By arc. */
  readonly head: number[] = [];
  readonly cost: number[] = [];
  /** By vehicle. */
  readonly starts: readonly number[];
  /** By stop: the waits there, latest first. */
  private readonly waits: { node: number; due: number }[][];

  constructor(private readonly problem: Problem) {
    const { firstDelivery, firstStart, vehicles, earliest } = problem;
    this.waits = Array.from({ length: firstDelivery }, () => []);
    for (const { stops, cost, due, ready } of blocksOf(problem).sort((a, b) => b.due - a.due)) {
      this.addArc(this.addLeaving(stops[stops.length - 1], ready), cost);
      this.addArc(this.addNode(stops), 0);
      const waits = this.waits[stops[0]];
      if (waits.length > 0) this.addArc(waits[waits.length - 1].node, 0);
      waits.push({ node: this.addNode([]), due });
    }
    this.starts = Array.from({ length: vehicles }, (_, vehicle) =>
      this.addLeaving(firstStart + vehicle, earliest[firstStart + vehicle]),
    );
  }

  private addLeaving(from: number, ready: number): number {
    const { travel, costPerKm, openingCost } = this.problem;
    this.addArc(END, 0);
    for (let stop = 0; stop < this.waits.length; stop++) {
      const waits = this.waits[stop];
      const km = travel.km(from, stop);
      const arrival = ready + travel.minutes(from, stop, km);
      let at = waits.length - 1;
      while (at >= 0 && waits[at].due < arrival) at--;
      if (at >= 0) this.addArc(waits[at].node, km * costPerKm + openingCost[from]);
    }
    return this.addNode([]);
  }

  /** For the next node. */
  private addArc(head: number, cost: number): void {
    this.head.push(head);
    this.cost.push(cost);
  }

  private addNode(stops: readonly number[]): number {
    this.first.push(this.head.length);
    return this.stops.push(stops) - 1;
  }
}

function blocksOf(problem: Problem): Block[] {
  const { passengers, parcels, firstStart, firstEnd, nodes, permits, earliest, latest } = problem;
  const day = {
    opens: Math.min(...earliest.subarray(firstStart, firstEnd)),
    closes: Math.max(...latest.subarray(firstEnd, nodes)),
  };
  const blocks: Block[] = [];
  for (let ride = 0; ride < passengers; ride++) {
    for (const word of permits?.blocks ?? []) {
      for (let pickup = passengers; pickup < passengers + (word === "r" ? 1 : parcels); pickup++) {
        const stops = [...word].map((letter) => (letter === "r" ? ride : letter === "P" ? pickup : pickup + parcels));
        const block = timed(problem, stops, day.opens);
        if (block.ready <= day.closes) blocks.push(block);
      }
    }
  }
  return blocks;
}

/** Never ready, if a stop is reached too late. */
function timed({ travel, costPerKm, earliest, latest, duration }: Problem, stops: number[], opens: number): Block {
  let [cost, busy, ready, due] = [0, 0, opens, Infinity];
  for (let at = 0; at < stops.length; at++) {
    const stop = stops[at];
    const km = at === 0 ? 0 : travel.km(stops[at - 1], stop);
    const minutes = at === 0 ? 0 : travel.minutes(stops[at - 1], stop, km);
    cost += km * costPerKm;
    due = Math.min(due, latest[stop] - busy - minutes);
    busy += minutes + duration[stop];
    ready = ready + minutes > latest[stop] ? Infinity : Math.max(ready + minutes, earliest[stop]) + duration[stop];
  }
  return { stops, cost, due, ready };
}
