import { Piscina } from "piscina";
import { clearStatus, showStatus, warn } from "../io/terminal.js";
import type { Job } from "./plan-runs.js";
import type { RunRecord } from "./records.js";

/** Where there is no terminal, as in a cluster's log, progress is a line now and then. */
const MILLISECONDS_BETWEEN_LOG_LINES = 30_000;

/** A run that failed has no record. `messages` say why, or how its files were read. */
export interface Outcome {
  readonly record?: RunRecord;
  readonly messages: readonly string[];
}

/** Runs jobs on a pool of threads, handing over each record as it finishes. Returns how many runs failed. */
export async function runJobs(
  jobs: readonly Job[],
  threads: number,
  script: URL,
  keep: (record: RunRecord) => void,
): Promise<number> {
  const pool = new Piscina<Job, Outcome>({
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
  let isStopped = false;
  const work = async (): Promise<void> => {
    while (next < jobs.length) {
      const job = jobs[next++];
      const { record, messages } = await pool
        .run(job)
        .catch((error: Error): Outcome => ({ messages: [`${job.path}: the run failed: ${error.message}`] }));
      if (isStopped) return;
      for (const message of messages) {
        if (!reported.has(message)) warn(message);
        reported.add(message);
      }
      if (record) keep(record);
      else failed++;
      finished++;
      showProgress();
    }
  };
  try {
    await Promise.all(Array.from({ length: threads }, work));
  } finally {
    // When one record cannot be kept, the other runs would be lost too.
    isStopped = true;
    await pool.destroy();
    clearStatus();
  }
  return failed;
}
