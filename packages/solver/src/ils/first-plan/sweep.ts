import FlatQueue from "flatqueue";
import type { Problem } from "../../problem/problem.js";
import type { Work } from "../../work.js";
import type { Solution } from "../state/solution.js";
import { NOWHERE } from "../state/tours.js";
import { FreeVehicles } from "./free-vehicles.js";
import { TailChain } from "./tail-chain.js";

/** A vehicle that has not begun its shift counts as this many mean rides farther away. */
const RELUCTANCE_TO_OPEN = 0.4;
/** Too many vehicles are better than too few, as the search can empty a route but hardly fill one. */
export const RIDES_A_SHIFT = 15;
const RIDES_BETWEEN_YIELDS = 64;

/**
 * When a shift begins: where that saves enough driving; only if no vehicle at work can take the ride; or only if none
 * can even when the rides before change hands.
 */
export type Thrift = "none" | "frugal" | "chains";

/**
 * Gives each wanted ride in turn to the nearest free vehicle, between the rides that it has already. The rides must be
 * numbered by time. Short of the utmost thrift, it gives up at the first required ride that finds none.
 * Vehicles from `firstReserve` on are called up in their order, and only when no other will do.
 */
export function* sweep(
  solution: Solution,
  isWanted: (ride: number) => boolean,
  thrift: Thrift = "none",
  firstReserve = solution.problem.vehicles,
): Work {
  const { problem, trial, next, previous, routeOf, headReady, headLatest } = solution;
  const { passengers, firstStart, firstEnd, earliest, latest, maxDuration, openingCost, travel } = problem;
  // The nodes at which vehicles will stand, by when they get free there.
  const occupied = new FlatQueue<number>();
  let calledUp = firstReserve;
  for (let start = firstStart; start < firstStart + calledUp; start++) occupied.push(start, headReady[start]);
  const reluctance = RELUCTANCE_TO_OPEN * meanRideKm(problem);
  const chain = thrift === "chains" ? new TailChain(solution) : undefined;

  let ride = 0;
  const kmFrom = (last: number): number => {
    const km = travel.km(last, ride);
    trial.from(last);
    const fits =
      trial.visit(ride, travel.minutes(last, ride, km)) &&
      trial.joins(next[last], travel.minutesBetween(ride, next[last]));
    if (fits) return openingCost[last] > 0 ? km + openingCost[last] / RIDES_A_SHIFT / (problem.costPerKm || 1) : km;
    const shiftEnd = Math.min(latest[firstEnd + routeOf[last]], headLatest[last] + maxDuration[routeOf[last]]);
    if (shiftEnd < earliest[ride]) standing(last).mark(last, false);
    return Infinity;
  };
  yield;
  const working = new FreeVehicles(problem.plane, 0, passengers, kmFrom);
  const fresh = new FreeVehicles(problem.plane, firstStart, firstEnd, kmFrom);
  const standing = (node: number): FreeVehicles => (node < firstStart ? working : fresh);
  const placeAfter = (last: number): boolean => {
    if (last === NOWHERE) return false;
    solution.pending.add(ride);
    solution.insertAfter(last, ride);
    solution.summariseHeads(last);
    solution.summariseTails(next[ride]);
    solution.commit();
    return true;
  };
  const placeNearest = (mayOpen: boolean): boolean => {
    working.km = Infinity;
    working.search(ride);
    if (!mayOpen) return placeAfter(working.node);
    fresh.km = working.km - reluctance;
    fresh.search(ride);
    return placeAfter(fresh.node === NOWHERE ? working.node : fresh.node);
  };
  function* placeByChain(openable: number): Work<boolean> {
    if (!chain || !(yield* chain.insert(ride, openable))) return false;
    for (const route of solution.touched.toArray()) {
      const passed = [firstStart + route, ...solution.stopsOf(route).filter((stop) => stop <= ride)];
      for (const node of passed) standing(node).mark(node, false);
      const last = passed[passed.length - 1];
      if (last !== ride) occupied.push(last, headReady[last]);
    }
    solution.commit();
    return true;
  }
  const placeInReserve = (): boolean => {
    let start = firstStart + calledUp;
    while (start < firstEnd && kmFrom(start) === Infinity) start++;
    if (start === firstEnd) return false;
    for (; firstStart + calledUp < start; calledUp++)
      occupied.push(firstStart + calledUp, headReady[firstStart + calledUp]);
    calledUp++;
    return placeAfter(start);
  };
  function* placeAtLast(): Work<boolean> {
    return (yield* placeByChain(0)) || placeNearest(true) || (yield* placeByChain(calledUp)) || placeInReserve();
  }
  yield* working.build();
  yield* fresh.build();

  for (; ride < passengers; ride++) {
    if (ride % RIDES_BETWEEN_YIELDS === 0) yield;
    while ((occupied.peekValue() ?? Infinity) <= latest[ride]) {
      const node = occupied.pop() as number;
      // A chain may have given it a successor since.
      if (next[node] > ride) standing(node).mark(node, true);
    }
    if (routeOf[ride] === NOWHERE && isWanted(ride)) {
      if (thrift === "none") placeNearest(true);
      else if (!placeNearest(false)) yield* placeAtLast();
      if (routeOf[ride] === NOWHERE && problem.isRequired[ride] && thrift !== "chains") return;
    }
    if (routeOf[ride] === NOWHERE) continue;
    let left = previous[ride];
    while (left >= passengers && left < firstStart) left = previous[left];
    standing(left).mark(left, false);
    occupied.push(ride, headReady[ride]);
  }
}

export function meanRideKm({ passengers, travel }: Problem): number {
  let km = 0;
  for (let ride = 0; ride < passengers; ride++) km += travel.km(ride, ride);
  return km / passengers;
}
