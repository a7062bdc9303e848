import { Predecessors } from "../../assignment/predecessors.js";
import { ANY_VEHICLE, type Problem, type Routes } from "../../problem/problem.js";
import type { Work } from "../../work.js";

/** The work grows with the square. */
const MOST_NODES = 8000;
const SAME_MINUTE = 1e-6;

/** Whether any vehicle could work from the first ride to the last, so that a ride's predecessor is all that matters. */
export function suitsAssignment(problem: Problem): boolean {
  const { passengers, vehicles, firstEnd, earliest, latest, duration, maxDuration } = problem;
  if (passengers + vehicles > MOST_NODES) return false;
  if (problem.fixedVehicle.subarray(0, passengers).some((vehicle) => vehicle !== ANY_VEHICLE)) return false;
  let [first, last] = [Infinity, -Infinity];
  for (let ride = 0; ride < passengers; ride++) {
    first = Math.min(first, earliest[ride]);
    last = Math.max(last, earliest[ride] + duration[ride]);
  }
  return maxDuration.every((shift, vehicle) => last - first <= shift && last <= latest[firstEnd + vehicle]);
}

/**
 * Gives each ride, at its earliest time, an earlier ride or a vehicle's start to follow, at the least cost in all.
 * For rides alone, at fixed times and with no shift that binds, that is the best plan. Null if there is no way.
 */
export function assignRides(problem: Problem): Work<Routes | null> {
  const { passengers, earliest, latest, duration, prize } = problem;
  const ready = earliest.map((time, node) => time + duration[node]);
  const due = latest.map((time, node) => (node < passengers ? Math.min(time, earliest[node] + SAME_MINUTE) : time));
  // Rides are numbered by time, and those that take none could otherwise follow each other in a ring.
  const mayFollow = (last: number, node: number): boolean => last < node || last >= passengers;
  return new Predecessors(problem, { stops: passengers, ready, due, worth: prize, mayFollow }).solve();
}
