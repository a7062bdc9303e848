import type { SearchWorker } from "@sarp/solver";
import { ABORTED, type Finding, type Job, type Report, TIME_IS_UP } from "./job.js";

/** Has a worker do the job, and ends it at the deadline or the signal, wherever it is. */
export function delegate(
  start: () => SearchWorker,
  job: Job,
  deadline: number,
  signal: AbortSignal | undefined,
  learn: Report,
): Promise<void> {
  return new Promise((resolve) => {
    const worker = start();
    const onAbort = (): void => hear({ end: ABORTED });
    const wait = deadline - performance.now();
    const timer = wait < 2 ** 31 ? setTimeout(() => hear({ end: TIME_IS_UP }), wait) : undefined;
    function hear(finding: Finding): void {
      learn(finding);
      if (finding.end === undefined) return;
      clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
      worker.terminate();
      resolve();
    }
    signal?.addEventListener("abort", onAbort);
    worker.addEventListener("message", (event) => hear((event as { data: Finding }).data));
    worker.addEventListener("error", (event) =>
      hear({ end: `the prover failed: ${(event as { message?: string }).message}` }),
    );
    worker.postMessage(job);
  });
}
