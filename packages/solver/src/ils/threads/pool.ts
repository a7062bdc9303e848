import type { Instance } from "@sarp/model";
import type { SearchPart } from "../parts.js";
import type { Search } from "../schedule/search.js";
import { type Outcome, runTask, type Task } from "./task.js";

/** As much of a Web Worker as the search needs. Its script calls `serveSearch` from `@sarp/solver/worker`. */
export interface SearchWorker {
  postMessage(message: unknown): void;
  addEventListener(type: "message" | "error", listener: (event: object) => void): void;
  terminate(): void;
}

/** A worker's first message. It answers with null, and each `Task` after it with an `Outcome`. */
export interface Setup {
  readonly instance: Instance;
  readonly without: readonly SearchPart[];
}

class RemoteThread {
  ready = false;
  private settle: (outcome: Outcome | undefined) => void = () => {};

  constructor(
    readonly worker: SearchWorker,
    setup: Setup,
  ) {
    worker.addEventListener("message", (event) => {
      this.ready = true;
      this.settle((event as { data: Outcome }).data);
    });
    worker.addEventListener("error", () => {
      this.ready = false;
      this.settle(undefined);
    });
    worker.postMessage(setup);
  }

  /** Undefined if the worker dies. */
  run(task: Task): Promise<Outcome | undefined> {
    this.worker.postMessage(task);
    return new Promise((resolve) => {
      this.settle = resolve;
    });
  }
}

/** This thread and its workers. It stands in for any worker that is not ready yet, or has died. */
export class WorkerPool {
  private readonly threads: RemoteThread[] = [];

  constructor(private readonly search: Search) {}

  start(count: number, startWorker: () => SearchWorker, setup: Setup): void {
    while (this.threads.length < count) this.threads.push(new RemoteThread(startWorker(), setup));
  }

  get readyThreads(): number {
    return 1 + this.threads.filter(({ ready }) => ready).length;
  }

  async run(tasks: readonly Task[]): Promise<Outcome[]> {
    const ready = this.threads.filter(({ ready }) => ready);
    const sent = tasks.map((task, index) => ready[index - 1]?.run(task));
    const outcomes: Outcome[] = [];
    for (const [index, task] of tasks.entries()) {
      outcomes.push((sent[index] === undefined ? undefined : await sent[index]) ?? runTask(this.search, task));
    }
    return outcomes;
  }

  terminate(): void {
    for (const { worker } of this.threads) worker.terminate();
  }
}
