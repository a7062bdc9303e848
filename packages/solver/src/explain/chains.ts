import { MARGIN } from "../problem/problem.js";
import type { Work } from "../work.js";
import type { Reach } from "./reach.js";

const NONE = -1;

/**
 * Strings rides into as few chains as can be, each ride in time for the next: a largest matching of rides to successors
 * (Vazifeh et al. 2018). Shifts are ignored, so a fleet needs at least one vehicle for each chain.
 */
export class Chains {
  /** The pairs looked at so far. */
  effort = 0;
  /** The rides in play that follow nothing yet. */
  private readonly heads: number[] = [];
  /** The others, less those that a failed search has shown to be of no use to any later one. */
  private followers: number[] = [];
  private readonly before = new Map<number, number>();
  private readonly after = new Map<number, number>();

  constructor(private readonly reach: Reach) {}

  /** The number of chains. It is lower, and still a bound, if `mostEffort` did not suffice. */
  *count(rides: readonly number[], mostEffort: number): Work<number> {
    const { earliest, latest, duration } = this.reach.problem;
    const readyAt = (ride: number): number => earliest[ride] + duration[ride];
    const waiting = rides.toSorted((a, b) => latest[a] - latest[b]);
    let chains = 0;
    // From the end of the day back, so that only rides that could follow are in play.
    for (const ride of rides.toSorted((a, b) => readyAt(b) - readyAt(a))) {
      while (latest[waiting.at(-1) ?? NONE] + MARGIN >= readyAt(ride)) this.heads.push(waiting.pop() as number);
      const effort = this.effort;
      if (!this.giveSuccessor(ride)) chains++;
      if (this.effort > mostEffort) break;
      if (this.effort >> 16 !== effort >> 16) yield;
    }
    return chains;
  }

  /** Finds a ride to follow this one, moving others along if need be. */
  private giveSuccessor(first: number): boolean {
    const { heads, before } = this;
    const cameFrom = new Map<number, number>();
    const queue = [first];
    let open = this.followers;
    for (const last of queue) {
      const head = heads.findLastIndex((ride) => this.mayFollow(last, ride));
      if (head !== NONE) {
        this.followers.push(heads[head]);
        this.shift(last, heads.splice(head, 1)[0], cameFrom);
        return true;
      }
      open = open.filter((ride) => {
        if (!this.mayFollow(last, ride)) return true;
        cameFrom.set(ride, last);
        queue.push(before.get(ride) as number);
        return false;
      });
    }
    this.followers = open;
    return false;
  }

  private shift(last: number, ride: number, cameFrom: ReadonlyMap<number, number>): void {
    for (let [node, next]: (number | undefined)[] = [last, ride]; node !== undefined && next !== undefined; ) {
      const given = this.after.get(node);
      this.after.set(node, next);
      this.before.set(next, node);
      [node, next] = [cameFrom.get(given ?? NONE), given];
    }
  }

  private mayFollow(last: number, ride: number): boolean {
    const { earliest, latest, duration } = this.reach.problem;
    const spare = latest[ride] + MARGIN - earliest[last] - duration[last];
    this.effort++;
    return spare >= 0 && last !== ride && this.reach.least(last, ride) <= spare;
  }
}
