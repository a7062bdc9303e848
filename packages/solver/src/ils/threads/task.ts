import type { Score } from "../../score.js";
import type { Work } from "../../work.js";
import type { Epoch } from "../schedule/epochs.js";
import type { Search } from "../schedule/search.js";
import type { Share } from "../state/share.js";
import { ChangeLog } from "./change-log.js";

/** One thread's part of an epoch. Without a time limit its outcome depends on nothing else, so any thread may run it. */
export interface Task extends Epoch {
  readonly share: Share;
  readonly seed: number;
  readonly scale: number;
  readonly prices: Float64Array;
  /** Only the first lane is, as that one always runs on the thread that has the pool. */
  readonly isRecorded: boolean;
  /** Where the threads anneal one plan together, which is not repeatable. */
  readonly log?: { readonly memory: SharedArrayBuffer; readonly lane: number };
}

export interface Outcome {
  readonly current: Share;
  readonly best: Share;
  /** Of `best`, and of `current`. */
  readonly score: Score;
  readonly now: Score;
  readonly prices: Float64Array;
  readonly steps: number;
}

const STEPS_BETWEEN_CLOCK_READS = 32;

/** Loads a task at once, and returns the annealing. `outcomeOf` holds however far that is driven. */
export function beginTask(search: Search, task: Task): Work {
  const began = performance.now();
  search.load(task.share, task.seed, task.scale, task.prices);
  const log = task.log && new ChangeLog(task.log.memory, task.log.lane, search.solution, search.best);
  search.peers = log;
  search.isRecorded = task.isRecorded;
  return anneal(search, task, began, log);
}

function* anneal(search: Search, { steps, milliseconds, hot, cold }: Task, began: number, log?: ChangeLog): Work {
  for (let progress = 0; progress < 1; ) {
    search.run(Math.min(steps - search.steps, STEPS_BETWEEN_CLOCK_READS), hot + progress * (cold - hot));
    yield;
    progress = Math.max(search.steps / steps, (performance.now() - began) / milliseconds);
  }
  log?.leave();
}

export function outcomeOf({ solution, best, prices, steps }: Search): Outcome {
  return {
    current: solution.share(),
    now: solution.score(),
    best: best.share(),
    score: { absent: best.absent, profit: best.profit },
    prices: prices.values.slice(),
    steps,
  };
}
