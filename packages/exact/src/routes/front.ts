import { SLACK } from "../graph/graph.js";
import type { Labels } from "./labels.js";
import type { Network } from "./network.js";

/** A rival is stored as value, visited, ready, shift, leaveBy and lineage. */
const STRIDE = 6;
const ROUNDING = 1e-9;

/**
 * The labels kept at one node, and the test of a new one against them. A rival that has used up no more requests and
 * time can finish in every way that the new label can, and earns its lead in value more by it.
 */
export class Front {
  /** By the carriage rule's state, and then by the parcels aboard. */
  private readonly buckets: Map<number, number[]>[];

  constructor(
    private readonly network: Network,
    /** Undefined to seek only the best route. Otherwise every set of requests within this much of the best is sought. */
    private readonly margin: number | undefined,
  ) {
    this.buckets = Array.from({ length: network.graph.carriage.stateCount }, () => new Map());
  }

  add(labels: Labels, label: number): void {
    const aboard = labels.aboard[label];
    const buckets = this.buckets[labels.state[label]];
    if (!buckets.has(aboard)) buckets.set(aboard, []);
    const { value, visited, ready, shift, leaveBy, lineage } = labels;
    buckets.get(aboard)?.push(value[label], visited[label], ready[label], shift[label], leaveBy[label], lineage[label]);
  }

  dominates(labels: Labels, label: number): boolean {
    const { skipCost, tracked, graph } = this.network;
    const aboard = labels.aboard[label];
    let open = ~labels.visited[label];
    for (let position = 0; position < tracked.length; position++) {
      if (graph.visits[tracked[position]].window.latest + SLACK < labels.ready[label]) open &= ~(1 << position);
    }
    const toBeat = labels.value[label] + (this.margin ?? -ROUNDING);
    if (this.hasRival(aboard, labels, label, open, toBeat, labels.value[label] - ROUNDING)) return true;
    // A rival with one parcel fewer aboard can follow the same way and skip that delivery. Rules that would mind
    // count the parcels aboard in their states.
    for (let left = aboard; left !== 0; left &= left - 1) {
      const bit = left & -left;
      const higher = toBeat + skipCost[31 - Math.clz32(bit)];
      if (this.hasRival(aboard ^ bit, labels, label, open, higher, higher)) return true;
    }
    return false;
  }

  /** A twin has the very same requests and vehicle, so it needs no lead at all. */
  private hasRival(
    aboard: number,
    labels: Labels,
    label: number,
    open: number,
    toBeat: number,
    asTwin: number,
  ): boolean {
    const rivals = this.buckets[labels.state[label]].get(aboard);
    if (!rivals) return false;
    const ready = labels.ready[label] + ROUNDING;
    const shift = labels.shift[label] + ROUNDING;
    const leaveBy = labels.leaveBy[label] - ROUNDING;
    for (let at = rivals.length - STRIDE; at >= 0; at -= STRIDE) {
      if (rivals[at] < asTwin || (rivals[at + 1] & open) !== 0) continue;
      if (rivals[at + 2] > ready || rivals[at + 3] > shift || rivals[at + 4] < leaveBy) continue;
      if (
        rivals[at] >= toBeat ||
        (rivals[at + 1] === labels.visited[label] && rivals[at + 5] === labels.lineage[label])
      )
        return true;
    }
    return false;
  }
}
