import type { Instance } from "@sarp/model";
import { ANY_VEHICLE, type Problem, type Routes } from "../problem/problem.js";

export const hasClosedRoads = ({ travel }: Instance): boolean =>
  travel.metric === "matrix" && travel.distances.some((row) => row.includes(Infinity));

/** Whether some of a request's places in these routes have a road for every leg, and whether some lack one. */
export function roadsAt(problem: Problem, routes: Routes, request: number): { someHave: boolean; someLack: boolean } {
  const { travel, firstStart, firstEnd, passengers, parcels, fixedVehicle } = problem;
  const found = { someHave: false, someLack: false };
  const leads = (...nodes: number[]): boolean => {
    const hasRoads = nodes.slice(1).every((node, leg) => travel.minutesBetween(nodes[leg], node) < Infinity);
    found.someLack ||= !hasRoads;
    return hasRoads;
  };
  const delivery = request + parcels;
  for (const [vehicle, stops] of routes.entries()) {
    if (fixedVehicle[request] !== ANY_VEHICLE && fixedVehicle[request] !== vehicle) continue;
    let [before, mayBeAboard] = [firstStart + vehicle, false];
    for (const after of [...stops, firstEnd + vehicle]) {
      const isInOneGap = request < passengers ? leads(before, request, after) : leads(before, request, delivery, after);
      const isInTwo = mayBeAboard && leads(before, delivery, after);
      if (isInOneGap || isInTwo) found.someHave = true;
      if (request >= passengers && after < firstEnd && leads(before, request, after)) mayBeAboard = true;
      before = after;
    }
  }
  return found;
}
