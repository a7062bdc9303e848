import { formatClock, type Instance } from "@sarp/model";
import { Problem } from "../problem/problem.js";
import { mutualClash, peakOverlap } from "./clashes.js";
import { Reach } from "./reach.js";

/** A proved reason why no plan serves every passenger. */
export interface Cause {
  readonly type: "unreachable" | "no-shift" | "overlap" | "clash" | "exhausted";
  /** Positions in the instance's passengers. */
  readonly passengers: readonly number[];
  readonly message: string;
}

/** Looks for proofs: first among the `suspects` that a search left out, then in the size of the fleet. */
export function findCauses(problem: Problem, suspects: readonly number[], deadline: number): Cause[] {
  if (performance.now() > deadline) return [];
  const reach = new Reach(problem, deadline);
  const alone = problem.vehicles === 0 ? [] : suspects.flatMap((passenger) => causeAlone(reach, passenger));
  const fleet = `the fleet has ${problem.vehicles} ${problem.vehicles === 1 ? "vehicle" : "vehicles"}`;
  const { time, rides } = peakOverlap(problem);
  if (rides.length > Math.max(1, problem.vehicles)) {
    const message = `${rides.length} rides overlap at ${formatClock(time)} (${names(problem, rides)}), and ${fleet}`;
    return [...alone, { type: "overlap", passengers: rides, message }];
  }
  if (problem.vehicles === 0)
    return [{ type: "clash", passengers: suspects, message: `there are passengers, and ${fleet}` }];
  const clash = alone.length > 0 || performance.now() > deadline ? [] : mutualClash(reach);
  if (clash.length <= problem.vehicles) return alone;
  const message = `no vehicle can serve two of these ${clash.length} rides (${names(problem, clash)}), and ${fleet}`;
  return [{ type: "clash", passengers: clash, message }];
}

export interface FleetNeeds {
  /** The most rides under way at one moment. */
  readonly peakRides: number;
  /** No smaller fleet serves every passenger. */
  readonly fewestVehicles: number;
}

export function fleetNeeds(instance: Instance): FleetNeeds {
  const problem = new Problem(instance);
  const peakRides = peakOverlap(problem).rides.length;
  const clash = mutualClash(new Reach(problem)).length;
  return { peakRides, fewestVehicles: Math.max(peakRides, clash, Math.min(1, problem.passengers)) };
}

function causeAlone(reach: Reach, passenger: number): Cause[] {
  const { instance, duration, earliest } = reach.problem;
  const { vehicles } = instance;
  if (vehicles.some((_, vehicle) => reach.mayServe(vehicle, [passenger]))) return [];
  const { id, window } = instance.passengers[passenger];
  if (!vehicles.some((_, vehicle) => reach.mayServe(vehicle, [passenger], true))) {
    const message = `no vehicle can reach passenger ${id} by ${formatClock(window.latest)}`;
    return [{ type: "unreachable", passengers: [passenger], message }];
  }
  const end = formatClock(earliest[passenger] + duration[passenger]);
  const ride = `takes ${Math.round(duration[passenger])} min and ends at ${end} at the earliest`;
  const message = `passenger ${id} cannot finish within any vehicle's shift: the ride ${ride}`;
  return [{ type: "no-shift", passengers: [passenger], message }];
}

const MOST_NAMES = 12;

function names({ instance }: Problem, passengers: readonly number[]): string {
  const ids = passengers.slice(0, MOST_NAMES).map((passenger) => instance.passengers[passenger].id);
  return `passengers ${ids.join(", ")}${passengers.length > MOST_NAMES ? ", …" : ""}`;
}
