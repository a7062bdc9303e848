import { assertFeasible, type Instance, type Plan, withoutTimes } from "@sarp/model";
import { type Result, type SolveOptions, solve } from "@sarp/solver";
import { withAllOptional } from "./bookings.js";

export type HindsightOptions = Pick<
  SolveOptions,
  "seed" | "iterations" | "threads" | "startWorker" | "signal" | "onProgress"
>;

type Hindsight = Result & { readonly profit: number };

/** What to say wherever a plan with hindsight is shown. */
export const HINDSIGHT_CAVEAT =
  "With hindsight, every booking is known from the start. That plan is the best that a search found, not a bound.";

const STEPS_PER_REQUEST = 70;
const STEPS_PER_ROOT = 3000;

/** The default count of steps, which is brief, as it only has to show what foresight is worth. */
function hindsightIterations({ passengers, parcels }: Instance): number {
  const requests = passengers.length + parcels.length;
  return Math.ceil(Math.max(STEPS_PER_ROOT * Math.sqrt(requests), STEPS_PER_REQUEST * requests));
}

/**
 * A plan for the same day, with every request optional and known from the start. It earns at least what the day as
 * driven does. It is a plan that was found, and no bound: a longer search may find a better one.
 */
export async function withHindsight(
  instance: Instance,
  replayed: Plan,
  options: HindsightOptions = {},
): Promise<Hindsight> {
  const { seed, iterations = hindsightIterations(instance), threads, startWorker, signal, onProgress } = options;
  const day = withAllOptional(instance);
  const driven = assertFeasible(day, withoutTimes(replayed), "the day as driven");
  // With nothing required, there is always a plan.
  const search = async (initial?: Plan): Promise<Hindsight> =>
    (await solve(day, { seed, iterations, threads, startWorker, signal, onProgress, initial })) as Hindsight;
  // A brief search gets further from its own first plan than from the dispatcher's.
  const afresh = await search();
  return afresh.profit >= driven.profit ? afresh : search(driven);
}
