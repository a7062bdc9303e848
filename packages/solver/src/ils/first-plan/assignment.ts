import { ANY_VEHICLE, type Problem, type Routes } from "../../problem/problem.js";
import type { Work } from "../../work.js";
import { Matching } from "./matching.js";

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
 * For rides alone, at fixed times and with no shift that binds, that is the best plan. Undefined if there is no way.
 */
export function* assignRides(problem: Problem): Work<Routes | undefined> {
  const { passengers, vehicles, firstStart, earliest, latest, duration, openingCost, costPerKm, travel } = problem;
  const nodeOf = (column: number): number => (column < vehicles ? firstStart + column : column - vehicles);
  const costsOf = (ride: number, costs: Float64Array): void => {
    const due = Math.min(latest[ride], earliest[ride] + SAME_MINUTE);
    for (let column = 0; column < vehicles + ride; column++) {
      const last = nodeOf(column);
      const km = travel.km(last, ride);
      const arrival = earliest[last] + duration[last] + travel.minutes(last, ride, km);
      costs[column] = arrival <= due ? km * costPerKm + openingCost[last] : Infinity;
    }
    costs.fill(Infinity, vehicles + ride);
    // A ride that follows itself is turned down.
    if (!problem.isRequired[ride]) costs[vehicles + ride] = problem.prize[ride];
  };
  const followers = yield* new Matching(passengers, vehicles + passengers, costsOf).solve();
  if (!followers) return undefined;
  return Array.from({ length: vehicles }, (_, vehicle) => {
    const rides: number[] = [];
    for (let ride = followers[vehicle]; ride >= 0; ride = followers[vehicles + ride]) rides.push(ride);
    return rides;
  });
}
