import type { SearchWorker } from "@sarp/solver";
import { startThread } from "@sarp/solver/node";

/** Pass this to `study`, with `threads`, to work on Node's worker threads. */
export function startWorker(): SearchWorker {
  return startThread(new URL("./node-thread.js", import.meta.url));
}
