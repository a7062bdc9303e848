import { completeLog } from "@sarp/generator";
import { type Instance, type Plan, type Vehicle, withOverrides } from "@sarp/model";
import { type Limits, solveWithFewestVehicles } from "@sarp/solver";
import { STUDY_DEFAULTS, type StudyOptions } from "../options.js";
import { pick, stream } from "./random.js";
import type { Terms } from "./terms.js";

export interface Fleet {
  readonly vehicles: readonly Vehicle[];
  /** Of made-up cars: the fewest that were found to serve every ride. */
  readonly fewest?: number;
  /** Serves every ride. */
  readonly plan?: Plan;
}

/** The log's own cars; or else the fewest that are found to serve its rides, and some to spare. */
export async function fleetOf({ day, capacity }: Terms, options: StudyOptions, limits: Limits): Promise<Fleet> {
  if (day.vehicles.length > 0) return { vehicles: day.vehicles };
  const { seed = STUDY_DEFAULTS.seed, spare = STUDY_DEFAULTS.spare } = options;
  const { maxDuration, fixedCost, returns } = options.rules ?? {};
  const rides = withOverrides({ ...day, parcels: [], carriage: "free" }, { optionalRides: false });
  const rules = { maxDuration, fixedCost, returns, capacity };
  const enough = inPlacesOf(rides, completeLog(rides, { parcels: 0, lambda: Infinity, seed, rules }));
  const found = await solveWithFewestVehicles({ ...rides, vehicles: enough }, limits);
  const fewest = found.fleetSize;
  const size = options.vehicles ?? fewest + Math.ceil((fewest * spare) / 100);
  const random = stream(seed, "spare cars");
  const vehicles = Array.from(
    { length: size },
    (_, index) =>
      enough[index] ?? movedTo({ ...enough[0], id: `made-up-${index + 1}` }, pick(day.passengers, random).from),
  );
  return { vehicles, fewest, ...(found.profit !== null && size >= fewest && { plan: found }) };
}

export const movedTo = (vehicle: Vehicle, start: number): Vehicle => ({
  ...vehicle,
  start,
  ...(vehicle.end !== undefined && { end: start }),
});

/** The generator numbers locations afresh, and the user's parcels need the log's numbers. */
function inPlacesOf(log: Instance, completed: Instance): Vehicle[] {
  const places = new Map<number, number>();
  for (const [index, { from, to }] of completed.passengers.entries())
    places.set(from, log.passengers[index].from).set(to, log.passengers[index].to);
  return completed.vehicles.map((vehicle) => movedTo(vehicle, places.get(vehicle.start) as number));
}
