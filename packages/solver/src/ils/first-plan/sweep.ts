import FlatQueue from "flatqueue";
import { noRoutes, type Problem, type Routes } from "../../problem/problem.js";
import type { Work } from "../../work.js";
import { NOWHERE } from "../state/tours.js";
import { FreeVehicles } from "./free-vehicles.js";

/** A vehicle that has not begun its shift counts as this many mean rides farther away. */
const RELUCTANCE_TO_OPEN = 0.4;
const RIDES_BETWEEN_YIELDS = 64;

/** Gives each ride in turn the nearest free vehicle. The rides must be numbered by time. */
export function* sweep(problem: Problem): Work<Routes> {
  const { passengers, firstStart, firstEnd, earliest, latest, duration, maxDuration, openingCost, travel } = problem;
  const routes = noRoutes(problem);
  // By a route's last node: its vehicle, and its head as `Tours` sums it up.
  const vehicleAt = new Int32Array(firstEnd);
  const [busy, ready, leaveBy] = [new Float64Array(firstEnd), earliest.slice(), latest.slice()];
  const occupied = new FlatQueue<number>();
  for (let start = firstStart; start < firstEnd; start++) {
    vehicleAt[start] = start - firstStart;
    occupied.push(start, ready[start]);
  }
  const reluctance = RELUCTANCE_TO_OPEN * meanRideKm(problem);

  let ride = 0;
  /** Sums up the head that serves the ride after `last`, and says whether it keeps the rules. */
  const extend = (last: number, km: number): boolean => {
    const vehicle = vehicleAt[last];
    const minutes = travel.minutes(last, ride, km);
    if (ready[last] + minutes > latest[ride]) return false;
    leaveBy[ride] = Math.min(leaveBy[last], latest[ride] - busy[last] - minutes);
    busy[ride] = busy[last] + minutes + duration[ride];
    ready[ride] = Math.max(ready[last] + minutes, earliest[ride]) + duration[ride];
    const shift = Math.max(busy[ride], ready[ride] - leaveBy[ride]);
    return ready[ride] <= latest[firstEnd + vehicle] && shift <= maxDuration[vehicle];
  };
  const kmFrom = (last: number): number => {
    const km = travel.km(last, ride);
    if (extend(last, km)) return openingCost[last] > 0 ? km + openingCost[last] / (problem.costPerKm || 1) : km;
    const shiftEnd = Math.min(latest[firstEnd + vehicleAt[last]], leaveBy[last] + maxDuration[vehicleAt[last]]);
    if (shiftEnd < earliest[ride]) standing(last).mark(last, false);
    return Infinity;
  };
  yield;
  const working = new FreeVehicles(problem.plane, 0, passengers, kmFrom);
  const fresh = new FreeVehicles(problem.plane, firstStart, firstEnd, kmFrom);
  const standing = (node: number): FreeVehicles => (node < firstStart ? working : fresh);
  yield* working.build();
  yield* fresh.build();

  for (; ride < passengers; ride++) {
    if (ride % RIDES_BETWEEN_YIELDS === 0) yield;
    while ((occupied.peekValue() ?? Infinity) <= latest[ride]) {
      const node = occupied.pop() as number;
      standing(node).mark(node, true);
    }
    working.km = Infinity;
    working.search(ride);
    fresh.km = working.km - reluctance;
    fresh.search(ride);
    const last = fresh.node === NOWHERE ? working.node : fresh.node;
    if (last === NOWHERE) continue;
    extend(last, travel.km(last, ride));
    standing(last).mark(last, false);
    vehicleAt[ride] = vehicleAt[last];
    routes[vehicleAt[ride]].push(ride);
    occupied.push(ride, ready[ride]);
  }
  return routes;
}

function meanRideKm({ passengers, travel }: Problem): number {
  let km = 0;
  for (let ride = 0; ride < passengers; ride++) km += travel.km(ride, ride);
  return km / passengers;
}
