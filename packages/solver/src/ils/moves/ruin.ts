import type { Random } from "../../random.js";
import type { Neighbours } from "../state/neighbours.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import type { Mix } from "./mix.js";

const SHARE_OF_NEIGHBOURS_SKIPPED = 0.2;
/** While a required request is out, more is taken apart. */
const FOR_ROOM = { mostStrings: 4, longestString: 8 };

/** The moves that only take requests out. */
export class Ruin {
  private readonly doomed: Int32Array;

  constructor(
    private readonly solution: Solution,
    private readonly neighbours: Neighbours,
    private readonly random: Random,
    private readonly mix: Mix,
  ) {
    this.doomed = new Int32Array(solution.problem.nodes);
  }

  /** Removes a string of stops from each of a few routes that pass close to `seed`. */
  removeStrings(seed: number): void {
    const { solution, neighbours, random } = this;
    const { routeOf, next, headReady, tailLatest, touched, problem } = solution;
    const related = 2 * problem.typicalSpan;
    const makesRoom = solution.absentRequired.size > 0;
    const longest = Math.max(this.mix.longestString, makesRoom ? FOR_ROOM.longestString : 0);
    let strings = 1 + random.below(Math.max(this.mix.mostStrings, makesRoom ? FOR_ROOM.mostStrings : 0));
    if (routeOf[seed] !== NOWHERE) {
      this.removeString(seed, longest);
      strings--;
    }
    const first = seed * neighbours.width;
    const end = first + neighbours.countOf(seed);
    for (let place = first; place < end && strings > 0; place++) {
      let stop = neighbours.nodeAt(place);
      if (routeOf[stop] === NOWHERE || touched.has(routeOf[stop]) || random.unit() < SHARE_OF_NEIGHBOURS_SKIPPED)
        continue;
      if (stop >= problem.firstStart) stop = next[stop];
      if (stop >= problem.firstStart) continue;
      if (headReady[stop] > problem.latest[seed] + related || tailLatest[stop] < problem.earliest[seed] - related)
        continue;
      this.removeString(stop, longest);
      strings--;
    }
  }

  private removeString(around: number, longest: number): void {
    const { solution, random, doomed } = this;
    const { next, previous } = solution;
    const { firstStart } = solution.problem;
    const length = 1 + random.below(longest);
    let stop = around;
    for (let back = random.below(length); back > 0 && previous[stop] < firstStart; back--) stop = previous[stop];
    let count = 0;
    for (; count < length && stop < firstStart; stop = next[stop]) doomed[count++] = stop;
    this.removeDoomed(count);
  }

  /** Drops some or all of a route's parcels, to be replaced by others or carried in another order. */
  dropParcels(route: number): void {
    const { next, problem } = this.solution;
    const share = 2 * this.random.unit();
    let count = 0;
    for (let stop = next[problem.firstStart + route]; stop < problem.firstStart; stop = next[stop]) {
      const isPickup = stop >= problem.passengers && stop < problem.firstDelivery;
      if (isPickup && this.random.unit() < share) this.doomed[count++] = stop;
    }
    this.removeDoomed(count);
  }

  /** Takes everything out of the shorter of `route` and a random other one. */
  emptyRoute(route: number): void {
    const { solution } = this;
    const other = solution.vehicles.pick(this.random);
    const middle = this.doom(route, 0);
    const end = other === route || solution.idle.has(other) ? Infinity : this.doom(other, middle);
    if (end - middle < middle) this.removeDoomed(end, middle);
    else this.removeDoomed(middle);
  }

  /** Lists a route's stops after the first `listed` doomed ones, and returns how many there are then. */
  private doom(route: number, listed: number): number {
    const { next, problem } = this.solution;
    let count = listed;
    for (let stop = next[problem.firstStart + route]; stop < problem.firstStart; stop = next[stop])
      this.doomed[count++] = stop;
    return count;
  }

  private removeDoomed(end: number, first = 0): void {
    const { solution, doomed } = this;
    for (let index = first; index < end; index++) {
      if (solution.routeOf[doomed[index]] !== NOWHERE) solution.remove(doomed[index]);
    }
  }
}
