import { ANY_VEHICLE, MARGIN, requiredRides } from "../problem/problem.js";
import type { Work } from "../work.js";
import type { Reach } from "./reach.js";

const MOST_PASSENGERS_PAIRED = 150;

/**
 * Over `moreThan` required rides of which no two fit one shift, or none: a clique, grown greedily from each in turn.
 */
export function* mutualClash(reach: Reach, moreThan: number): Work<number[]> {
  const rides = requiredRides(reach.problem);
  if (rides.length > MOST_PASSENGERS_PAIRED || rides.length <= moreThan) return [];
  if (fitInGroups(reach.direct, rides, moreThan)) return [];
  const all = [...rides.keys()];
  const clash = clashBy(reach);
  const clashes: boolean[][] = [];
  for (const a of all) {
    clashes.push(all.map((b) => a !== b && clash(rides[a], rides[b])));
    yield;
  }
  let largest: number[] = [];
  for (const first of all) {
    const clique = [first];
    for (let open = all.filter((other) => clashes[first][other]); open.length > 0; ) {
      const degrees = open.map((a) => open.reduce((degree, b) => degree + Number(clashes[a][b]), 0));
      const chosen = open[degrees.indexOf(Math.max(...degrees))];
      clique.push(chosen);
      open = open.filter((other) => clashes[chosen][other]);
    }
    if (clique.length > largest.length) largest = clique;
    yield;
  }
  return largest.length > moreThan ? largest.map((index) => rides[index]) : [];
}

/** Pairs of required rides that are fixed to one vehicle and do not fit its shift together. Rides go by their numbers. */
export function fixedClashes(reach: Reach): [number, number][] {
  const { fixedVehicle, vehicles } = reach.problem;
  const [seemsToClash, clash] = [clashBy(reach.direct), clashBy(reach)];
  const [first, last]: number[][] = [Array(vehicles), Array(vehicles)];
  return requiredRides(reach.problem).flatMap((ride): [number, number][] => {
    const vehicle = fixedVehicle[ride];
    if (vehicle === ANY_VEHICLE) return [];
    const rivals = last[vehicle] === undefined ? [] : [last[vehicle], first[vehicle]];
    const rival = rivals.find((other) => seemsToClash(other, ride) && clash(other, ride));
    first[vehicle] ??= ride;
    last[vehicle] = ride;
    return rival === undefined ? [] : [[rival, ride]];
  });
}

function clashBy(reach: Reach): (a: number, b: number) => boolean {
  const { earliest, latest, duration, longestShift } = reach.problem;
  const mayFollow = (first: number, second: number): boolean =>
    earliest[first] + duration[first] + reach.least(first, second) <= latest[second] + MARGIN &&
    earliest[second] + duration[second] - latest[first] <= longestShift;
  return (a, b) => !mayFollow(a, b) && !mayFollow(b, a);
}

/** Whether the rides fall into so many groups without a clash in any. A clique has at most one from each. */
function fitInGroups(reach: Reach, all: readonly number[], most: number): boolean {
  const clash = clashBy(reach);
  const groups: number[][] = [];
  for (const ride of all) {
    const group = groups.find((rides) => !rides.some((other) => clash(other, ride)));
    if (group) group.push(ride);
    else groups.push([ride]);
  }
  return groups.length <= most;
}
