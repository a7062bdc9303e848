import type { Solution } from "../state/solution.js";
import type { NodeSet, Seeker } from "./node-set.js";

/** A ride that no vehicle nearby can take does not cost a look at the whole fleet. */
const MOST_TRIED = 300;

/** For each ride, the few heads that it could follow most cheaply when its turn came, by distance and price. */
export class HeadLists implements Seeker {
  /** A ride's heads start at `ride * width`. */
  readonly heads: Int32Array;
  readonly km: Float64Array;
  readonly sizes: Uint8Array;
  reach = Infinity;
  // Of the search under way, which fills the places from `first` up to `end`, and has come as far as `filled`.
  private readonly costs: Float64Array;
  private ride = 0;
  private first = 0;
  private filled = 0;
  private end = 0;
  private tried = 0;

  constructor(
    private readonly solution: Solution,
    private readonly prices: Float64Array,
    readonly width: number,
  ) {
    const { passengers } = solution.problem;
    this.heads = new Int32Array(passengers * width);
    this.km = new Float64Array(passengers * width);
    this.sizes = new Uint8Array(passengers);
    this.costs = new Float64Array(width);
  }

  /** Adds up to `wanted` heads that stay open `until` then and cost less than `most`. Returns what a further one would have to beat. */
  extend(ride: number, among: NodeSet, until: number, wanted: number, most: number): number {
    this.ride = ride;
    this.first = this.filled = ride * this.width + this.sizes[ride];
    this.end = this.first + wanted;
    this.reach = most;
    this.tried = 0;
    among.search(ride, until, this);
    this.sizes[ride] += this.filled - this.first;
    return this.filled === this.end ? this.costs[wanted - 1] : most;
  }

  consider(head: number): void {
    const { ride } = this;
    const { trial, routeOf, problem } = this.solution;
    const { travel } = problem;
    const end = problem.firstEnd + routeOf[head];
    const km = travel.km(head, ride);
    const cost = km + this.prices[head];
    if (cost < this.reach) {
      trial.from(head);
      if (trial.visit(ride, travel.minutes(head, ride, km)) && trial.joins(end, travel.minutesBetween(ride, end)))
        this.keep(head, km, cost);
    }
    if (++this.tried > MOST_TRIED) this.reach = -Infinity;
  }

  private keep(head: number, km: number, cost: number): void {
    const { heads, costs, first } = this;
    let place = this.filled < this.end ? this.filled++ : this.end - 1;
    for (; place > first && costs[place - 1 - first] > cost; place--) {
      heads[place] = heads[place - 1];
      this.km[place] = this.km[place - 1];
      costs[place - first] = costs[place - 1 - first];
    }
    heads[place] = head;
    this.km[place] = km;
    costs[place - first] = cost;
    if (this.filled === this.end) this.reach = costs[this.end - 1 - first];
  }
}
