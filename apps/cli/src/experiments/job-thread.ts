import type { SearchWorker } from "@sarp/solver";
import { startThread } from "@sarp/solver/node";
import type { Job } from "./plan-runs.js";
import type { RunRecord } from "./records.js";

/** What a thread is sent. It answers each job with an `Outcome`, and soon after a `stop`. */
export type Order = Job | "stop";

/** A run that failed has no record. `messages` say why, or how its files were read. */
export interface Outcome {
  readonly record?: RunRecord;
  readonly messages: readonly string[];
}

/** Does one run at a time. A run that kills its thread fails alone, and the next gets a new one. */
export class JobThread {
  private worker: SearchWorker | undefined;
  private running: { path: string; resolve: (outcome: Outcome) => void } | undefined;

  constructor(private readonly script: URL) {}

  run(job: Job): Promise<Outcome> {
    this.worker ??= this.start();
    this.send(job);
    return new Promise((resolve) => {
      this.running = { path: job.path, resolve };
    });
  }

  /** Asks the run to end. It may be loading a reader, so its thread must not be ended under it. */
  stop(): void {
    this.send("stop");
  }

  /** Only between runs. */
  close(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private send(order: Order): void {
    this.worker?.postMessage(order);
  }

  private start(): SearchWorker {
    const worker = startThread(this.script);
    worker.addEventListener("message", (event) => this.running?.resolve((event as { data: Outcome }).data));
    worker.addEventListener("error", (event) => {
      const { message } = event as { message: string };
      this.close();
      this.running?.resolve({ messages: [`${this.running.path}: the run failed: ${message}`] });
    });
    return worker;
  }
}
