import type { SearchWorker } from "@sarp/solver";
import { ABORTED, type Finding, type Job, type Report, TIME_IS_UP } from "../job/job.js";

/** A prover on a worker. It is started ahead of its job, so that it can load HiGHS meanwhile. */
export class Delegate {
  private failure: Finding | undefined;
  private hear: Report = (finding) => {
    this.failure = finding;
  };

  constructor(private readonly worker: SearchWorker) {
    worker.addEventListener("message", (event) => this.hear((event as { data: Finding }).data));
    worker.addEventListener("error", (event) =>
      this.hear({ end: `the prover failed: ${(event as { message?: string }).message}` }),
    );
  }

  /** Ends at the deadline or the signal, wherever the worker is. */
  run(job: Job, deadline: number, signal: AbortSignal | undefined, learn: Report): Promise<void> {
    return new Promise((resolve) => {
      const onAbort = (): void => this.hear({ end: ABORTED });
      const wait = deadline - performance.now();
      const timer = wait < 2 ** 31 ? setTimeout(() => this.hear({ end: TIME_IS_UP }), wait) : undefined;
      this.hear = (finding) => {
        learn(finding);
        if (finding.end === undefined) return;
        clearTimeout(timer);
        signal?.removeEventListener("abort", onAbort);
        this.close();
        resolve();
      };
      signal?.addEventListener("abort", onAbort);
      if (this.failure) this.hear(this.failure);
      else this.worker.postMessage(job);
    });
  }

  close(): void {
    this.hear = () => {};
    this.worker.terminate();
  }
}
