import { distance, flatten, InputError, type Instance, type Point } from "@sarp/model";
import { drawDistinct } from "../draws.js";
import { pairPoints } from "../pairing.js";
import { below, type Random, stream } from "../random.js";

type Trip = readonly [from: number, to: number];

/**
 * Draws twice as many places as parcels from `ends`, and pairs them as the MD recipe does.
 * Where a log has fewer places, as with zones, they are drawn and paired again.
 */
export function drawTrips(log: Instance, ends: readonly number[], count: number, lambda: number, seed: number): Trip[] {
  const [forPoints, forPairs] = [stream(seed, "log points"), stream(seed, "log pairs", lambda)];
  const trips: Trip[] = [];
  while (trips.length < count) {
    const wanted = count - trips.length;
    const places = drawDistinct(ends, 2 * wanted, forPoints);
    if (places.length < 2) throw new InputError("a parcel needs two places, and the rides have only one");
    const pair = log.travel.metric === "matrix" ? pairByRoad : pairByPosition;
    for (const trip of pair(log, places, lambda, forPairs)) trips.push(trip);
  }
  return trips;
}

function pairByPosition(
  { locations, travel }: Instance,
  places: readonly number[],
  lambda: number,
  random: Random,
): Trip[] {
  const points = flatten(
    places.map((place) => locations[place]),
    travel,
  );
  const keyOf = ({ x, y }: Point): string => `${x} ${y}`;
  const placeAt = new Map(points.map((point, index) => [keyOf(point), places[index]]));
  return pairPoints(points, places.length >> 1, lambda, random).map(({ from, to }) => [
    placeAt.get(keyOf(from)) as number,
    placeAt.get(keyOf(to)) as number,
  ]);
}

/** A destination without a road is the farthest of all, and is taken only when no other is left. */
function pairByRoad(log: Instance, places: readonly number[], lambda: number, random: Random): Trip[] {
  const free = [...places];
  return Array.from({ length: places.length >> 1 }, () => {
    const [from] = free.splice(below(random, free.length), 1);
    const km = (to: number): number => distance(log, from, to);
    const ranked = free.filter((to) => km(to) < Infinity);
    if (lambda < ranked.length) ranked.sort((a, b) => km(a) - km(b));
    const to = ranked[below(random, Math.min(lambda, ranked.length))] ?? free[0];
    free.splice(free.indexOf(to), 1);
    return [from, to];
  });
}
