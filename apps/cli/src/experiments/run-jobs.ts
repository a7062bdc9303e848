import { clearStatus, showStatus, warn } from "../io/terminal.js";
import { JobThread } from "./job-thread.js";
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
  const pool = Array.from({ length: threads }, () => new JobThread(script));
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
  const work = async (thread: JobThread): Promise<void> => {
    while (next < jobs.length && !isStopped) {
      const { record, messages } = await thread.run(jobs[next++]);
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
  const working = pool.map((thread) => work(thread).finally(() => thread.close()));
  try {
    await Promise.all(working);
  } finally {
    // When one record cannot be kept, the other runs would be lost too.
    isStopped = true;
    for (const thread of pool) thread.stop();
    await Promise.allSettled(working);
    clearStatus();
  }
  return failed;
}
