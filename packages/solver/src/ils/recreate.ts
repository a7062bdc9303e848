import type { Random } from "../random.js";
import { Insertion } from "./insertion.js";
import type { Neighbours } from "./neighbours.js";
import type { SearchPart } from "./parts.js";
import type { Solution } from "./solution.js";
import { NOWHERE } from "./tours.js";
import { P } from "./tune.js";

/** Greedy insertion of the pending requests. */
export class Recreate {
  readonly insertion: Insertion;
  private readonly queue: Int32Array;
  private readonly everywhere: boolean;
  private readonly lossShare: number;

  constructor(
    private readonly solution: Solution,
    private readonly neighbours: Neighbours,
    private readonly random: Random,
    without: readonly SearchPart[],
  ) {
    this.insertion = new Insertion(solution, neighbours, random);
    this.insertion.blink = without.includes("blinks") ? 0 : P.blink;
    this.queue = new Int32Array(solution.problem.firstDelivery);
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

  /** `scale` is the cost of a typical leg. Gives up, returning false, once the step cannot gain `threshold`. */
  insertPending(scale: number, threshold: number): boolean {
    const { solution, random, queue } = this;
    const { absentPassengers, problem } = solution;
    const count = this.queuePending();
    // Parcels pay in groups, so now and then the first of a group is let in at a loss.
    const allowedLoss = random.unit() < this.lossShare ? P.allowSize * scale * random.unit() : 0;
    let hope = Infinity;
    if (P.abort) {
      hope = solution.gain() - threshold;
      for (let index = 0; index < count; index++) hope += this.hopeOf(queue[index], scale);
    }
    for (let index = 0; index < count; index++) {
      const request = queue[index];
      const wasAbsent = absentPassengers.has(request);
      const done = this.insert(request, allowedLoss, wasAbsent && random.below(8) === 0);
      if (P.abort) {
        if (!done && request < problem.passengers && !wasAbsent && absentPassengers.size === 0 && P.abort > 1) return false;
        if (request < problem.passengers && (wasAbsent || !done)) hope = Infinity;
        hope -= this.hopeOf(request, scale);
        if (done) hope += problem.prize[request] - this.insertion.cost;
        if (hope < -1e-9) return false;
      }
    }
    return true;
  }

  private hopeOf(request: number, scale: number): number {
    const { problem, absentParcels, absentPassengers } = this.solution;
    if (request < problem.passengers) return absentPassengers.has(request) ? 1e6 : P.e * scale;
    return absentParcels.has(request) ? Math.min(problem.prize[request], P.f * scale) : problem.prize[request] - P.g * scale;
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
