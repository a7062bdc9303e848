import type { SearchWorker } from "@sarp/solver";
import { NoPlan } from "../no-plan.js";
import type { StudyOptions } from "../options.js";
import { type RowOutcome, type RowTask, workRow } from "./row.js";

export type Reply =
  { readonly outcome: RowOutcome | undefined } | { readonly noPlan: string } | { readonly bug: string };

/** Works on one row at a time. */
interface Hand {
  /** Undefined if the signal or the time limit came first. */
  work(task: RowTask): Promise<RowOutcome | undefined>;
  dismiss(): void;
}

export const handsFor = (rows: number, { threads = 1, startWorker }: StudyOptions): number =>
  startWorker ? Math.min(rows, threads) : 1;

/** Works through the tasks, taking each only when a hand is free, until they end or the signal comes. */
export async function workRows(
  tasks: Iterator<RowTask>,
  count: number,
  { startWorker, signal }: StudyOptions,
  onRow: (outcome: RowOutcome, task: RowTask) => void,
): Promise<void> {
  const hands = Array.from({ length: count }, () =>
    startWorker && count > 1 ? inWorker(startWorker()) : onThisThread(signal),
  );
  const dismissAll = (): void => {
    for (const hand of hands) hand.dismiss();
  };
  const keepBusy = async (hand: Hand): Promise<void> => {
    while (!signal?.aborted) {
      const next = tasks.next();
      if (next.done) return;
      const outcome = await hand.work(next.value);
      if (outcome) onRow(outcome, next.value);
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
        const outcome = await workRow(task, signal);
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
        worker.postMessage({ rowTask: task });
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
