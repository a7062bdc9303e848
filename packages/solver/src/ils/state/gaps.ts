import { ANY_VEHICLE } from "../../problem/problem.js";
import type { Random } from "../../random.js";
import type { Neighbours } from "./neighbours.js";
import type { Solution } from "./solution.js";
import { NOWHERE } from "./tours.js";

/**
 * The places worth trying for a stop. A gap is named by the node before it, and has at least the time the stop lasts.
 * The filters add truth values as numbers: their outcome is too random for a processor to guess a branch.
 */
export class Gaps {
  readonly items: Int32Array;
  /** The legs to the stop and on from it, for each item. */
  readonly kmIn: Float64Array;
  readonly kmOut: Float64Array;
  size = 0;
  private readonly seenIn: Int32Array;
  private round = 0;

  constructor(
    private readonly solution: Solution,
    private readonly neighbours: Neighbours,
    private readonly random: Random,
  ) {
    const { nodes } = solution.problem;
    this.items = new Int32Array(nodes + neighbours.width);
    this.kmIn = new Float64Array(nodes);
    this.kmOut = new Float64Array(nodes);
    this.seenIn = new Int32Array(nodes);
  }

  /** Next to the stop's neighbours, in the routes that this step has changed and in one idle vehicle; or else everywhere. */
  collect(stop: number, everywhere: boolean): void {
    const { solution } = this;
    const fixed = solution.permits === undefined ? ANY_VEHICLE : solution.problem.fixedVehicle[stop];
    if (fixed !== ANY_VEHICLE) {
      if (solution.routeOf[stop] === fixed) this.size = 0;
      else this.collectInRoute(stop, fixed);
      return;
    }
    const routes = everywhere ? solution.vehicles : solution.touched;
    if (this.round === 2 ** 30 - 1) this.round = this.seenIn.fill(0)[0];
    this.round++;
    this.size = 0;
    for (let index = 0; index < routes.size; index++) this.addRoute(routes.items[index], stop);
    if (!everywhere) {
      // Where vehicles share a depot, the same few starts would be everyone's neighbours.
      const spare = solution.idle.size > 0 ? solution.idle.pick(this.random) : NOWHERE;
      if (spare !== NOWHERE && !routes.has(spare)) this.addRoute(spare, stop);
      this.addNeighbours(stop);
    }
    this.measure(stop);
  }

  collectInRoute(stop: number, route: number): void {
    this.size = 0;
    this.addRoute(route, stop);
    this.measure(stop);
  }

  private measure(stop: number): void {
    const { items, kmIn, kmOut, size } = this;
    const { next, problem } = this.solution;
    const { travel } = problem;
    for (let index = 0; index < size; index++) {
      kmIn[index] = travel.km(items[index], stop);
      kmOut[index] = travel.km(stop, next[items[index]]);
    }
  }

  private addRoute(route: number, stop: number): void {
    const { items, seenIn, round } = this;
    const { next, headReady, closes, problem } = this.solution;
    const { firstEnd } = problem;
    const latest = problem.latest[stop];
    const duration = problem.duration[stop];
    const earliestEnd = problem.earliest[stop] + duration;
    let size = this.size;
    for (let gap = problem.firstStart + route; gap < firstEnd && headReady[gap] <= latest; gap = next[gap]) {
      const close = closes[gap];
      items[size] = gap;
      seenIn[gap] = round;
      size += +(earliestEnd <= close) & +(headReady[gap] + duration <= close);
    }
    this.size = size;
  }

  private addNeighbours(stop: number): void {
    const { neighbours, items, seenIn, round } = this;
    const { routeOf, gapAt, headReady, closes, problem } = this.solution;
    const { entries } = neighbours;
    const latest = problem.latest[stop];
    const duration = problem.duration[stop];
    const earliestEnd = problem.earliest[stop] + duration;
    const first = stop * neighbours.width;
    const end = first + neighbours.countOf(stop);
    let timely = this.size;
    for (let place = first; place < end; place++) {
      const gap = gapAt[entries[place]];
      const opens = headReady[gap];
      const close = closes[gap];
      items[timely] = gap;
      timely += +(opens <= latest) & +(earliestEnd <= close) & +(opens + duration <= close);
    }
    const own = routeOf[stop];
    let size = this.size;
    for (let index = size; index < timely; index++) {
      const gap = items[index];
      const route = routeOf[gap];
      items[size] = gap;
      size += +(route >= 0) & +(route !== own) & +(seenIn[gap] !== round);
      seenIn[gap] = round;
    }
    this.size = size;
  }
}
