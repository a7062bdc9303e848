import { ANY_VEHICLE, type Routes } from "../../problem/problem.js";
import type { Random } from "../../random.js";
import { isBetter } from "../../score.js";
import { until, type Work } from "../../work.js";
import { assignRides, suitsAssignment } from "../first-plan/assignment.js";
import { Districts } from "../first-plan/districts.js";
import { matchedSweep } from "../first-plan/matched-sweep.js";
import { sweepParcels } from "../first-plan/parcel-sweep.js";
import { sweep, type Thrift } from "../first-plan/sweep.js";
import { exactTriesFor } from "../moves/insertion.js";
import { repair } from "../moves/repair.js";
import { type Share, wholeShare } from "../state/share.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import type { Round } from "./rounds.js";
import type { Search } from "./search.js";

/** With fewer, a random order is quick enough, and gives each round another start. */
const LEAST_PASSENGERS_SWEPT = 200;
/** With fewer, the search soon makes up for a greedy first plan, and a matched one gains nothing. */
const LEAST_PASSENGERS_MATCHED = 500;
/** From this many, a frugal sweep serves rides that the first try has left out of a tight fleet. */
const LEAST_PASSENGERS_RETRIED = 40;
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
  const { absentRequired, absentOptional } = solution;
  const { isRequired, fixedVehicle } = problem;
  const assignmentDue = performance.now() + SHARE_FOR_ASSIGNMENT * millisecondsLeft;
  random.reseed(seed);
  solution.reset(wholeShare(problem, round.routes));
  const isLarge = problem.passengers >= LEAST_PASSENGERS_SWEPT;
  const isFresh = solution.idle.size === problem.vehicles && !round.isCrowded;
  const isSwept = isLarge && isFresh;
  const isRetried = isSwept || (isFresh && round.isFirst && problem.passengers >= LEAST_PASSENGERS_RETRIED);
  const districts = isSwept && problem.passengers >= LEAST_PASSENGERS_MATCHED ? new Districts(problem) : undefined;
  const isRide = (request: number): boolean => request < problem.passengers;
  let wideTries = exactTriesFor(problem);
  const insertEach = (requests: readonly number[]): Work => {
    const parcels = requests.filter((request) => !isRide(request));
    // In the order of their numbers, parcels find their neighbours in the cache.
    const order = random
      .shuffle(requests.filter(isRide))
      .concat(isLarge ? parcels.sort((a, b) => a - b) : random.shuffle(parcels));
    return insertAll(solution, order, (one) => recreate.insert(one, isRequired[one] === 1 && wideTries-- > 0));
  };

  if (problem.permits) yield insertEach(absentRequired.toArray().filter((one) => fixedVehicle[one] !== ANY_VEHICLE));
  if (round.isCrowded) {
    const host = solution.vehicles.pick(random);
    const some = random.shuffle([...absentRequired.toArray(), ...absentOptional.toArray()]);
    yield insertAll(solution, some.slice(0, 1 + random.below(some.length)), (one) => recreate.insertInto(one, host));
  }
  if (isRetried && absentRequired.size > 0) {
    const unswept = solution.share();
    const sweepRequired = (thrift: Thrift): Work => sweep(solution, (ride) => isRequired[ride] === 1, thrift);
    const leavesRides = (): boolean => absentRequired.toArray().some(isRide);
    if (districts && solution.idle.size === problem.vehicles) {
      yield matchedSweep(solution, districts, "paced");
      if (leavesRides()) yield ifBetter(solution, unswept, matchedSweep(solution, districts, "frugal"));
    } else yield isSwept ? sweepRequired("none") : insertEach(absentRequired.toArray().filter(isRide));
    if (leavesRides()) yield ifBetter(solution, unswept, sweepRequired("frugal"));
    if (leavesRides() || problem.hasFixedCosts) yield ifBetter(solution, unswept, sweepRequired("chains"));
  }
  // With parcels to come, the best plan for the rides is only worth its time where the fleet is tight.
  const wantsBest = problem.parcels === 0 || (isLarge && absentRequired.toArray().some(isRide));
  if (round.isFirst && wantsBest && suitsAssignment(problem))
    yield adopt(search, until(assignRides(problem), assignmentDue));
  yield insertEach(absentRequired.toArray());
  if (isSwept && absentOptional.toArray().some(isRide)) yield sweep(solution, (ride) => !isRequired[ride]);
  const isLoose = (request: number): boolean =>
    districts !== undefined && !isRide(request) && fixedVehicle[request] === ANY_VEHICLE;
  yield insertEach(absentOptional.toArray().filter((request) => !isLoose(request)));
  if (districts) yield sweepParcels(solution, recreate.insertion, districts, absentOptional.toArray().filter(isLoose));
}

export function* insertAll(
  solution: Solution,
  requests: readonly number[],
  insert: (request: number) => void,
  betweenYields = REQUESTS_BETWEEN_YIELDS,
): Work {
  for (let done = 0; done < requests.length; done++) {
    solution.pending.add(requests[done]);
    insert(requests[done]);
    solution.commit();
    if (done % betweenYields === betweenYields - 1) yield;
  }
}

/** Lets `work` build on other routes, and goes back unless that beats the present ones. */
function* ifBetter(solution: Solution, from: Share, work: Work): Work {
  const [before, score] = [solution.share(), solution.score()];
  solution.reset(from);
  yield* work;
  if (isBetter(score, solution.score())) solution.reset(before);
}

/** Takes the routes that `work` proposes, less what breaks a rule, if they beat the present ones. */
function* adopt({ solution, problem, random }: Search, work: Work<Routes | null | undefined>): Work {
  const routes = yield* work;
  if (!routes) return;
  yield* ifBetter(solution, wholeShare(problem, routes), repairAll(solution, random));
}

/** Yields only at the end, as the routes are not sound before. */
export function* repairAll(solution: Solution, random: Random): Work {
  for (const route of solution.vehicles.toArray()) {
    solution.touch(route);
    repair(solution, random);
    solution.commit();
  }
  yield;
}

/** The mean cost of driving a leg; where driving is free, a tenth of the mean prize. */
export function typicalLegCost({ problem, routeOf, next, legCost }: Solution): number {
  let [cost, legs] = [0, 0];
  for (let node = 0; node < problem.firstEnd; node++) {
    if (routeOf[node] === NOWHERE || next[node] >= problem.firstEnd) continue;
    cost += legCost[node] - problem.openingCost[node];
    legs++;
  }
  const meanPrize =
    problem.prize.reduce((sum, prize) => sum + Math.abs(prize), 0) / problem.prize.filter(Boolean).length;
  return cost / legs || meanPrize / 10 || 1;
}
