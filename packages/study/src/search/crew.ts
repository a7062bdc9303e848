import type { SearchWorker } from "@sarp/solver";
import { NoPlan } from "../no-plan.js";
import type { StudyOptions } from "../options.js";
import { type ReplayOutcome, type ReplayTask, workReplay } from "./replay.js";
import { type RowOutcome, type RowTask, workRow } from "./row.js";

export type Task = { readonly row: RowTask } | { readonly replay: ReplayTask };
type Outcome = RowOutcome | ReplayOutcome;

/** A task, and what to do with its outcome if it has one. */
export type Chore =
  | { readonly task: { readonly row: RowTask }; finish(outcome: RowOutcome): void }
  | { readonly task: { readonly replay: ReplayTask }; finish(outcome: ReplayOutcome): void };

export type Reply = { readonly outcome: Outcome | undefined } | { readonly noPlan: string } | { readonly bug: string };

/** Undefined if the signal or the time limit came first. */
export const perform = (task: Task, signal?: AbortSignal): Promise<Outcome | undefined> =>
  "row" in task ? workRow(task.row, signal) : workReplay(task.replay, signal);

/** Works on one task at a time. */
interface Hand {
  work(task: Task): Promise<Outcome | undefined>;
  dismiss(): void;
}

export const handsFor = (tasks: number, { threads = 1, startWorker }: StudyOptions): number =>
  startWorker ? Math.min(tasks, threads) : 1;

/** Works through the chores, taking each only when a hand is free, until they end or the signal comes. */
export async function workThrough(
  chores: Iterator<Chore>,
  count: number,
  { startWorker, signal }: StudyOptions,
): Promise<void> {
  const hands = Array.from({ length: count }, () =>
    startWorker && count > 1 ? inWorker(startWorker()) : onThisThread(signal),
  );
  const dismissAll = (): void => {
    for (const hand of hands) hand.dismiss();
  };
  const keepBusy = async (hand: Hand): Promise<void> => {
    while (!signal?.aborted) {
      const next = chores.next();
      if (next.done) return;
      const outcome = await hand.work(next.value.task);
      // Each kind of task has its own kind of outcome.
      if (outcome) next.value.finish(outcome as RowOutcome & ReplayOutcome);
    }
  };
  signal?.addEventListener("abort", dismissAll);
  try {
    await Promise.all(hands.map(keepBusy));
  } finally {
    signal?.removeEventListener("abort", dismissAll);
    dismissAll();
  }
}

function onThisThread(signal: AbortSignal | undefined): Hand {
  return {
    async work(task) {
      try {
        const outcome = await perform(task, signal);
        return signal?.aborted ? undefined : outcome;
      } catch (error) {
        if (error instanceof NoPlan && signal?.aborted) return undefined;
        throw error;
      }
    },
    dismiss() {},
  };
}

function inWorker(worker: SearchWorker): Hand {
  let answer: (reply?: Reply) => void = () => {};
  worker.addEventListener("message", (event) => answer((event as { data: Reply }).data));
  worker.addEventListener("error", (event) => answer({ bug: String((event as { message?: string }).message) }));
  return {
    async work(task) {
      const reply = await new Promise<Reply | undefined>((resolve) => {
        answer = resolve;
        worker.postMessage({ studyTask: task });
      });
      if (!reply || "outcome" in reply) return reply?.outcome;
      throw "noPlan" in reply ? new NoPlan(reply.noPlan) : new Error(`a worker of the study failed: ${reply.bug}`);
    },
    dismiss() {
      worker.terminate();
      answer();
    },
  };
}
