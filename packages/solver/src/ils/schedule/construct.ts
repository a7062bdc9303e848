import type { Routes } from "../../problem/problem.js";
import { isBetter } from "../../score.js";
import { until, type Work } from "../../work.js";
import { assignRides, suitsAssignment } from "../first-plan/assignment.js";
import { sweep } from "../first-plan/sweep.js";
import { exactTriesFor } from "../moves/insertion.js";
import { repair } from "../moves/repair.js";
import { wholeShare } from "../state/share.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import type { Round } from "./rounds.js";
import type { Search } from "./search.js";

/** With fewer, a random order is quick enough, and gives each round another start. */
const LEAST_PASSENGERS_SWEPT = 200;
/** Of the time left. An assignment that is not finished is worth nothing, so the search keeps some. */
const SHARE_FOR_ASSIGNMENT = 0.75;
const REQUESTS_BETWEEN_YIELDS = 8;

/** The stages that build a round's first plan in `search.solution`. It is sound after each, even one that is given up. */
export function* construct(
  search: Search,
  round: Pick<Round, "routes" | "isCrowded" | "isFirst">,
  seed: number,
  millisecondsLeft = Infinity,
): Generator<Work> {
  const { problem, solution, random, recreate } = search;
  const { absentPassengers, absentParcels } = solution;
  const assignmentDue = performance.now() + SHARE_FOR_ASSIGNMENT * millisecondsLeft;
  random.reseed(seed);
  solution.reset(wholeShare(problem, round.routes));
  const isLarge = problem.passengers >= LEAST_PASSENGERS_SWEPT;
  if (round.isCrowded) {
    const host = solution.vehicles.pick(random);
    const some = random.shuffle(solution.requests.toArray()).slice(0, 1 + random.below(solution.requests.size));
    yield insertAll(solution, some, (request) => recreate.insertInto(request, host));
  } else if (isLarge && absentPassengers.size === problem.passengers) yield adopt(search, sweep(problem));
  // With parcels to come, the best plan for the rides is only worth its time where the fleet is tight.
  const wantsBest = problem.parcels === 0 || (isLarge && absentPassengers.size > 0);
  if (round.isFirst && wantsBest && suitsAssignment(problem))
    yield adopt(search, until(assignRides(problem), assignmentDue));

  let wideTries = exactTriesFor(problem);
  const rides = random.shuffle(absentPassengers.toArray());
  yield insertAll(solution, rides, (ride) => recreate.insert(ride, wideTries-- > 0));
  // In the order of their numbers, parcels find their neighbours in the cache.
  const parcels = isLarge ? absentParcels.toArray().sort((a, b) => a - b) : random.shuffle(absentParcels.toArray());
  yield insertAll(solution, parcels, (parcel) => recreate.insert(parcel, false));
}

function* insertAll(solution: Solution, requests: readonly number[], insert: (request: number) => void): Work {
  for (let done = 0; done < requests.length; done++) {
    solution.pending.add(requests[done]);
    insert(requests[done]);
    solution.commit();
    if (done % REQUESTS_BETWEEN_YIELDS === REQUESTS_BETWEEN_YIELDS - 1) yield;
  }
}

/** Takes the routes that `work` proposes, less what breaks a rule, if they beat the present ones. */
function* adopt({ solution, problem, random }: Search, work: Work<Routes | undefined>): Work {
  const routes = yield* work;
  if (!routes) return;
  const [before, score] = [solution.share(), solution.score()];
  yield;
  solution.reset(wholeShare(problem, routes));
  for (let route = 0; route < problem.vehicles; route++) {
    solution.touch(route);
    repair(solution, random);
    solution.commit();
  }
  if (isBetter(score, solution.score())) solution.reset(before);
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
