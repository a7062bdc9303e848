import type { Random } from "../random.js";
import { Insertion } from "./insertion.js";
import type { Neighbours } from "./neighbours.js";
import type { SearchPart } from "./parts.js";
import type { Prices } from "./prices.js";
import type { Solution } from "./solution.js";
import { NOWHERE } from "./tours.js";
import { P } from "./tune.js";

const ROUNDING = 1e-9;

/** Greedy insertion of the pending requests. */
export class Recreate {
  readonly insertion: Insertion;
  private readonly queue: Int32Array;
  /** What each queued request is hoped to add to the step's gain. */
  private readonly hopes: Float64Array;
  private readonly givesUp: boolean;
  private readonly everywhere: boolean;
  private readonly lossShare: number;

  constructor(
    private readonly solution: Solution,
    private readonly neighbours: Neighbours,
    private readonly prices: Prices,
    private readonly random: Random,
    without: readonly SearchPart[],
  ) {
    this.insertion = new Insertion(solution, neighbours, random);
    this.insertion.blink = without.includes("blinks") ? 0 : P.blink;
    this.queue = new Int32Array(solution.problem.firstDelivery);
    this.hopes = new Float64Array(solution.problem.firstDelivery);
    this.givesUp = !without.includes("giving-up");
    this.everywhere = solution.problem.firstEnd <= P.all || without.includes("neighbour-lists");
    this.lossShare = without.includes("parcels-at-a-loss") ? 0 : P.allow;
  }

  /** Adds to the pending requests some absent passengers, and the absent parcels nearest to `seed`. */
  offerAbsent(seed: number): void {
    const { solution, neighbours, random } = this;
    const { absentPassengers, absentParcels, pending, problem } = solution;
    if (solution.routeOf[seed] === NOWHERE) pending.add(problem.requestOf(seed));
    if (absentPassengers.size > 0) for (let i = 0; i < 2; i++) pending.add(absentPassengers.pick(random));
    if (absentParcels.size === 0) return;
    if (random.unit() < P.c) pending.add(absentParcels.pick(random));
    const first = seed * neighbours.width;
    const end = first + neighbours.countOf(seed);
    for (let place = first, wanted = P.offer; place < end && wanted > 0; place++) {
      const node = neighbours.nodeAt(place);
      if (node >= problem.firstStart || !absentParcels.has(problem.requestOf(node))) continue;
      pending.add(problem.requestOf(node));
      wanted--;
    }
  }

  /**
   * `scale` is the cost of a typical leg. Most steps are doomed after an insertion or two, so this keeps a hopeful
   * guess at the step's gain, and gives up, returning false, as soon as that falls below `threshold`.
   */
  insertPending(scale: number, threshold: number): boolean {
    const { solution, random, queue } = this;
    const { absentPassengers, absentParcels, problem } = solution;
    const count = this.queuePending();
    // Parcels pay in groups, so now and then the first of a group is let in at a loss.
    const allowedLoss = random.unit() < this.lossShare ? P.allowSize * scale * random.unit() : 0;
    let hope = solution.gain() - threshold;
    let removed = 0;
    for (let index = 0; index < count; index++) {
      const request = queue[index];
      if (absentPassengers.has(request) || absentParcels.has(request)) continue;
      hope += problem.prize[request];
      removed++;
    }
    const u = P.rnd ? 2 * random.unit() : 1;
    const leg = u * (P.loc ? Math.max(0, hope + threshold) / (removed + 1) : scale);
    for (let index = 0; index < count; index++) {
      const request = queue[index];
      if (absentPassengers.has(request)) this.hopes[index] = this.prices.values[request] * scale;
      else if (absentParcels.has(request)) this.hopes[index] = P.f * scale;
      else this.hopes[index] = -leg * (request < problem.passengers ? P.e : P.g);
      hope += this.hopes[index];
    }
    for (let index = 0; index < count; index++) {
      if (hope < -ROUNDING * scale && this.givesUp) return false;
      const request = queue[index];
      const wasAbsent = absentPassengers.has(request) || absentParcels.has(request);
      const worth = request < problem.passengers ? this.prices.values[request] * scale : problem.prize[request];
      const done = this.insert(request, allowedLoss, absentPassengers.has(request) && random.below(8) === 0);
      hope += (done ? worth - this.insertion.cost : 0) - (wasAbsent ? 0 : worth) - this.hopes[index];
    }
    return true;
  }

  /** Inserts at the cheapest place near the request, or failing that `anywhere`. A parcel must pay its way. */
  insert(request: number, allowedLoss: number, anywhere: boolean): boolean {
    const { insertion, everywhere } = this;
    const { passengers, prize } = this.solution.problem;
    insertion.cost = request < passengers ? Infinity : prize[request] + allowedLoss;
    const found = insertion.find(request, everywhere) || (anywhere && !everywhere && insertion.find(request, true));
    if (found) insertion.apply(request);
    return found;
  }

  /** In random order, and nearly always with the passengers first. */
  private queuePending(): number {
    const { queue, random } = this;
    const { pending, routeOf, problem } = this.solution;
    let count = 0;
    for (let index = 0; index < pending.size; index++) {
      if (routeOf[pending.items[index]] === NOWHERE) queue[count++] = pending.items[index];
    }
    random.shuffle(queue, count);
    if (random.unit() < P.d) return count;
    for (let index = 0, front = 0; index < count; index++) {
      const request = queue[index];
      if (request >= problem.passengers) continue;
      queue[index] = queue[front];
      queue[front++] = request;
    }
    return count;
  }
}
