import { clockTime, type Instance } from "@sarp/model";
import type { Compiled } from "../problem/compile.js";
import { ANY_VEHICLE, MARGIN, requiredRides, stopsOf } from "../problem/problem.js";
import type { Work } from "../work.js";
import { fixedClashes, mutualClash } from "./clashes.js";
import { describeRushes, rushesBeyondFleet } from "./fleet-size.js";
import { limitsInTheWay, within } from "./obstacle.js";
import { peakOverlap } from "./overlap.js";
import { type Limit, Reach } from "./reach.js";
import { ridesIn } from "./rushes.js";

/** A proved reason why no plan serves all that is required. */
export interface Cause {
  readonly type: "unreachable" | "no-shift" | "overlap" | "clash" | "exhausted";
  /** Positions in the instance's passengers. */
  readonly passengers: readonly number[];
  /** Positions in its parcels; only where a required parcel is the cause. */
  readonly parcels?: readonly number[];
  readonly message: string;
}

/** Pairs of a request and a vehicle, beyond one for each request. */
const MOST_PAIRS_TRIED = 5e6;
/** About how often naming the limit at fault looks at each vehicle. */
const EFFORT_OF_BLAME = 4;
const MOST_NAMES = 12;

/** Looks for proofs: first in each request alone, then in the size of the fleet. Its effort is counted, not timed. */
export function* findCauses(compiled: Compiled): Work<Cause[]> {
  const { problem, instance, stops } = compiled;
  const inInstance = (rides: readonly number[]): number[] =>
    rides.map((ride) => stops[ride].request).sort((a, b) => a - b);
  const fleet = `the fleet has ${problem.vehicles} ${problem.vehicles === 1 ? "vehicle" : "vehicles"}`;
  const reach = new Reach(compiled);
  const required = requiredRides(problem);
  const alone = problem.vehicles === 0 && required.length > 0 ? [] : yield* causesAlone(compiled, reach);
  for (const pair of problem.permits ? fixedClashes(reach) : []) {
    const passengers = inInstance(pair);
    const { id } = instance.vehicles[problem.fixedVehicle[pair[0]]];
    const message = `${names(instance, passengers)} are both fixed to vehicle ${id}, which cannot serve both`;
    alone.push({ type: "clash", passengers, message });
  }
  const { time, rides } = peakOverlap(problem, required);
  if (rides.length > Math.max(1, problem.vehicles)) {
    const passengers = inInstance(rides);
    const message = `${rides.length} rides overlap at ${clockTime(instance, time)} (${names(instance, passengers)}), and ${fleet}`;
    return [...alone, { type: "overlap", passengers, message }];
  }
  if (problem.vehicles === 0 && required.length > 0)
    return [{ type: "clash", passengers: inInstance(required), message: `there are passengers, and ${fleet}` }];
  if (alone.length > 0) return alone;
  const passengers = inInstance(yield* mutualClash(reach, problem.vehicles));
  if (passengers.length > 0) {
    const message = `no vehicle can serve two of these ${passengers.length} rides (${names(instance, passengers)}), and ${fleet}`;
    return [{ type: "clash", passengers, message }];
  }
  const rushes = yield* rushesBeyondFleet(reach);
  if (rushes.length === 0) return [];
  const inRushes = inInstance(rushes.flatMap((rush) => ridesIn(problem, required, rush)));
  return [{ type: "overlap", passengers: inRushes, message: `${describeRushes(instance, rushes)}; and ${fleet}` }];
}

