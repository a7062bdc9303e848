import type { Instance } from "@sarp/model";
import type { SearchPart } from "./parts.js";
import type { Search } from "./search.js";
import { type Outcome, runTask, type Task } from "./task.js";

/** As much of a Web Worker as the search needs. Its script calls `serveSearch` from `@sarp/solver/worker`. */
export interface SearchWorker {
  postMessage(message: unknown): void;
  addEventListener(type: "message" | "error", listener: (event: object) => void): void;
  terminate(): void;
}

/** A worker's first message. It answers with null, and each `Task` after it with an `Outcome`. */
export interface Briefing {
  readonly instance: Instance;
  readonly without: readonly SearchPart[];
}

class Helper {
  ready = false;
  private settle: (outcome: Outcome | undefined) => void = () => {};

  constructor(
    readonly worker: SearchWorker,
    briefing: Briefing,
  ) {
    worker.addEventListener("message", (event) => {
      this.ready = true;
      this.settle((event as { data: Outcome }).data);
    });
    worker.addEventListener("error", () => {
      this.ready = false;
      this.settle(undefined);
    });
    worker.postMessage(briefing);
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
export class Crew {
  private readonly helpers: Helper[] = [];

  constructor(private readonly search: Search) {}

  hire(count: number, startWorker: () => SearchWorker, briefing: Briefing): void {
    while (this.helpers.length < count) this.helpers.push(new Helper(startWorker(), briefing));
  }

  get readyThreads(): number {
    return 1 + this.helpers.filter(({ ready }) => ready).length;
  }

  async run(tasks: readonly Task[]): Promise<Outcome[]> {
    const ready = this.helpers.filter(({ ready }) => ready);
    const sent = tasks.map((task, index) => ready[index - 1]?.run(task));
    const outcomes: Outcome[] = [];
    for (const [index, task] of tasks.entries()) {
      outcomes.push((sent[index] === undefined ? undefined : await sent[index]) ?? runTask(this.search, task));
    }
    return outcomes;
  }

  dismiss(): void {
    for (const { worker } of this.helpers) worker.terminate();
  }
}
