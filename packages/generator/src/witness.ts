import { type Instance, type Plan, type Stop, travelTime, type Visit, visitOf } from "@sarp/model";

interface Shift {
  readonly vehicle: number;
  readonly stops: Stop[];
  /** The time by which it must have finished. */
  readonly deadline: number;
  location: number;
  freeAt: number;
}

export interface Ride {
  readonly stop: Stop;
  readonly visit: Visit;
}

/** How often rides are drawn in search of a witness. Large draws differ little, so they get few tries. */
export const drawsFor = (rides: number): number => Math.max(3, Math.min(100, Math.floor(20_000 / rides)));

export function ridesByTime(instance: Instance): Ride[] {
  return instance.passengers
    .map((_, request): Stop => ({ kind: "passenger", request }))
    .map((stop) => ({ stop, visit: visitOf(instance, stop) }))
    .sort((a, b) => a.visit.window.earliest - b.visit.window.earliest);
}

/** When a vehicle would finish if this ride were its last. */
export function finishAfter(instance: Instance, vehicle: number, { window, duration, exit }: Visit): number {
  const { end } = instance.vehicles[vehicle];
  return window.earliest + duration + (end === undefined ? 0 : travelTime(instance, exit, end));
}

/** When a vehicle would have to leave to serve this ride first, or undefined if it cannot. */
export function departureFor(instance: Instance, vehicle: number, ride: Visit): number | undefined {
  const { start, window, maxDuration } = instance.vehicles[vehicle];
  const departure = ride.window.earliest - travelTime(instance, start, ride.entry);
  const end = finishAfter(instance, vehicle, ride);
  return departure >= window.earliest && end < Infinity && end <= Math.min(window.latest, departure + maxDuration)
    ? departure
    : undefined;
}

/**
 * Looks for a plan that serves every passenger, taking them in order of time. Each goes to the nearest
 * vehicle at work that can take it, or else starts a new one. Which draws this accepts is part of the recipe.
 * Unless it `isFrugal`, it does not search while vehicles are plenty.
 */
export function findWitness(instance: Instance, isFrugal = false): Plan | undefined {
  const rides = ridesByTime(instance);
  const unused = [...instance.vehicles.keys()].reverse();
  const shifts: Shift[] = [];
  let working: Shift[] = [];

  const startShift = (ride: Visit): Shift | undefined => {
    const place = unused.findLastIndex((vehicle) => departureFor(instance, vehicle, ride) !== undefined);
    if (place < 0) return undefined;
    const [vehicle] = unused.splice(place, 1);
    const { window, maxDuration, start } = instance.vehicles[vehicle];
    const departure = departureFor(instance, vehicle, ride) as number;
    const deadline = Math.min(window.latest, departure + maxDuration);
    const shift = { vehicle, stops: [], deadline, location: start, freeAt: departure };
    shifts.push(shift);
    working.push(shift);
    return shift;
  };

  for (const [done, { stop, visit: ride }] of rides.entries()) {
    const time = ride.window.earliest;
    if (done % 256 === 0) working = working.filter(({ deadline }) => deadline >= time);
    // With a vehicle to spare for every ride that is left, there is no need to search.
    const spare = !isFrugal && unused.length >= rides.length - done ? startShift(ride) : undefined;
    const shift = spare ?? nearestAble(instance, working, ride) ?? startShift(ride);
    if (!shift) return undefined;
    shift.stops.push(stop);
    shift.location = ride.exit;
    shift.freeAt = time + ride.duration;
  }
  return { routes: shifts.map(({ vehicle, stops }) => ({ vehicle, stops })) };
}

// Enough to choose well, and it keeps a large fleet from costing passengers × vehicles.
const VEHICLES_COMPARED = 32;

function nearestAble(instance: Instance, working: readonly Shift[], ride: Visit): Shift | undefined {
  const time = ride.window.earliest;
  let nearest: Shift | undefined;
  let shortest = Infinity;
  let compared = 0;
  for (const shift of working) {
    if (shift.freeAt > time || finishAfter(instance, shift.vehicle, ride) > shift.deadline) continue;
    const minutes = travelTime(instance, shift.location, ride.entry);
    if (shift.freeAt + minutes > time) continue;
    if (minutes < shortest) [nearest, shortest] = [shift, minutes];
    if (++compared === VEHICLES_COMPARED) break;
  }
  return nearest;
}
