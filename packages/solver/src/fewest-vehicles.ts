import { InputError, type Instance, withOverrides } from "@sarp/model";
import { Clock } from "./clock.js";
import { fleetNeeds } from "./explain/fleet-size.js";
import { defaultIterations } from "./ils/schedule/rounds.js";
import { shortestFleet } from "./ils/shortest-fleet.js";
import type { Limits, Solver } from "./options.js";
import { compileInOrder, stopsByTime } from "./problem/compile.js";
import { judge, type Result } from "./result.js";
import { Run } from "./run.js";
import { solve } from "./solve.js";

export interface FleetResult extends Result {
  readonly fleetSize: number;
  /** Whether one vehicle fewer is proved too few. */
  readonly fleetSizeProved: boolean;
}

/** With more requests, a search from nothing does not succeed where emptying a route has failed. */
const MOST_REQUESTS_RETRIED = 250;

/**
 * The paper's fleet rule: solves with the shortest prefix of the fleet that is found to serve all that is required.
 * Up to half of a time limit goes to finding it, by emptying one route after another. `solver` also gets the chance to
 * serve, or refute, one fewer.
 */
export async function solveWithFewestVehicles(
  instance: Instance,
  limits: Limits = {},
  solver: Solver = solve,
): Promise<FleetResult> {
  if (limits.initial) throw new InputError("an initial plan fixes the fleet, so it cannot go with the fewest vehicles");
  const { passengers, parcels } = instance;
  const needsParcels = parcels.some(({ required }) => required);
  if (passengers.length > 0 && !needsParcels && passengers.every(({ optional }) => optional))
    throw new InputError("every request is optional, so the fewest vehicles would be none");
  const clock = new Clock(limits);
  const prefix = (size: number): Instance => withOverrides(instance, { vehicles: size });
  const holding = (size: number, { vehicle = -1 }: { vehicle?: number }): number => Math.max(size, vehicle + 1);
  // No prefix may leave out a vehicle that some request is fixed to.
  const named = parcels.reduce(holding, passengers.reduce(holding, 0));
  const fleetOf = ({ routes }: Result): number => routes.reduce(holding, named);
  const quiet: Limits = { seed: limits.seed, signal: limits.signal, iterations: limits.iterations };

  const listed = instance.vehicles.length;
  let provedTooFew = Math.max(named, fleetNeeds(instance).fewestVehicles) - 1;
  // On a road matrix, an optional parcel's stop may be the shortcut that a ride needs.
  const needed = needsParcels || instance.travel.metric === "matrix" ? parcels : [];
  const search = { ...quiet, ...clock.limitUntil(0.5) };
  let witness =
    provedTooFew < listed ? await shorten({ ...instance, parcels: needed }, provedTooFew + 1, search) : undefined;
  if (!witness) {
    const withAll = await solver(instance, { ...limits, ...clock.limitUntil(1) });
    if (withAll.profit === null)
      return { ...withAll, seconds: clock.seconds(), fleetSize: listed, fleetSizeProved: false };
    witness = withAll;
  }
  const brief = passengers.length + parcels.length > MOST_REQUESTS_RETRIED && { iterations: 0 };
  while (fleetOf(witness) - 1 > provedTooFew && !limits.signal?.aborted) {
    const size = fleetOf(witness) - 1;
    const result = await solver(prefix(size), { ...quiet, ...clock.limitUntil(0.75, 2), ...brief });
    if (result.status === "infeasible") provedTooFew = size;
    if (result.profit === null) break;
    witness = result;
  }

  const result = await solver(prefix(fleetOf(witness)), { ...limits, ...clock.limitUntil(1), initial: witness });
  const fleetSize = fleetOf(result);
  return { ...result, seconds: clock.seconds(), fleetSize, fleetSizeProved: provedTooFew >= fleetSize - 1 };
}

async function shorten(instance: Instance, least: number, limits: Limits): Promise<Result | undefined> {
  const clock = new Clock(limits);
  const compiled = await clock.perform(compileInOrder(instance, stopsByTime(instance)));
  if (!compiled) return undefined;
  const run = new Run(compiled, clock, limits, defaultIterations(compiled.problem.firstDelivery) / 2);
  const routes = await shortestFleet(run, least, limits.seed ?? 1);
  return routes && judge(instance, compiled.toPlan(routes), run.iterations);
}
