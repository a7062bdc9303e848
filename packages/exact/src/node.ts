import type { SearchWorker } from "@sarp/solver";
import { startThread } from "@sarp/solver/node";

/** Pass this to `solveExactly`, so that the proof runs on a thread that can be stopped at any moment. */
export function startProver(): SearchWorker {
  return startThread(new URL("./node-thread.js", import.meta.url));
}
