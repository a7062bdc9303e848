import { Worker } from "node:worker_threads";
import type { SearchWorker } from "./ils/crew.js";

/** Pass this to `solve`, with `threads`, to search on Node's worker threads. */
export function startWorker(): SearchWorker {
  // Flags such as --input-type are meant for the caller's script, and stop a worker from starting.
  const worker = new Worker(new URL("./node-thread.js", import.meta.url), { execArgv: [] });
  return {
    postMessage: (message) => worker.postMessage(message),
    addEventListener: (type, listener) => worker.on(type, (data: unknown) => listener({ data })),
    terminate: () => void worker.terminate(),
  };
}
