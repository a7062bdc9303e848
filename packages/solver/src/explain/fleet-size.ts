import { clockTime, type Instance } from "@sarp/model";
import { compile } from "../problem/compile.js";
import { requiredRides } from "../problem/problem.js";
import { finish, type Work } from "../work.js";
import { mutualClash } from "./clashes.js";
import { peakOverlap } from "./overlap.js";
import { Reach } from "./reach.js";
import { busiestMoments, busiestRushes, type Rush, vehiclesIn } from "./rushes.js";

/** In pairs of rides looked at: a second or two. */
const MOST_EFFORT = 6e7;
/** Rushes seldom need more than this many times the vehicles that their busiest moments do. */
const MOST_GROWTH = 1.4;
/** With so few rides they may, and looking takes only milliseconds. */
const FEW_RIDES = 500;

export interface FleetNeeds {
  /** The most rides under way at one moment. */
  readonly peakRides: number;
  /** No smaller fleet, with shifts no longer than the longest of this one, serves every required ride. */
  readonly fewestVehicles: number;
}

export function fleetNeeds(instance: Instance): FleetNeeds {
  const compiled = compile(instance);
  const { problem } = compiled;
  const reach = new Reach(compiled);
  const peakRides = peakOverlap(problem, [...instance.passengers.keys()]).rides.length;
  const byTime = Math.max(vehiclesIn(busiestMoments(problem)), vehiclesIn(finish(busiestRushes(reach, MOST_EFFORT))));
  const clash = finish(mutualClash(reach, byTime)).length;
  return { peakRides, fewestVehicles: Math.max(byTime, clash, Number(problem.isRequired.includes(1))) };
}

/** Rushes that need more vehicles than the fleet has, or none. A fleet that looks ample is not looked into. */
export function* rushesBeyondFleet(reach: Reach): Work<Rush[]> {
  const { problem } = reach;
  const rides = requiredRides(problem).length;
  if (rides <= problem.vehicles) return [];
  const moments = busiestMoments(problem);
  if (vehiclesIn(moments) > problem.vehicles) return moments;
  if (rides > FEW_RIDES && problem.vehicles >= MOST_GROWTH * vehiclesIn(moments)) return [];
  let rushes: Rush[] = [];
  for (const by of new Set([reach.direct, reach])) {
    rushes = yield* busiestRushes(by, MOST_EFFORT);
    if (vehiclesIn(rushes) <= problem.vehicles) return [];
  }
  return rushes;
}

export function describeRushes(instance: Instance, rushes: readonly Rush[]): string {
  const when = ({ from, to }: Rush): string =>
    from === to ? `at ${clockTime(instance, from)}` : `from ${clockTime(instance, from)} to ${clockTime(instance, to)}`;
  const needs = `at least ${vehiclesIn(rushes)} vehicles`;
  if (rushes.length === 1)
    return `the rides ${rushes[0].to < Infinity ? `${when(rushes[0])} ` : ""}need ${needs}, with the drives between them`;
  const parts = rushes.map((rush) => `${rush.vehicles} ${when(rush)}`);
  return `the rides need ${needs}, as no shift is long enough for two of these times: ${parts.join(", ")}`;
}
