import type { Search } from "./search.js";
import type { Share } from "./share.js";
import type { Solution } from "./solution.js";
import { NOWHERE } from "./tours.js";
import { P } from "./tune.js";

const REQUESTS_BETWEEN_CLOCK_READS = 16;

/** Inserts what a share leaves unserved, passengers first, until the clock passes `deadline`. */
export function construct(search: Search, share: Share, seed: number, deadline: number): void {
  const { solution, random, recreate, problem } = search;
  random.reseed(seed);
  solution.reset(share);
  const passengers = random.shuffle(solution.absentPassengers.toArray());
  if (P.order) passengers.sort((a, b) => problem.latest[a] - problem.latest[b]);
  const order = [...passengers, ...random.shuffle(solution.absentParcels.toArray())];
  for (const [done, request] of order.entries()) {
    if (done % REQUESTS_BETWEEN_CLOCK_READS === 0 && performance.now() > deadline) break;
    solution.pending.add(request);
    recreate.insert(request, 0, request < problem.passengers);
    solution.commit();
  }
}

/** The mean cost of a leg; where driving is free, a tenth of the mean prize. */
export function typicalLegCost({ problem, routeOf, next, legCost }: Solution): number {
  let [cost, legs] = [0, 0];
  for (let node = 0; node < problem.firstEnd; node++) {
    if (routeOf[node] === NOWHERE || next[node] >= problem.firstEnd) continue;
    cost += legCost[node];
    legs++;
  }
  const meanPrize = problem.prize.reduce((sum, prize) => sum + prize, 0) / problem.parcels;
  return cost / legs || meanPrize / 10 || 1;
}