function* causesAlone(compiled: Compiled, reach: Reach): Work<Cause[]> {
  const { problem } = compiled;
  const { passengers, vehicles, firstDelivery, isRequired, fixedVehicle } = problem;
  const causes: Cause[] = [];
  let [vehicle, tried] = [0, 0];
  // The vehicle that suited the last request mostly suits the next.
  const someVehicle = (request: number, by: Reach): boolean => {
    const stops = stopsOf(problem, request);
    if (fixedVehicle[request] !== ANY_VEHICLE) return by.mayServe(fixedVehicle[request], stops);
    for (let left = vehicles; left > 0; left--, tried++, vehicle = (vehicle + 1) % vehicles)
      if (by.mayServe(vehicle, stops)) return true;
    return false;
  };
  for (let request = 0; request < firstDelivery && tried < MOST_PAIRS_TRIED; request++) {
    const triedBefore = tried;
    if (isRequired[request] && !someVehicle(request, reach.direct) && !someVehicle(request, reach)) {
      const causeOf = request < passengers ? causeInRide : causeInParcel;
      causes.push(causeOf(compiled, request, limitsInTheWay(reach, request)));
      if (fixedVehicle[request] === ANY_VEHICLE) tried += EFFORT_OF_BLAME * vehicles;
    }
    if (tried > triedBefore || request % 1024 === 0) yield;
  }
  const position = ({ passengers: [ride], parcels = [] }: Cause): number => ride ?? passengers + parcels[0];
  return causes.sort((a, b) => position(a) - position(b));
}

function causeInRide({ instance, problem, stops }: Compiled, ride: number, limits?: readonly Limit[]): Cause {
  const passengers = [stops[ride].request];
  const { id, window, vehicle } = instance.passengers[passengers[0]];
  const fixed = vehicle === undefined ? undefined : `its vehicle, ${instance.vehicles[vehicle].id}`;
  if (!limits) {
    const onward = problem.hasEnds ? " and on to its end" : "";
    const message = `no road takes ${fixed ? `${fixed},` : "any vehicle"} to passenger ${id}${onward}`;
    return { type: "unreachable", passengers, message };
  }
  if (limits.includes("windows")) {
    const by = `by ${clockTime(instance, window.latest)}`;
    const mayBeCutOff = problem.hasEnds && instance.travel.metric === "matrix";
    const late = fixed
      ? `passenger ${id} cannot be reached ${by} by ${fixed}`
      : `no vehicle ${mayBeCutOff ? "with a road on to its end " : ""}can reach passenger ${id} ${by}`;
    const further = `; and a wider window would not bring it ${within(limits.slice(1), true, problem.hasEnds)}`;
    const message = limits.length > 1 ? late + further : late;
    return { type: "unreachable", passengers, message };
  }
  const end = clockTime(instance, problem.earliest[ride] + problem.duration[ride]);
  const trip = `takes ${Math.round(problem.duration[ride])} min and ends at ${end} at the earliest`;
  const home = problem.hasEnds ? ", and the drive to the vehicle's end comes after it" : "";
  const shift = fixed ? `the shift of ${fixed}` : "any vehicle's shift";
  return {
    type: "no-shift",
    passengers,
    message: `passenger ${id} cannot finish within ${shift}: the ride ${trip}${home}`,
  };
}

function causeInParcel({ instance, problem, stops }: Compiled, pickup: number, limits?: readonly Limit[]): Cause {
  const parcels = [stops[pickup].request];
  const { id, size, vehicle } = instance.parcels[parcels[0]];
  const rooms = vehicle === undefined ? [...problem.capacity] : [problem.capacity[vehicle]];
  const holding = rooms.filter((room) => size <= room + MARGIN).length;
  const anyone = holding > 0 && holding < rooms.length ? "no vehicle that holds it can" : "no vehicle can";
  const who = vehicle === undefined ? anyone : `its vehicle, ${instance.vehicles[vehicle].id}, cannot`;
  const stuck = holding === 0 ? `hold size ${size}` : "drive all of its legs, for want of a road";
  const task = limits ? `carry it ${within(limits, false, problem.hasEnds)}` : stuck;
  const message = `parcel ${id} is required, and ${rooms.length === 0 ? "there is no vehicle" : `${who} ${task}`}`;
  return { type: limits && !limits.includes("windows") ? "no-shift" : "unreachable", passengers: [], parcels, message };
}

function names(instance: Instance, passengers: readonly number[]): string {
  const ids = passengers.slice(0, MOST_NAMES).map((passenger) => instance.passengers[passenger].id);
  return `passengers ${ids.join(", ")}${passengers.length > MOST_NAMES ? ", …" : ""}`;
}
