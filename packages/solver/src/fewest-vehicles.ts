import { InputError, type Instance, withOverrides } from "@sarp/model";
import { fleetNeeds } from "./explain/fleet-size.js";
import type { SolveOptions } from "./options.js";
import type { Result } from "./result.js";
import { solve } from "./solve.js";

/** The options that mean the same to every method. */
export type Limits = Omit<SolveOptions, "method">;

/** Any method, such as `(instance, limits) => solve(instance, { ...limits, method: "paper" })`. */
export type Solver = (instance: Instance, limits: Limits) => Promise<Result>;

export interface FleetResult extends Result {
  readonly fleetSize: number;
  /** Whether one vehicle fewer is proved too few. */
  readonly fleetSizeProved: boolean;
}

/**
 * The paper's fleet rule: solves with the shortest prefix of the fleet that is found to serve all that is required.
 * Half of a time limit goes to finding it, by bisection. `solver` also gets the chance to serve, or refute, one fewer.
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
  const began = performance.now();
  const elapsed = (): number => (performance.now() - began) / 1000;
  const timeFor = (parts: number, ofShare: number): Limits =>
    limits.timeLimit === undefined
      ? {}
      : { timeLimit: Math.max(0.001, (limits.timeLimit * ofShare - elapsed()) / parts) };
  const prefix = (size: number): Instance => withOverrides(instance, { vehicles: size });
  const holding = (size: number, { vehicle = -1 }: { vehicle?: number }): number => Math.max(size, vehicle + 1);
  // No prefix may leave out a vehicle that some request is fixed to.
  const named = parcels.reduce(holding, passengers.reduce(holding, 0));
  const fleetOf = ({ routes }: Result): number => routes.reduce(holding, named);
  const quiet: Limits = { seed: limits.seed, signal: limits.signal, iterations: limits.iterations };

  const listed = instance.vehicles.length;
  let provedTooFew = Math.max(named, fleetNeeds(instance).fewestVehicles) - 1;
  let [tooFew, enough] = [provedTooFew, listed + 1];
  let witness: Result | undefined;
  const attempt = (size: number, result: Result): void => {
    if (result.profit === null) tooFew = Math.max(tooFew, size);
    else [witness, enough] = [result, fleetOf(result)];
  };
  const requiredOf = (size: number): Instance => ({ ...prefix(size), parcels: needsParcels ? parcels : [] });
  // Where no shift binds, the bound is mostly met, and the first plan shows it.
  if (tooFew < listed) {
    const first = await solve(requiredOf(tooFew + 1), { ...quiet, ...timeFor(1, 0.5), iterations: 0 });
    if (first.profit !== null) attempt(tooFew + 1, first);
  }
  while (enough - tooFew > 1 && !limits.signal?.aborted) {
    const size = witness ? (tooFew + enough) >> 1 : listed;
    const probe = { ...quiet, ...timeFor(Math.log2(enough - tooFew) + 1, 0.5) };
    attempt(size, await solve(requiredOf(size), probe));
  }
  // Passengers alone prove nothing on a road matrix, where a parcel's stop can be a shortcut.
  while (witness && enough - 1 > provedTooFew && !limits.signal?.aborted) {
    const size = enough - 1;
    const result = await solver(prefix(size), { ...quiet, ...timeFor(2, 0.75) });
    if (result.status === "infeasible") provedTooFew = size;
    if (result.profit === null) break;
    attempt(size, result);
  }

  const fleetSize = Math.min(enough, listed);
  const result = await solver(prefix(fleetSize), { ...limits, ...timeFor(1, 1), initial: witness });
  const fleetSizeProved = result.profit !== null && provedTooFew >= fleetSize - 1;
  return { ...result, seconds: elapsed(), fleetSize, fleetSizeProved };
}
