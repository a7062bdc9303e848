import type { Instance } from "@sarp/model";
import { type Limits, type Result, solve } from "@sarp/solver";

/** A proof that is this quick is not disturbed. */
const FIRST_SECOND = 1.5;
const GROWTH = 3;
/** Of the time gone when a search begins. So at any moment, one has had a tenth of all the time. */
const SHARE = 0.5;

/** While a prover works on its own thread, runs ever longer searches on this one, in case the proof is never finished. */
export async function searchBeside(
  instance: Instance,
  limits: Limits,
  began: number,
  proving: Promise<void>,
): Promise<Result[]> {
  const { timeLimit = Infinity } = limits;
  const over = new AbortController();
  const ended = proving.finally(() => over.abort());
  // The last search begins after a quarter of a limit.
  let begins = timeLimit < Infinity ? timeLimit / 4 : FIRST_SECOND;
  while (begins > GROWTH * FIRST_SECOND) begins /= GROWTH;
  const results: Result[] = [];
  for (; begins < timeLimit / 2; begins *= GROWTH) {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const wait = Math.min(2 ** 31 - 1, began + 1000 * begins - performance.now());
    const due = new Promise((resolve) => {
      timer = setTimeout(resolve, wait);
    });
    await Promise.race([ended, due]);
    clearTimeout(timer);
    if (over.signal.aborted) break;
    results.push(
      await solve(instance, { ...limits, timeLimit: SHARE * begins, signal: over.signal, onProgress: undefined }),
    );
  }
  return results;
}
