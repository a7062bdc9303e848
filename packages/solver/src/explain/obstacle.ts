import { ANY_VEHICLE, stopsOf } from "../problem/problem.js";
import type { Limit, Reach } from "./reach.js";

/** Fewest first, and a request's windows last: they are to blame only if no vehicle can keep them. */
const SUSPECTS: readonly (readonly Limit[])[] = [
  [],
  ["shift"],
  ["hours"],
  ["shift", "hours"],
  ["windows"],
  ["windows", "shift"],
  ["windows", "hours"],
  ["windows", "shift", "hours"],
];

const WORDS: Readonly<Record<Limit, string>> = {
  windows: "its windows",
  shift: "the longest shift",
  hours: "the vehicle's working hours",
};

/**
 * The limits that would have to go for some vehicle to serve a request with nothing else to do. None, if one may as it
 * is; undefined if that would not help, for want of a road or of a vehicle that holds it.
 */
export function limitsInTheWay(reach: Reach, request: number): readonly Limit[] | undefined {
  const stops = stopsOf(reach.problem, request);
  const { capacity, fixedVehicle } = reach.problem;
  const vehicles = fixedVehicle[request] === ANY_VEHICLE ? [...capacity.keys()] : [fixedVehicle[request]];
  return SUSPECTS.find((lifted) => vehicles.some((vehicle) => reach.mayServe(vehicle, stops, lifted)));
}

/** Such as `within the longest shift`. */
export function within(limits: readonly Limit[], isRide: boolean, hasEnds: boolean): string {
  const words = limits.map((limit) => (isRide && limit === "windows" ? "its window" : WORDS[limit]));
  const toEnd = hasEnds && limits.some((limit) => limit !== "windows") ? ", with the drive to the vehicle's end" : "";
  return `within ${words.join(" and ")}${toEnd}`;
}
