import { parentPort, Worker } from "node:worker_threads";
import type { SearchWorker } from "./search-worker.js";
import type { WorkerScope } from "./worker.js";

/** Pass this to `solve`, with `threads`, to search on Node's worker threads. */
export function startWorker(): SearchWorker {
  return startThread(new URL("./node-thread.js", import.meta.url));
}

/** A Node thread in the shape of a Web Worker. */
export function startThread(script: URL): SearchWorker {
  // Flags such as --input-type are meant for the caller's script, and stop a worker from starting.
  const worker = new Worker(script, { execArgv: [] });
  return {
    postMessage: (message) => worker.postMessage(message),
    addEventListener: (type, listener) =>
      worker.on(type, (data: unknown) => listener(type === "error" ? { message: String(data) } : { data })),
    terminate: () => void worker.terminate(),
  };
}

/** The inside of such a thread, in the shape of a Web Worker's `self`. */
export function parentScope(): WorkerScope {
  return {
    postMessage: (message) => parentPort?.postMessage(message),
    addEventListener: (type, listener) => parentPort?.on(type, (data) => listener({ data })),
  };
}
