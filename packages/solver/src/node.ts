import { setTimeout } from "node:timers/promises";
import { parentPort, Worker } from "node:worker_threads";
import type { SearchWorker } from "./search-worker.js";
import type { WorkerScope } from "./worker.js";

const LOADED = "sarp:loaded";
/** A script that works at its top level never finishes loading. */
const MOST_MILLISECONDS_TO_LOAD = 30_000;

/** Pass this to `solve`, with `threads`, to search on Node's worker threads. */
export function startWorker(): SearchWorker {
  return startThread(new URL("./node-thread.js", import.meta.url));
}

/**
 * A Node thread in the shape of a Web Worker. Ending a thread while it loads its modules can abort the whole process,
 * so `terminate` silences it at once, and ends it when it has loaded.
 */
export function startThread(script: URL): SearchWorker {
  const entry = `import ${JSON.stringify(script.href)};
    import { parentPort } from "node:worker_threads";
    queueMicrotask(() => parentPort.postMessage("${LOADED}"));`;
  // Flags such as --input-type are meant for the caller's script, and stop a worker from starting.
  const worker = new Worker(new URL(`data:text/javascript,${encodeURIComponent(entry)}`), { execArgv: [] });
  const loaded = new Promise<void>((resolve) => worker.on("message", (data) => data === LOADED && resolve()));
  let isEnded = false;
  return {
    postMessage: (message) => worker.postMessage(message),
    addEventListener: (type, listener) =>
      worker.on(type, (data: unknown) => {
        if (!isEnded && data !== LOADED) listener(type === "error" ? { message: String(data) } : { data });
      }),
    terminate() {
      isEnded = true;
      const overdue = setTimeout(MOST_MILLISECONDS_TO_LOAD, undefined, { ref: false });
      void Promise.race([loaded, overdue]).then(() => worker.terminate());
    },
  };
}

/** The inside of such a thread, in the shape of a Web Worker's `self`. */
export function parentScope(): WorkerScope {
  return {
    postMessage: (message) => parentPort?.postMessage(message),
    addEventListener: (type, listener) => parentPort?.on(type, (data) => listener({ data })),
  };
}
