import FlatQueue from "flatqueue";
import type { Work } from "../../work.js";
import type { Insertion } from "../moves/insertion.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import type { Districts } from "./districts.js";
import { NodeSet, type Seeker } from "./node-set.js";
import { meanRideKm } from "./sweep.js";

// In gaps for one pickup. Once it has a place, fewer will do, and fewer still in a very large day, whose gaps lie closer.
const MOST_TRIED = 800;
const ENOUGH_TRIED = { least: 30, most: 300, inAll: 2e6 };
/** In mean rides, where there are as many rides as tries; it narrows as rides get denser. */
const FIRST_RING = 2;
const MOST_RINGS = 6;
// A gap is tried if it begins within these shares of its leg and of the cost to beat, in km. At 1 and 0.5 no gap that
// could win would be missed, but the tries would run out on unlikely ones.
const SHARE_OF_LEG = 0.1;
const SHARE_OF_COST = 0.35;
/** In typical spans. */
const PERIOD = 0.3;
const PARCELS_BETWEEN_YIELDS = 16;

/**
 * Inserts optional parcels through the day, each at the cheapest place among some hundred gaps near its pickup.
 * It takes that many to find a vehicle that also passes the delivery.
 */
export function* sweepParcels(
  solution: Solution,
  insertion: Insertion,
  districts: Districts,
  wanted: readonly number[],
): Work {
  if (wanted.length === 0) return;
  yield* districts.build();
  const parcels = inOrder(wanted, districts);
  const { earliest } = solution.problem;
  const sweep = new ParcelSweep(solution, insertion, districts);
  const noneBefore = new Float64Array(parcels.length + 1).fill(Infinity);
  for (let index = parcels.length - 1; index >= 0; index--)
    noneBefore[index] = Math.min(noneBefore[index + 1], earliest[parcels[index]]);
  for (let index = 0; index < parcels.length; index++) {
    if (index % PARCELS_BETWEEN_YIELDS === 0) yield;
    sweep.place(parcels[index], noneBefore[index]);
  }
}

/** By period and then by district, so that one parcel after another tries the same routes, and finds them in the cache. */
function inOrder(parcels: readonly number[], { problem, boxOf, firstPlace }: Districts): number[] {
  const { earliest, latest, typicalSpan } = problem;
  const keys = new Float64Array(problem.firstDelivery);
  for (const parcel of parcels) {
    const period = Math.floor((earliest[parcel] + latest[parcel]) / 2 / (PERIOD * typicalSpan || 1));
    keys[parcel] = period * boxOf.length + firstPlace[boxOf[parcel]];
  }
  return parcels.toSorted((a, b) => keys[a] - keys[b] || a - b);
}

class ParcelSweep implements Seeker {
  reach = Infinity;
  private readonly open: NodeSet;
  /** The gaps that are not open yet, by when they begin. */
  private readonly later = new FlatQueue<number>();
  /** By gap: the last pickup that was tried in it. */
  private readonly triedFor: Int32Array;
  private readonly enough: number;
  private readonly firstRing: number;
  private pickup = 0;
  private tried = 0;
  private isFound = false;

  constructor(
    private readonly solution: Solution,
    private readonly insertion: Insertion,
    districts: Districts,
  ) {
    const { routeOf, problem } = solution;
    this.open = new NodeSet(districts);
    this.triedFor = new Int32Array(problem.firstEnd).fill(NOWHERE);
    this.enough = Math.max(ENOUGH_TRIED.least, Math.min(ENOUGH_TRIED.most, ENOUGH_TRIED.inAll / problem.parcels));
    this.firstRing = FIRST_RING * meanRideKm(problem) * Math.sqrt(this.enough / problem.passengers) || Infinity;
    for (let gap = 0; gap < problem.firstEnd; gap++)
      if (routeOf[gap] !== NOWHERE) this.later.push(gap, this.opens(gap));
  }

  /** No pickup that is still to come may be before `now`. */
  place(pickup: number, now: number): void {
    const { solution, insertion, later } = this;
    const { previous, problem } = solution;
    while ((later.peekValue() ?? Infinity) <= problem.latest[pickup]) this.enter(later.pop() as number);
    this.pickup = pickup;
    this.open.now = now;
    this.tried = 0;
    this.isFound = false;
    insertion.cost = problem.prize[pickup];
    // Rings bring the nearest gaps first, where the tree alone would finish one side before it began the other.
    for (let ring = this.firstRing, rings = 1, covered = -Infinity; covered < this.widest(); ring *= 2) {
      covered = rings++ < MOST_RINGS ? ring : Infinity;
      this.reach = Math.min(covered, this.widest());
      this.open.search(pickup, problem.earliest[pickup] + problem.duration[pickup], this);
    }
    if (!this.isFound) return;
    solution.pending.add(pickup);
    insertion.apply(pickup);
    solution.commit();
    const delivery = pickup + problem.parcels;
    for (const gap of [previous[pickup], pickup, previous[delivery], delivery]) later.push(gap, this.opens(gap));
  }

  consider(gap: number): void {
    if (this.triedFor[gap] === this.pickup) return;
    this.triedFor[gap] = this.pickup;
    this.tried++;
    if (this.insertion.improveAfter(gap, this.pickup)) this.isFound = true;
    this.reach = Math.min(this.reach, this.widest());
  }

  /** The reach that is still worth a look. */
  private widest(): number {
    const { costPerKm } = this.solution.problem;
    if (this.tried >= (this.isFound ? this.enough : MOST_TRIED)) return -Infinity;
    return costPerKm > 0 ? (SHARE_OF_COST * this.insertion.cost) / costPerKm : Infinity;
  }

  private enter(gap: number): void {
    const { next, problem } = this.solution;
    this.open.set(gap, -SHARE_OF_LEG * problem.travel.km(gap, next[gap]), this.opens(gap), this.closes(gap));
  }

  /** The length of a shift narrows the first and last gaps of a route. */
  private opens(gap: number): number {
    const { next, routeOf, headReady, tailReady, problem } = this.solution;
    return Math.max(headReady[gap], tailReady[next[gap]] - problem.maxDuration[routeOf[gap]]);
  }

  private closes(gap: number): number {
    const { routeOf, headLatest, closes, problem } = this.solution;
    return Math.min(closes[gap], headLatest[gap] + problem.maxDuration[routeOf[gap]]);
  }
}
