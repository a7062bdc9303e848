import type { Score } from "../../score.js";
import type { Search } from "../schedule/search.js";
import type { Share } from "../state/share.js";

/** A stretch of annealing. Without a time limit its outcome depends on nothing else, so any thread may run it. */
export interface Task {
  readonly share: Share;
  readonly seed: number;
  /** It ends at the first of these two. */
  readonly steps: number;
  readonly milliseconds: number;
  /** The temperatures at its start and end. */
  readonly hot: number;
  readonly cold: number;
  readonly scale: number;
  readonly prices: Float64Array;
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

const STEPS_BETWEEN_CLOCK_READS = 16;

export function runTask(search: Search, task: Task): Outcome {
  const began = performance.now();
  const { solution, best } = search;
  solution.reset(task.share);
  best.reset();
  search.memory.forget();
  search.random.reseed(task.seed);
  search.prices.values.set(task.prices);
  search.scale = task.scale;
  search.recreate.insertion.farDelivery = task.scale;
  const cooling = Math.log(task.cold / task.hot);
  const hasChoices = solution.requests.size > 0 && solution.vehicles.size > 0;
  let steps = 0;
  for (let progress = 0; progress < 1 && hasChoices; ) {
    search.temperature = task.hot * Math.exp(cooling * progress);
    const until = Math.min(task.steps, steps + STEPS_BETWEEN_CLOCK_READS);
    for (; steps < until; steps++) search.step();
    progress = Math.max(steps / task.steps, (performance.now() - began) / task.milliseconds);
  }
  return {
    current: solution.share(),
    now: { absent: solution.absentPassengers.size, profit: solution.profit },
    best: best.share(),
    score: { absent: best.absent, profit: best.profit },
    prices: search.prices.values.slice(),
    steps: hasChoices ? steps : task.steps,
  };
}
