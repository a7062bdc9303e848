import type { WorkerScope } from "@sarp/solver/worker";
import { loadHighs } from "./highs/load.js";
import type { Job } from "./job/job.js";
import { runProver } from "./prover/prover.js";

/** Makes a worker into a prover. A bundle must give the address of `highs/runtime`. */
export function serveProver(scope: WorkerScope, wasmUrl?: string): void {
  const highs = loadHighs(wasmUrl);
  // The job reports a failure, when it comes.
  highs.catch(() => {});
  scope.addEventListener("message", (event) => {
    void runProver((event as { data: Job }).data, (finding) => scope.postMessage(finding), highs);
  });
}
