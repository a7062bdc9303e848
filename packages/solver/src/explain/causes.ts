import { formatClock, type Instance } from "@sarp/model";
import { type Compiled, compile } from "../problem/compile.js";
import { finish, type Work } from "../work.js";
import { mutualClash, peakOverlap } from "./clashes.js";
import { Reach } from "./reach.js";

/** A proved reason why no plan serves every passenger. */
export interface Cause {
  readonly type: "unreachable" | "no-shift" | "overlap" | "clash" | "exhausted";
  /** Positions in the instance's passengers. */
  readonly passengers: readonly number[];
  readonly message: string;
}

/** Pairs of a passenger and a vehicle, beyond one for each passenger. */
const MOST_PAIRS_TRIED = 5e6;
const MOST_NAMES = 12;

/** Looks for proofs: first in each passenger alone, then in the size of the fleet. Its effort is counted, not timed. */
export function* findCauses(compiled: Compiled): Work<Cause[]> {
  const { problem, instance, stops } = compiled;
  const inInstance = (rides: readonly number[]): number[] =>
    rides.map((ride) => stops[ride].request).sort((a, b) => a - b);
  const fleet = `the fleet has ${problem.vehicles} ${problem.vehicles === 1 ? "vehicle" : "vehicles"}`;
  const reach = new Reach(compiled);
  const alone = problem.vehicles === 0 ? [] : yield* causesAlone(compiled, reach);
  const { time, rides } = peakOverlap(problem);
  if (rides.length > Math.max(1, problem.vehicles)) {
    const passengers = inInstance(rides);
    const message = `${rides.length} rides overlap at ${formatClock(time)} (${names(instance, passengers)}), and ${fleet}`;
    return [...alone, { type: "overlap", passengers, message }];
  }
  if (problem.vehicles === 0 && problem.passengers > 0)
    return [
      { type: "clash", passengers: [...instance.passengers.keys()], message: `there are passengers, and ${fleet}` },
    ];
  const passengers = alone.length > 0 ? [] : inInstance(yield* mutualClash(reach, problem.vehicles));
  if (passengers.length === 0) return alone;
  const message = `no vehicle can serve two of these ${passengers.length} rides (${names(instance, passengers)}), and ${fleet}`;
  return [{ type: "clash", passengers, message }];
}

export interface FleetNeeds {
  /** The most rides under way at one moment. */
  readonly peakRides: number;
  /** No smaller fleet serves every passenger. */
  readonly fewestVehicles: number;
}

export function fleetNeeds(instance: Instance): FleetNeeds {
  const compiled = compile(instance);
  const peakRides = peakOverlap(compiled.problem).rides.length;
  const clash = finish(mutualClash(new Reach(compiled), peakRides)).length;
  return { peakRides, fewestVehicles: Math.max(peakRides, clash, Math.min(1, instance.passengers.length)) };
}

function* causesAlone(compiled: Compiled, reach: Reach): Work<Cause[]> {
  const { passengers, vehicles } = compiled.problem;
  const causes: Cause[] = [];
  let [vehicle, tried] = [0, 0];
  // The vehicle that suited the last ride mostly suits the next.
  const someVehicle = (suits: () => boolean): boolean => {
    for (let left = vehicles; left > 0; left--, tried++, vehicle = (vehicle + 1) % vehicles) if (suits()) return true;
    return false;
  };
  for (let ride = 0; ride < passengers && tried < MOST_PAIRS_TRIED; ride++) {
    const triedBefore = tried;
    const isServed = [reach.direct, reach].some((by) => someVehicle(() => by.mayServe(vehicle, [ride])));
    if (!isServed)
      causes.push(
        causeAlone(
          compiled,
          ride,
          someVehicle(() => reach.mayServe(vehicle, [ride], true)),
        ),
      );
    if (tried > triedBefore || ride % 1024 === 0) yield;
  }
  return causes.sort((a, b) => a.passengers[0] - b.passengers[0]);
}

function causeAlone({ instance, problem, stops }: Compiled, ride: number, isReached: boolean): Cause {
  const passengers = [stops[ride].request];
  const { id, window } = instance.passengers[passengers[0]];
  if (!isReached) {
    const message = `no vehicle can reach passenger ${id} by ${formatClock(window.latest)}`;
    return { type: "unreachable", passengers, message };
  }
  const end = formatClock(problem.earliest[ride] + problem.duration[ride]);
  const trip = `takes ${Math.round(problem.duration[ride])} min and ends at ${end} at the earliest`;
  const message = `passenger ${id} cannot finish within any vehicle's shift: the ride ${trip}`;
  return { type: "no-shift", passengers, message };
}

function names(instance: Instance, passengers: readonly number[]): string {
  const ids = passengers.slice(0, MOST_NAMES).map((passenger) => instance.passengers[passenger].id);
  return `passengers ${ids.join(", ")}${passengers.length > MOST_NAMES ? ", …" : ""}`;
}
