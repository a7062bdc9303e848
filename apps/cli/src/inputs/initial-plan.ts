import { assertFeasible, type Check, checkPlan, type Instance } from "@sarp/model";
import { type Limits, solve } from "@sarp/solver";
import { warn } from "../io/terminal.js";
import { counted } from "../text/columns.js";
import { readGivenPlan } from "./given-plans.js";

/** By the square root of the requests: a tenth of a search without limits, or less. */
const ITERATIONS_PER_ROOT = 300;
const SHARE_OF_TIME = 0.2;
/** A request that must be served outweighs any that need not. */
const FARE_OF_THE_NEW = 1e6;

/**
 * The plan of `--initial`, and the seconds that are left. A plan with ids may be older than some bookings. A short search
 * fits those in, taking them as optional and very well paid so that the plan is a valid start.
 */
export async function initialPlan(
  path: string,
  instance: Instance,
  { seed, timeLimit, signal }: Limits,
): Promise<{ initial?: Check; timeLimit?: number }> {
  const { plan, isById, name } = readGivenPlan(path, instance, true);
  const { violations } = checkPlan(instance, plan);
  const unserved = (type: string): Set<number> =>
    new Set(
      violations.flatMap((violation) => (violation.type === type && "request" in violation ? [violation.request] : [])),
    );
  const [rides, parcels] = [unserved("passenger-unserved"), unserved("parcel-unserved")];
  if (!isById || rides.size + parcels.size === 0) return { initial: assertFeasible(instance, plan, name), timeLimit };

  const fare = FARE_OF_THE_NEW;
  const open: Instance = {
    ...instance,
    passengers: instance.passengers.map((one, at) => (rides.has(at) ? { ...one, optional: true, fare } : one)),
    parcels: instance.parcels.map((one, at) => (parcels.has(at) ? { ...one, required: false, fare } : one)),
  };
  const found = await solve(open, {
    initial: assertFeasible(open, plan, name),
    iterations: Math.ceil(ITERATIONS_PER_ROOT * Math.sqrt(instance.passengers.length + instance.parcels.length)),
    timeLimit: timeLimit && timeLimit * SHARE_OF_TIME,
    seed,
    signal,
  });
  const check = checkPlan(instance, found);
  const outcome = check.feasible ? "now fitted in" : "no room was found, so the search starts afresh";
  warn(`${name}: lacks ${counted(rides.size + parcels.size, "request")} that must be served; ${outcome}`);
  const left = timeLimit && Math.max(timeLimit - found.seconds, timeLimit * SHARE_OF_TIME);
  return { initial: check.feasible ? check : undefined, timeLimit: left };
}
