import { Piscina } from "piscina";
import { clearStatus, showStatus, warn } from "../terminal.js";
import type { Job } from "./plan-runs.js";
import type { RunRecord } from "./records.js";

/** Where there is no terminal, as in a cluster's log, progress is a line now and then. */
const MILLISECONDS_BETWEEN_LOG_LINES = 30_000;

/** Runs jobs on a pool of threads, handing over each record as it finishes. Returns how many runs failed. */
export async function runJobs(
  jobs: readonly Job[],
  threads: number,
  script: URL,
  keep: (record: RunRecord) => void,
): Promise<number> {
  const pool = new Piscina<Job, RunRecord | string>({
    filename: script.href,
    minThreads: 0,
    maxThreads: threads,
    idleTimeout: 1000,
  });
  const began = performance.now();
  const reported = new Set<string>();
  let [next, finished, failed, loggedAt] = [0, 0, 0, began];
  const showProgress = (): void => {
    const seconds = ((performance.now() - began) / 1000 / finished) * (jobs.length - finished);
    const left =
      seconds < 120
        ? `${Math.ceil(seconds)} s`
        : seconds < 7200
          ? `${Math.round(seconds / 60)} min`
          : `${(seconds / 3600).toFixed(1)} h`;
    const text = `${finished} of ${jobs.length} runs, about ${left} left`;
    showStatus(text);
    if (process.stderr.isTTY || performance.now() - loggedAt < MILLISECONDS_BETWEEN_LOG_LINES) return;
    loggedAt = performance.now();
    warn(text);
  };
  const work = async (): Promise<void> => {
    while (next < jobs.length) {
      const job = jobs[next++];
      const outcome = await pool.run(job).catch((error: Error) => `${job.path}: the run failed: ${error.message}`);
      if (typeof outcome !== "string") keep(outcome);
      else {
        if (!reported.has(outcome)) warn(outcome);
        reported.add(outcome);
        failed++;
      }
      finished++;
      showProgress();
    }
  };
  await Promise.all(Array.from({ length: threads }, work)).finally(() => pool.destroy());
  clearStatus();
  return failed;
}
