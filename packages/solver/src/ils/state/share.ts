import type { Problem, Routes } from "../../problem/problem.js";

/** The whole problem or a share of it: some vehicles with their stops, and the unserved requests they may take. */
export interface Share {
  readonly vehicles: readonly number[];
  readonly routes: Routes;
  readonly unserved: readonly number[];
}

export function wholeShare(problem: Problem, routes: Routes): Share {
  const served = new Uint8Array(problem.firstStart);
  for (const stops of routes) for (const stop of stops) served[stop] = 1;
  const unserved: number[] = [];
  for (let request = 0; request < problem.firstDelivery; request++) if (!served[request]) unserved.push(request);
  return { vehicles: [...routes.keys()], routes, unserved };
}

/** The routes of a whole share, in the order of the vehicles. */
export function routesOf(share: Share): Routes {
  const routes = [...share.routes];
  for (const [index, vehicle] of share.vehicles.entries()) routes[vehicle] = share.routes[index];
  return routes;
}
