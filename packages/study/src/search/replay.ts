import { type PolicyName, replay } from "@sarp/dispatch";
import type { Instance } from "@sarp/model";

/** All that one replay needs, as plain data. */
export interface ReplayTask {
  readonly day: Instance;
  readonly policy: PolicyName;
  readonly seed: number;
  readonly timeLimit?: number;
}

export interface ReplayOutcome {
  readonly profit: number;
  readonly rides: number;
  readonly carried: number;
  readonly parcelFares: number;
}

/** On a large day each decision gets fewer steps than it would by default, so that the rows remain most of the work. */
const BRIEF = { fromRides: 1000, steps: 120 };

/** Undefined if the signal or the time limit came first, as part of a day compares with nothing. */
export async function workReplay(task: ReplayTask, signal?: AbortSignal): Promise<ReplayOutcome | undefined> {
  const { day, policy, seed, timeLimit = Infinity } = task;
  const deadline = performance.now() + 1000 * timeLimit;
  const stopping = new AbortController();
  const onProgress = (): void => {
    if (signal?.aborted || performance.now() >= deadline) stopping.abort();
  };
  onProgress();
  const iterations = day.passengers.length >= BRIEF.fromRides ? BRIEF.steps : undefined;
  const driven = await replay(day, { policy, seed, iterations, signal: stopping.signal, onProgress });
  if (stopping.signal.aborted) return undefined;
  return {
    profit: driven.profit,
    rides: day.passengers.length - (driven.turnedDown?.length ?? 0),
    carried: day.parcels.length - driven.unservedParcels.length,
    parcelFares: driven.breakdown?.parcelFares ?? 0,
  };
}
