import { ANY_VEHICLE, type Problem } from "../../problem/problem.js";
import type { Random } from "../../random.js";
import type { Neighbours } from "../state/neighbours.js";
import type { Share } from "../state/share.js";

const UNASSIGNED = -1;
const LEAST_REQUESTS = 200;
/** As a share of what a random split would part. */
const MOST_PARTED = 0.7;
const LEAST_ROUTES_PER_SHARE = 12;
const PASSENGERS_SAMPLED = 150;
const NEIGHBOURS_SAMPLED = 8;

/**
 * Splits a plan's routes by time of day or by region, whichever parts fewer neighbours. Where both part many, each
 * thread would lose as many good moves as the others add, so it returns undefined.
 */
export function partition(
  problem: Problem,
  neighbours: Neighbours,
  whole: Share,
  count: number,
  random: Random,
): Share[] | undefined {
  const { routes, vehicles, unserved } = whole;
  const used = [...routes.keys()].filter((route) => routes[route].length > 0);
  if (used.length < LEAST_ROUTES_PER_SHARE * count || problem.firstDelivery < LEAST_REQUESTS) return undefined;
  const routeOf = new Int32Array(problem.nodes).fill(UNASSIGNED);
  for (const route of used) for (const stop of routes[route]) routeOf[stop] = route;
  // Only passengers say which routes belong together: a parcel's stop may suit any time of day.
  const routeNear = (stop: number): number => {
    const near = Array.from({ length: neighbours.countOf(stop) }, (_, place) =>
      neighbours.nodeAt(stop * neighbours.width + place),
    );
    const riders = near.filter((node) => node < problem.passengers).slice(0, NEIGHBOURS_SAMPLED);
    return routeOf[riders[random.below(riders.length)]] ?? UNASSIGNED;
  };
  const pairs = Array.from({ length: PASSENGERS_SAMPLED }, () => random.below(problem.passengers))
    .map((stop) => [routeOf[stop], routeNear(stop)])
    .filter(([a, b]) => a !== UNASSIGNED && b !== UNASSIGNED && a !== b);

  const [east, north] = [random.unit() - 0.5, random.unit() - 0.5];
  const [byTime, byPlace] = [
    slice(
      routes,
      used,
      count,
      random.unit(),
      (stop) => (problem.earliest[stop] + problem.latest[stop]) / 2,
      problem.passengers,
    ),
    slice(
      routes,
      used,
      count,
      0,
      (stop) => east * problem.plane.entryX[stop] + north * problem.plane.entryY[stop],
      problem.nodes,
    ),
  ].map((shareOf) => ({ shareOf, parted: pairs.filter(([a, b]) => shareOf[a] !== shareOf[b]).length / pairs.length }));
  const { shareOf, parted } = byTime.parted <= byPlace.parted ? byTime : byPlace;
  if (!(parted <= MOST_PARTED * (1 - 1 / count))) return undefined;

  const shares = Array.from({ length: count }, () => ({
    vehicles: [] as number[],
    routes: [] as (readonly number[])[],
    unserved: [] as number[],
  }));
  const shareFor = (route: number): number => (routes[route]?.length ? shareOf[route] : random.below(count));
  const shareOfVehicle = new Int32Array(problem.vehicles);
  routes.forEach((stops, route) => {
    const share = shareFor(route);
    shareOfVehicle[vehicles[route]] = share;
    shares[share].vehicles.push(vehicles[route]);
    shares[share].routes.push(stops);
  });
  for (const request of unserved) {
    const fixed = problem.fixedVehicle[request];
    shares[fixed === ANY_VEHICLE ? shareFor(routeNear(request)) : shareOfVehicle[fixed]].unserved.push(request);
  }
  return shares;
}

/**
 * Sorts routes by the mean key of their stops below `below`, and cuts the order into runs with equally many stops.
 * The cuts are moved on by `turn`, so that they fall elsewhere each time.
 */
function slice(
  routes: Share["routes"],
  used: readonly number[],
  count: number,
  turn: number,
  keyOf: (stop: number) => number,
  below: number,
): Int32Array {
  const keys = routes.map((stops) => {
    const keyed = stops.some((stop) => stop < below) ? stops.filter((stop) => stop < below) : stops;
    return keyed.reduce((sum, stop) => sum + keyOf(stop), 0) / keyed.length;
  });
  const total = routes.reduce((sum, { length }) => sum + length, 0);
  const shareOf = new Int32Array(routes.length);
  let passed = turn * total;
  for (const route of used.toSorted((a, b) => keys[a] - keys[b])) {
    shareOf[route] = Math.floor((count * passed) / total) % count;
    passed += routes[route].length;
  }
  return shareOf;
}

export function merge(shares: readonly Share[]): Share {
  return {
    vehicles: shares.flatMap(({ vehicles }) => vehicles),
    routes: shares.flatMap(({ routes }) => routes),
    unserved: shares.flatMap(({ unserved }) => unserved),
  };
}
