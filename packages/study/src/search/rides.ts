import type { Instance } from "@sarp/model";
import { type Result, type SolveOptions, solve } from "@sarp/solver";
import type { Fleet } from "../day/fleet.js";
import { NoPlan } from "../no-plan.js";
import { countdown, mannerOf } from "./effort.js";

/** In rows' main searches. */
const EFFORT = 9;
/** The same on every machine, as the plan depends on it. */
const LANES = 2;
const LEAST_RIDES_FOR_LANES = 1000;
const CAUSES_SHOWN = 3;

export interface Baseline {
  readonly result: Result;
  /** What the last search added. */
  readonly drift: number;
}

/** The plan without parcels that all rows share: a long search, then two like a row's. Undefined if the signal came first. */
export async function planRides(
  rides: Instance,
  fleet: Fleet,
  limits: SolveOptions & { readonly iterations: number; readonly seed: number },
  onShare: (share: number) => void,
): Promise<Baseline | undefined> {
  const { iterations, seed, signal } = limits;
  const timeFor = countdown(limits.timeLimit);
  let result = await solve(rides, {
    ...limits,
    initial: fleet.plan,
    iterations: EFFORT * iterations,
    threads: rides.passengers.length >= LEAST_RIDES_FOR_LANES ? LANES : 1,
    timeLimit: timeFor(EFFORT / (EFFORT + 2)),
    onProgress: (progress) => onShare(progress.iterations / ((EFFORT + 2) * iterations || 1)),
  });
  if (signal?.aborted) return undefined;
  if (result.profit === null) throw new NoPlan(whyNot(result, fleet));
  let drift = 0;
  for (const left of [2, 1]) {
    const settling = { ...mannerOf(rides), seed: seed ^ left, initial: result, timeLimit: timeFor(1 / left) };
    const next: Result = await solve(rides, { ...limits, ...settling });
    drift = Number(next.profit) - Number(result.profit);
    result = next;
    onShare(1 - (left - 1) / (EFFORT + 2));
  }
  return signal?.aborted ? undefined : { result, drift };
}

function whyNot({ causes = [], partial }: Result, { vehicles, fewest }: Fleet): string {
  const fleet = `a fleet of ${vehicles.length}`;
  const verdict =
    causes.length > 0
      ? `${fleet} cannot serve every ride`
      : `found no way for ${fleet} to serve every ride: ${partial?.unservedPassengers.length} are left over`;
  const enough = fewest !== undefined && fewest > vehicles.length ? `at least ${fewest}` : "more";
  const reasons = causes.slice(0, CAUSES_SHOWN).map(({ message }) => message);
  return [`${verdict}; give ${enough} vehicles, or make the rides optional`, ...reasons].join("\n");
}
