import type { Problem } from "../problem.js";
import type { Random } from "../random.js";
import type { Neighbours } from "./neighbours.js";
import type { Share } from "./share.js";
import { P } from "./tune.js";

const UNASSIGNED = -1;

/** Splits a plan into shares of about equal size, each grown from a random route by adding the one most tied to it. */
export function partition(problem: Problem, neighbours: Neighbours, whole: Share, count: number, random: Random): Share[] {
  const { routes, vehicles, unserved } = whole;
  const routeOf = new Int32Array(problem.nodes).fill(UNASSIGNED);
  routes.forEach((stops, route) => {
    for (const stop of stops) routeOf[stop] = route;
  });
  const shareOf = new Int32Array(routes.length).fill(UNASSIGNED);
  const free = random.shuffle([...routes.keys()].filter((route) => routes[route].length > 0));
  const stopsPerShare = routes.reduce((sum, stops) => sum + stops.length, 0) / count;

  for (let share = 0, taken = 0; share < count - 1; share++) {
    const ties = new Float64Array(routes.length);
    while (free.length > 0 && taken < (share + 1) * stopsPerShare) {
      let place = 0;
      for (let other = 1; other < free.length; other++) if (ties[free[other]] > ties[free[place]]) place = other;
      const [route] = free.splice(place, 1);
      shareOf[route] = share;
      taken += routes[route].length;
      for (const stop of routes[route]) {
        const first = stop * neighbours.width;
        const end = first + Math.min(P.aff, neighbours.countOf(stop));
        for (let entry = first; entry < end; entry++) {
          const other = routeOf[neighbours.nodeAt(entry)];
          if (other !== UNASSIGNED) ties[other] += random.unit() / routes[other].length;
        }
      }
    }
  }
  for (const route of free) shareOf[route] = count - 1;

  const shares = Array.from({ length: count }, () => ({
    vehicles: [] as number[],
    routes: [] as (readonly number[])[],
    unserved: [] as number[],
  }));
  routes.forEach((stops, route) => {
    const share = shares[stops.length > 0 ? shareOf[route] : random.below(count)];
    share.vehicles.push(vehicles[route]);
    share.routes.push(stops);
  });
  for (const request of unserved) {
    const near = random.below(Math.min(P.aff, neighbours.countOf(request)));
    const route = routeOf[neighbours.nodeAt(request * neighbours.width + near)];
    shares[route === UNASSIGNED ? random.below(count) : shareOf[route]].unserved.push(request);
  }
  return shares;
}

export function merge(shares: readonly Share[]): Share {
  if (shares.length === 1) return shares[0];
  return {
    vehicles: shares.flatMap(({ vehicles }) => vehicles),
    routes: shares.flatMap(({ routes }) => routes),
    unserved: shares.flatMap(({ unserved }) => unserved),
  };
}
