import { clearStatus, EXIT } from "./terminal.js";

/** Runs a search that Ctrl-C ends early. Pressed again, it quits at once. */
export async function interruptible<Value>(work: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
  const controller = new AbortController();
  let firstAt = Infinity;
  const interrupt = (): void => {
    // Under npm or npx, one key press arrives twice.
    if (performance.now() - firstAt > 300) process.exit(EXIT.interrupted);
    firstAt = Math.min(firstAt, performance.now());
    controller.abort();
  };
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  try {
    return await work(controller.signal);
  } finally {
    clearStatus();
  }
}
