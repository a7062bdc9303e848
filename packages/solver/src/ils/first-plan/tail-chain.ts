import type { Work } from "../../work.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";

/** Of the rides just before. A search that fails takes time with the square of this. */
const MOST_RIDES = 3000;
const LINKS_BETWEEN_YIELDS = 32;

/**
 * Makes room for a sweep's next ride by an augmenting path. The ride takes over a head; the tail that this leaves without
 * one takes over another, and so on, until a tail finds a vehicle that has nothing more to do.
 */
export class TailChain {
  /** The head without a tail at which the last chain ended. */
  free = NOWHERE;
  /** The links found so far, breadth first. Each is a tail, which gives up its head to the tail of its `parent`. */
  private readonly tails: Int32Array;
  private readonly parent: Int32Array;
  private links = 0;
  /** The first rides of the tails that are no link yet. */
  private readonly unlinked: Int32Array;
  private unlinkedCount = 0;
  /** A tail that has led to no vehicle at work will not do so later, as vehicles only get free later still. */
  private readonly isDeadEnd: Uint8Array;
  /** The last nodes of the routes that could go on. */
  private readonly finished: Int32Array;
  private finishedCount = 0;

  constructor(private readonly solution: Solution) {
    const { passengers, vehicles } = solution.problem;
    this.tails = new Int32Array(MOST_RIDES);
    this.parent = new Int32Array(MOST_RIDES);
    this.unlinked = new Int32Array(MOST_RIDES);
    this.isDeadEnd = new Uint8Array(passengers);
    this.finished = new Int32Array(vehicles);
  }

  /** Idle vehicles are used only if numbered below `openable`. Changes nothing unless it succeeds. */
  *insert(ride: number, openable: number): Work<boolean> {
    const { tails } = this;
    this.listFinished(ride, openable);
    if (this.finishedCount === 0) return false;
    this.listUnlinked(ride, openable > 0);
    this.links = 0;
    this.branch(ride, NOWHERE);
    for (let link = 0, checked = 0; link < this.links; link++) {
      for (; checked < this.links; checked++) {
        const last = this.nearestFinished(checked);
        if (last === NOWHERE) continue;
        this.free = last;
        this.apply(ride, checked, last);
        return true;
      }
      this.branch(tails[link], link);
      if (link % LINKS_BETWEEN_YIELDS === LINKS_BETWEEN_YIELDS - 1) yield;
    }
    for (let link = 0; link < this.links; link++) this.isDeadEnd[tails[link]] = openable > 0 ? 2 : 1;
    return false;
  }

  private listFinished(ride: number, openable: number): void {
    const { vehicles, previous, headLatest, headReady, problem } = this.solution;
    this.finishedCount = 0;
    for (let index = 0; index < vehicles.size; index++) {
      const route = vehicles.items[index];
      const last = previous[problem.firstEnd + route];
      const isOnShift = headLatest[last] + problem.maxDuration[route] >= problem.earliest[ride];
      if (isOnShift && headReady[last] <= problem.latest[ride] && (last < problem.firstStart || route < openable))
        this.finished[this.finishedCount++] = last;
    }
  }

  private listUnlinked(ride: number, mayOpen: boolean): void {
    const { routeOf, previous, aboard, problem } = this.solution;
    const since = problem.earliest[ride] - problem.typicalSpan;
    this.unlinkedCount = 0;
    for (let tail = ride - 1; tail >= Math.max(0, ride - MOST_RIDES) && problem.latest[tail] >= since; tail--) {
      if (routeOf[tail] !== NOWHERE && this.isDeadEnd[tail] <= +mayOpen && aboard[previous[tail]] === 0)
        this.unlinked[this.unlinkedCount++] = tail;
    }
  }

  /** Links the tails whose heads `first` could take over: the new ride, or the tail of `link`. */
  private branch(first: number, link: number): void {
    const { unlinked } = this;
    const { previous, headReady, problem } = this.solution;
    const due = problem.latest[first];
    let kept = 0;
    for (let index = 0; index < this.unlinkedCount; index++) {
      const tail = unlinked[index];
      const head = previous[tail];
      const isInTime = headReady[head] <= due && headReady[head] + problem.travel.minutesBetween(head, first) <= due;
      if (isInTime && this.fits(head, first, link)) {
        this.tails[this.links] = tail;
        this.parent[this.links++] = link;
      } else unlinked[kept++] = tail;
    }
    this.unlinkedCount = kept;
  }

  private nearestFinished(link: number): number {
    const { headReady, tailLatest, problem } = this.solution;
    const tail = this.tails[link];
    let nearest = NOWHERE;
    let least = Infinity;
    for (let index = 0; index < this.finishedCount; index++) {
      const last = this.finished[index];
      if (headReady[last] > tailLatest[tail]) continue;
      const minutes = problem.travel.minutesBetween(last, tail);
      if (minutes >= least || headReady[last] + minutes > tailLatest[tail] || !this.fits(last, tail, link)) continue;
      nearest = last;
      least = minutes;
    }
    return nearest;
  }

  /** Whether a head that the chain has not cut yet can go on from `first`, as in `branch`, to its own vehicle's end. */
  private fits(head: number, first: number, link: number): boolean {
    const { trial, next, routeOf, problem } = this.solution;
    const { travel, firstEnd } = problem;
    const route = routeOf[head];
    for (let at = link; at !== NOWHERE; at = this.parent[at]) if (routeOf[this.tails[at]] === route) return false;
    trial.from(head);
    let last = head;
    for (let stop = first; stop < firstEnd; last = stop, stop = link === NOWHERE ? firstEnd : next[stop]) {
      if (!trial.visit(stop, travel.minutesBetween(last, stop))) return false;
    }
    return trial.joins(firstEnd + route, travel.minutesBetween(last, firstEnd + route));
  }

  /** Hands the tails on from the far end, so that each head is free when its turn comes. */
  private apply(ride: number, link: number, finished: number): void {
    const { solution } = this;
    const { routeOf, previous, touched, problem } = solution;
    let free = finished;
    for (let at = link; at !== NOWHERE; at = this.parent[at]) {
      const head = previous[this.tails[at]];
      solution.swap(head, problem.firstEnd + routeOf[head], free, problem.firstEnd + routeOf[free]);
      free = head;
    }
    solution.pending.add(ride);
    solution.insertAfter(free, ride);
    for (let index = 0; index < touched.size; index++) solution.summarise(touched.items[index]);
  }
}
