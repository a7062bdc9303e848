import type { Instance } from "@sarp/model";
import { type Result, type SolveOptions, solve } from "@sarp/solver";
import type { Fleet } from "../day/fleet.js";
import { NoPlan } from "../no-plan.js";
import { countdown, settling } from "./effort.js";

/** In rows' main searches. No row searches as long, so none finds better rides and counts them as a gain from parcels. */
const EFFORT = 5;
/** With the control, and the settling of both. */
const WHOLE_EFFORT = EFFORT + 1.5;
/** The same on every machine, as the plan depends on it. */
const LANES = 2;
const LEAST_RIDES_FOR_LANES = 1000;
const CAUSES_SHOWN = 3;

export interface Baseline {
  readonly result: Result;
  /** What the control added. */
  readonly drift: number;
}

/** The plan without parcels that all rows share: a long search, and then a row's as a control. Undefined if the signal came first. */
export async function planRides(
  rides: Instance,
  fleet: Fleet,
  limits: SolveOptions & { readonly iterations: number; readonly seed: number },
  onShare: (share: number) => void,
): Promise<Baseline | undefined> {
  const { iterations, seed, signal } = limits;
  const timeFor = countdown(limits.timeLimit);
  let spent = 0;
  const search = async (effort: number, more: SolveOptions): Promise<Result> => {
    const result = await solve(rides, {
      ...limits,
      ...more,
      timeLimit: timeFor(effort / (WHOLE_EFFORT - spent)),
      onProgress: (progress) => onShare((spent + progress.iterations / (iterations || 1)) / WHOLE_EFFORT),
    });
    spent += effort;
    return result;
  };
  const settle = (initial: Result): Promise<Result> => search(1 / 4, { ...settling(iterations), initial });

  const threads = rides.passengers.length >= LEAST_RIDES_FOR_LANES ? LANES : 1;
  const first = await search(EFFORT, { initial: fleet.plan, iterations: EFFORT * iterations, threads });
  if (signal?.aborted) return undefined;
  if (first.profit === null) throw new NoPlan(whyNot(first, fleet));
  const settled = await settle(first);
  const result = await settle(await search(1, { initial: settled, seed: ~seed }));
  return signal?.aborted ? undefined : { result, drift: Number(result.profit) - Number(settled.profit) };
}

function whyNot({ causes = [], partial, stoppedBy }: Result, { vehicles, fewest }: Fleet): string {
  if (stoppedBy === "time-limit") return "the time limit ended before a plan for the rides was found; allow more time";
  const fleet = `a fleet of ${vehicles.length}`;
  const verdict =
    causes.length > 0
      ? `${fleet} cannot serve every ride`
      : `found no way for ${fleet} to serve every ride: ${partial?.unservedPassengers.length} are left over`;
  const enough = fewest !== undefined && fewest > vehicles.length ? `at least ${fewest}` : "more";
  const reasons = causes.slice(0, CAUSES_SHOWN).map(({ message }) => message);
  return [`${verdict}; give ${enough} vehicles, or make the rides optional`, ...reasons].join("\n");
}
