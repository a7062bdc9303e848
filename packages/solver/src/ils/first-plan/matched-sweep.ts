import FlatQueue from "flatqueue";
import type { Work } from "../../work.js";
import type { Solution } from "../state/solution.js";
import type { Districts } from "./districts.js";
import { Handovers } from "./handovers.js";
import { HeadLists } from "./head-lists.js";
import { NodeSet } from "./node-set.js";
import { Pace, type Spending } from "./pace.js";
import { meanRideKm } from "./sweep.js";
import { TailChain } from "./tail-chain.js";

/** How many heads a ride lists: of vehicles that wait, that have not begun their shifts, and that have a ride to go to. */
const WAITING = 4;
const FRESH = 2;
const TAKEN = 6;
/** A new ride may displace one that began this many typical spans before it, and this many rides. */
const HINDSIGHT = { spans: 0.4, rides: 1500 };
const RIDES_BETWEEN_YIELDS = 64;

/**
 * Fills empty routes with the required rides in time order, and lets the rides before change hands where that saves
 * driving. It gives up at the first ride that finds no vehicle.
 */
export function* matchedSweep(solution: Solution, districts: Districts, spending: Spending): Work {
  const { passengers, isRequired } = solution.problem;
  yield* districts.build();
  const sweep = new MatchedSweep(solution, districts, spending);
  for (let ride = 0; ride < passengers; ride++) {
    if (ride % RIDES_BETWEEN_YIELDS === 0) yield;
    if (isRequired[ride] && !sweep.place(ride) && !(yield* sweep.placeByChain(ride))) return;
  }
}

class MatchedSweep {
  private readonly waiting: NodeSet;
  private readonly fresh: NodeSet;
  private readonly taken: NodeSet;
  /** The heads that are in no set yet, by when their vehicles get free. */
  private readonly occupied = new FlatQueue<number>();
  private readonly prices: Float64Array;
  private readonly lists: HeadLists;
  private readonly handovers: Handovers;
  private readonly pace: Pace;
  private readonly chain: TailChain;

  constructor(
    private readonly solution: Solution,
    districts: Districts,
    spending: Spending,
  ) {
    const { problem, headReady } = solution;
    const rideKm = meanRideKm(problem);
    this.waiting = new NodeSet(districts);
    this.fresh = new NodeSet(districts);
    this.taken = new NodeSet(districts);
    this.prices = new Float64Array(problem.firstEnd);
    this.lists = new HeadLists(solution, this.prices, WAITING + FRESH + TAKEN);
    this.handovers = new Handovers(solution, this.lists, this.prices, rideKm);
    this.chain = new TailChain(solution);
    this.pace = new Pace(problem, rideKm, spending);
    for (let start = problem.firstStart; start < problem.firstEnd; start++) this.occupied.push(start, headReady[start]);
  }

  place(ride: number): boolean {
    const { solution, lists, handovers, prices } = this;
    const { earliest, duration } = solution.problem;
    if (this.pace.advance(ride, solution.vehicles.size - solution.idle.size)) this.priceStarts();
    this.advanceTo(ride);
    const ends = earliest[ride] + duration[ride];
    const most = lists.extend(ride, this.waiting, ends, WAITING, Infinity);
    lists.extend(ride, this.fresh, ends, FRESH, most);
    lists.extend(ride, this.taken, earliest[ride], TAKEN, most);
    if (!handovers.insert(ride)) return false;
    for (let index = 0; index < handovers.settledCount; index++)
      this.taken.setHandicap(handovers.settled[index], prices[handovers.settled[index]]);
    this.commit(ride, handovers.free);
    return true;
  }

  /** Slower, and blind to distance, but not bound to the lists. */
  *placeByChain(ride: number): Work<boolean> {
    const isPlaced = yield* this.chain.insert(ride, this.solution.problem.vehicles);
    if (isPlaced) this.commit(ride, this.chain.free);
    return isPlaced;
  }

  private priceStarts(): void {
    const { idle, problem } = this.solution;
    for (let index = 0; index < idle.size; index++) {
      const start = problem.firstStart + idle.items[index];
      this.prices[start] = this.pace.reluctanceAt(start);
      this.fresh.setHandicap(start, this.prices[start]);
    }
  }

  private advanceTo(ride: number): void {
    const { occupied } = this;
    const { next, problem } = this.solution;
    this.waiting.now = this.fresh.now = this.taken.now = problem.earliest[ride];
    while ((occupied.peekValue() ?? Infinity) <= problem.latest[ride]) {
      const head = occupied.pop() as number;
      if (next[head] >= problem.firstEnd) this.enter(this.freeLike(head), head, Infinity);
    }
  }

  /** `free` is the head that had no tail before. */
  private commit(ride: number, free: number): void {
    const { previous, headReady, touched, problem } = this.solution;
    this.freeLike(free).delete(free);
    const { latest, passengers, typicalSpan } = problem;
    const crowdedOut = ride + HINDSIGHT.rides < passengers ? latest[ride + HINDSIGHT.rides] : Infinity;
    this.enter(this.taken, free, Math.min(crowdedOut, latest[ride] + HINDSIGHT.spans * typicalSpan));
    // A tail that has changed hands has another end of its shift.
    for (let index = 0; index < touched.size; index++) {
      const last = previous[problem.firstEnd + touched.items[index]];
      this.occupied.push(last, headReady[last]);
    }
    this.solution.commit();
  }

  private freeLike(head: number): NodeSet {
    return head < this.solution.problem.firstStart ? this.waiting : this.fresh;
  }

  private enter(set: NodeSet, head: number, until: number): void {
    const { routeOf, headReady, headLatest, problem } = this.solution;
    const route = routeOf[head];
    const shiftEnd = Math.min(problem.latest[problem.firstEnd + route], headLatest[head] + problem.maxDuration[route]);
    set.set(head, this.prices[head], headReady[head], Math.min(shiftEnd, until));
  }
}
