/** As much of a Web Worker as the search needs. Its script calls `serveSearch` from `@sarp/solver/worker`. */
export interface SearchWorker {
  postMessage(message: unknown): void;
  addEventListener(type: "message" | "error", listener: (event: object) => void): void;
  terminate(): void;
}
