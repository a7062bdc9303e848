import type { Clock } from "../../clock.js";
import type { Problem } from "../../problem/problem.js";
import type { TravelData } from "../../problem/travel.js";
import type { SearchWorker } from "../../search-worker.js";
import type { SearchPart } from "../parts.js";
import type { Search } from "../schedule/search.js";
import { beginTask, type Outcome, outcomeOf, type Task } from "./task.js";

/** A worker's first message. It answers with null, and each `Task` after it with an `Outcome`. */
export interface Setup {
  readonly problem: Omit<Problem, "travel"> & { readonly travel: TravelData };
  readonly without: readonly SearchPart[];
  /** Where memory can be shared: the neighbour lists, and how far into them this worker starts to fill them. */
  readonly lists?: { readonly memory: SharedArrayBuffer; readonly from: number };
}

class RemoteThread {
  ready = false;
  private settle: (outcome: Outcome | undefined) => void = () => {};

  constructor(
    private readonly worker: SearchWorker,
    setup: Setup,
  ) {
    worker.addEventListener("message", (event) => {
      this.ready = true;
      this.settle((event as { data: Outcome }).data);
    });
    worker.addEventListener("error", () => this.giveUp());
    worker.postMessage(setup);
  }

  /** Undefined if the worker dies or is terminated. */
  run(task: Task): Promise<Outcome | undefined> {
    this.worker.postMessage(task);
    return new Promise((resolve) => {
      this.settle = resolve;
    });
  }

  terminate(): void {
    this.worker.terminate();
    this.giveUp();
  }

  private giveUp(): void {
    this.ready = false;
    this.settle(undefined);
  }
}

/** This thread and its workers. It stands in for any worker that is not ready yet, or has died. */
export class WorkerPool {
  private readonly workers: RemoteThread[] = [];

  constructor(
    private readonly search: Search,
    private readonly clock: Clock,
  ) {}

  start(count: number, startWorker: () => SearchWorker, without: readonly SearchPart[]): void {
    const { problem, neighbours } = this.search;
    const setup = { problem: { ...problem, travel: problem.travel.data }, without };
    const memory = neighbours.entries.buffer;
    for (let index = 0; index < count; index++) {
      const lists = memory instanceof ArrayBuffer ? undefined : { memory, from: index / count };
      this.workers.push(new RemoteThread(startWorker(), { ...setup, lists }));
    }
  }

  get readyThreads(): number {
    return 1 + this.workers.filter(({ ready }) => ready).length;
  }

  async run(tasks: readonly Task[]): Promise<Outcome[]> {
    const ready = this.workers.filter(({ ready }) => ready);
    const sent = tasks.map((task, index) => ready[index - 1]?.run(task));
    const outcomes: Outcome[] = [];
    for (const [index, task] of tasks.entries()) outcomes.push((await sent[index]) ?? (await this.runHere(task)));
    return outcomes;
  }

  terminate(): void {
    for (const worker of this.workers.splice(0)) worker.terminate();
  }

  private async runHere(task: Task): Promise<Outcome> {
    await this.clock.perform(beginTask(this.search, task));
    return outcomeOf(this.search);
  }
}
