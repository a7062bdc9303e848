import FlatQueue from "flatqueue";
import type { Problem } from "../../problem/problem.js";
import type { Work } from "../../work.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import { FreeVehicles } from "./free-vehicles.js";

/** A vehicle that has not begun its shift counts as this many mean rides farther away. */
const RELUCTANCE_TO_OPEN = 0.4;
const RIDES_BETWEEN_YIELDS = 64;

/**
 * Gives each wanted ride in turn to the nearest free vehicle, between the rides that it has already.
 * If it `isFrugal`, a shift begins only when no vehicle at work will do. The rides must be numbered by time.
 */
export function* sweep(solution: Solution, isWanted: (ride: number) => boolean, isFrugal = false): Work {
  const { problem, trial, next, previous, routeOf, headReady, headLatest } = solution;
  const { passengers, firstStart, firstEnd, earliest, latest, maxDuration, openingCost, travel } = problem;
  // The nodes at which vehicles will stand, by when they get free there.
  const occupied = new FlatQueue<number>();
  for (let start = firstStart; start < firstEnd; start++) occupied.push(start, headReady[start]);
  const reluctance = RELUCTANCE_TO_OPEN * meanRideKm(problem);

  let ride = 0;
  const kmFrom = (last: number): number => {
    const km = travel.km(last, ride);
    trial.from(last);
    const fits =
      trial.visit(ride, travel.minutes(last, ride, km)) &&
      trial.joins(next[last], travel.minutesBetween(ride, next[last]));
    if (fits) return openingCost[last] > 0 ? km + openingCost[last] / (problem.costPerKm || 1) : km;
    const shiftEnd = Math.min(latest[firstEnd + routeOf[last]], headLatest[last] + maxDuration[routeOf[last]]);
    if (shiftEnd < earliest[ride]) standing(last).mark(last, false);
    return Infinity;
  };
  yield;
  const working = new FreeVehicles(problem.plane, 0, passengers, kmFrom);
  const fresh = new FreeVehicles(problem.plane, firstStart, firstEnd, kmFrom);
  const standing = (node: number): FreeVehicles => (node < firstStart ? working : fresh);
  const placeRide = (): void => {
    working.km = Infinity;
    working.search(ride);
    fresh.km = isFrugal && working.node !== NOWHERE ? -Infinity : working.km - reluctance;
    fresh.search(ride);
    const last = fresh.node === NOWHERE ? working.node : fresh.node;
    if (last === NOWHERE) return;
    solution.pending.add(ride);
    solution.insertAfter(last, ride);
    solution.summariseHeads(last);
    solution.summariseTails(next[ride]);
    solution.commit();
  };
  yield* working.build();
  yield* fresh.build();

  for (; ride < passengers; ride++) {
    if (ride % RIDES_BETWEEN_YIELDS === 0) yield;
    while ((occupied.peekValue() ?? Infinity) <= latest[ride]) {
      const node = occupied.pop() as number;
      standing(node).mark(node, true);
    }
    if (routeOf[ride] === NOWHERE && isWanted(ride)) placeRide();
    if (routeOf[ride] === NOWHERE) continue;
    let left = previous[ride];
    while (left >= passengers && left < firstStart) left = previous[left];
    standing(left).mark(left, false);
    occupied.push(ride, headReady[ride]);
  }
}

function meanRideKm({ passengers, travel }: Problem): number {
  let km = 0;
  for (let ride = 0; ride < passengers; ride++) km += travel.km(ride, ride);
  return km / passengers;
}
