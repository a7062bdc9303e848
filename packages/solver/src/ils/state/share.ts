import { ANY_VEHICLE, type Problem, type Routes } from "../../problem/problem.js";

/** The whole problem or a share of it: some vehicles with their stops, and the unserved requests they may take. */
export interface Share {
  readonly vehicles: readonly number[];
  readonly routes: Routes;
  readonly unserved: readonly number[];
}

/** Some vehicles with their routes, and all requests that those may serve and do not. */
export function shareOf(problem: Problem, routes: Routes, vehicles: readonly number[]): Share {
  const served = new Uint8Array(problem.firstStart);
  for (const vehicle of vehicles) for (const stop of routes[vehicle]) served[stop] = 1;
  const unserved: number[] = [];
  const allowed = new Set([ANY_VEHICLE, ...vehicles]);
  for (let request = 0; request < problem.firstDelivery; request++)
    if (!served[request] && allowed.has(problem.fixedVehicle[request])) unserved.push(request);
  return { vehicles, routes: vehicles.map((vehicle) => routes[vehicle]), unserved };
}

export const wholeShare = (problem: Problem, routes: Routes): Share => shareOf(problem, routes, [...routes.keys()]);

/** In the order of the vehicles. Those that are not in the share have no stops. */
export function routesOf(share: Share, vehicles = share.vehicles.length): Routes {
  const routes: (readonly number[])[] = Array(vehicles).fill([]);
  for (const [index, vehicle] of share.vehicles.entries()) routes[vehicle] = share.routes[index];
  return routes;
}
