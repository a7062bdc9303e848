import { parentPort } from "node:worker_threads";
import { serveSearch } from "./worker.js";

serveSearch({
  postMessage: (message) => parentPort?.postMessage(message),
  addEventListener: (type, listener) => parentPort?.on(type, (data) => listener({ data })),
});
