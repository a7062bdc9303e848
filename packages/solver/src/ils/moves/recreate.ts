import { requestOf } from "../../problem/problem.js";
import type { Random } from "../../random.js";
import type { SearchPart } from "../parts.js";
import type { Neighbours } from "../state/neighbours.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import { Insertion } from "./insertion.js";
import type { Mix } from "./mix.js";

/** Up to this many nodes, trying every gap is quicker than choosing. */
const MOST_NODES_SCANNED = 60;
const OPTIONAL_OFFERED = 3;
const SHARE_HOSTED = 0.7;
/** An absent required request is looked for in all routes once in this many tries. */
const WIDE_SEARCH = 8;
// These two are in legs.
const HOPE_FOR_OPTIONAL = 0.2;
const ROUNDING = 1e-9;

/** Greedy insertion of the pending requests. */
export class Recreate {
  readonly insertion: Insertion;
  private readonly queue: Int32Array;
  /** What each queued request is hoped to add to the step's gain. */
  private readonly hopes: Float64Array;
  private readonly givesUp: boolean;
  private readonly everywhere: boolean;

  constructor(
    private readonly solution: Solution,
    private readonly neighbours: Neighbours,
    /** What leaving out each required request costs, in legs. */
    private readonly prices: Float64Array,
    private readonly random: Random,
    private readonly mix: Mix,
    without: readonly SearchPart[],
  ) {
    this.insertion = new Insertion(solution, neighbours, random);
    this.queue = new Int32Array(solution.problem.firstDelivery);
    this.hopes = new Float64Array(solution.problem.firstDelivery);
    this.givesUp = !without.includes("giving-up");
    this.everywhere = solution.problem.firstEnd <= MOST_NODES_SCANNED || without.includes("neighbour-lists");
  }

  /** Adds to the pending requests two absent required ones, and the absent optional ones nearest to `seed`. */
  offerAbsent(seed: number): void {
    const { solution, neighbours, random } = this;
    const { absentRequired, absentOptional, pending, problem } = solution;
    if (solution.routeOf[seed] === NOWHERE) pending.add(requestOf(problem, seed));
    if (absentRequired.size > 0) for (let drawn = 0; drawn < 2; drawn++) pending.add(absentRequired.pick(random));
    if (absentOptional.size === 0) return;
    const first = seed * neighbours.width;
    const end = first + neighbours.countOf(seed);
    for (let place = first, wanted = OPTIONAL_OFFERED; place < end && wanted > 0; place++) {
      const node = neighbours.nodeAt(place);
      if (node >= problem.firstStart || !absentOptional.has(requestOf(problem, node))) continue;
      pending.add(requestOf(problem, node));
      wanted--;
    }
  }

  /**
   * Most steps are doomed after an insertion or two. So this keeps a hopeful guess at the step's gain, and gives up,
   * returning false, as soon as that falls below `threshold`. Optional requests pay in groups, which a greedy
   * choice for each would never start; hence the `host` route, if there is one.
   */
  insertPending(scale: number, threshold: number, host: number): boolean {
    const { solution, random, queue, insertion } = this;
    const { absentRequired, absentOptional, problem } = solution;
    const count = this.queuePending();
    let hope = this.hopefulGain(count, scale) - threshold;
    for (let index = 0; index < count; index++) {
      if (hope < -ROUNDING * scale && this.givesUp) return false;
      const request = queue[index];
      const isOptional = problem.isRequired[request] === 0;
      const wasAbsent = (isOptional ? absentOptional : absentRequired).has(request);
      const worth = isOptional ? problem.prize[request] : this.prices[request] * scale;
      const hopeIfOut = hope - this.hopes[index] - (wasAbsent ? 0 : worth);
      // A dearer place would end all hope, so it need not be looked for.
      const most = this.givesUp && !wasAbsent ? hopeIfOut + worth + ROUNDING * scale : Infinity;
      const isHosted = isOptional && host !== NOWHERE && random.unit() < SHARE_HOSTED && this.insertInto(request, host);
      const done = isHosted || this.insert(request, wasAbsent && !isOptional && random.below(WIDE_SEARCH) === 0, most);
      hope = hopeIfOut + (done ? worth - insertion.cost : 0);
    }
    return true;
  }

  /** Inserts at the cheapest place near the request, or failing that `anywhere`. An optional one must pay its way. */
  insert(request: number, anywhere: boolean, most = Infinity): boolean {
    const { insertion, everywhere } = this;
    const { isRequired, prize } = this.solution.problem;
    insertion.cost = isRequired[request] ? most : Math.min(most, prize[request]);
    const found = insertion.find(request, everywhere) || (anywhere && !everywhere && insertion.find(request, true));
    if (found) insertion.apply(request);
    return found;
  }

  /** Inserts at the cheapest place in one route, whatever that costs. */
  insertInto(request: number, route: number): boolean {
    const { insertion } = this;
    insertion.cost = Infinity;
    const found = insertion.findInRoute(request, route);
    if (found) insertion.apply(request);
    return found;
  }

  /** Fills `hopes`: that each request taken out goes back for a random fraction of what its removal saved on average. */
  private hopefulGain(count: number, scale: number): number {
    const { queue, hopes, solution } = this;
    const { absentRequired, absentOptional, problem } = solution;
    let gain = solution.gain();
    let removed = 0;
    for (let index = 0; index < count; index++) {
      if (absentRequired.has(queue[index]) || absentOptional.has(queue[index])) continue;
      gain += problem.prize[queue[index]];
      removed++;
    }
    const costOfReturn = (this.random.unit() * Math.max(0, gain)) / (removed + 1);
    for (let index = 0; index < count; index++) {
      const request = queue[index];
      if (absentRequired.has(request)) hopes[index] = this.prices[request] * scale;
      else hopes[index] = absentOptional.has(request) ? HOPE_FOR_OPTIONAL * scale : -costOfReturn;
      gain += hopes[index];
    }
    return gain;
  }

  /** In random order, and mostly with the passengers first. */
  private queuePending(): number {
    const { queue, random } = this;
    const { pending, routeOf, problem } = this.solution;
    let count = 0;
    for (let index = 0; index < pending.size; index++) {
      if (routeOf[pending.items[index]] === NOWHERE) queue[count++] = pending.items[index];
    }
    random.shuffle(queue, count);
    if (random.unit() < this.mix.mixedOrder) return count;
    for (let index = 0, front = 0; index < count; index++) {
      const request = queue[index];
      if (request >= problem.passengers) continue;
      queue[index] = queue[front];
      queue[front++] = request;
    }
    return count;
  }
}
