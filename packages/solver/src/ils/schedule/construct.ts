import type { Share } from "../state/share.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import type { Search } from "./search.js";

const REQUESTS_BETWEEN_CLOCK_READS = 16;

/**
 * Inserts what a share leaves unserved, passengers first, until the clock passes `deadline`.
 * A `crowded` start first fills one vehicle with whatever fits, which leads to plans that greed never reaches.
 */
export function construct(search: Search, share: Share, seed: number, deadline: number, crowded = false): void {
  const { solution, random, recreate } = search;
  const insertAll = (requests: readonly number[], insert: (request: number) => void): void => {
    for (const [done, request] of requests.entries()) {
      if (done % REQUESTS_BETWEEN_CLOCK_READS === 0 && performance.now() > deadline) return;
      solution.pending.add(request);
      insert(request);
      solution.commit();
    }
  };
  random.reseed(seed);
  solution.reset(share);
  if (crowded) {
    const host = solution.vehicles.pick(random);
    const some = random.shuffle([...share.unserved]).slice(0, 1 + random.below(share.unserved.length));
    insertAll(some, (request) => recreate.insertInto(request, host));
  }
  insertAll(random.shuffle(solution.absentPassengers.toArray()), (passenger) => recreate.insert(passenger, true));
  insertAll(random.shuffle(solution.absentParcels.toArray()), (parcel) => recreate.insert(parcel, false));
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
