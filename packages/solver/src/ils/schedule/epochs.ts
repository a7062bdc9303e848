import type { Run } from "../../run.js";
import type { Round } from "./rounds.js";

/** A stretch of a round, which ends at the first of its two limits. */
export interface Epoch {
  /** Over all threads. */
  readonly steps: number;
  readonly milliseconds: number;
  /** The temperatures at its start and end. */
  readonly hot: number;
  readonly cold: number;
}

/** In milliseconds. Progress shows a better plan only after an epoch. */
const LONGEST_EPOCH = 3000;

/** Cuts a round so that it has cooled by its last step, or by the run's limits if those are nearer. */
export function* epochsOf(run: Run, round: Round, threads: number): Generator<Epoch> {
  const { nodes } = run.problem;
  const wanted = Math.min(round.steps * threads, run.stall);
  // A round that would leave too little for another takes all that is left.
  const steps = run.expectedStepsLeft() < 2 * wanted ? run.stepsLeft() : Math.min(wanted, run.stepsLeft());
  const began = performance.now();
  const milliseconds = run.clock.millisecondsLeft();
  // Handing out a plan takes time for each node, so larger plans get longer epochs.
  const epochSteps = Math.max(1000, nodes) * threads;
  const epochMilliseconds = Math.min(LONGEST_EPOCH, 15 + nodes / 15);
  const temperature = (progress: number): number =>
    round.cold + (1 - progress) * (1 - round.bend * progress) * (round.hot - round.cold);
  const stride = Math.max(epochSteps / steps, run.isCounted ? 0 : epochMilliseconds / milliseconds, 1e-6);
  for (let from = 0, to = 0, done = 0; from < 1 && !run.isOver(); from = to) {
    // Under a count, the clock has no say until half the time is gone; so a limit that is not reached changes nothing.
    const byClock = (2 * (performance.now() + epochMilliseconds - began)) / milliseconds - 1;
    to = Math.min(1, Math.max(from + stride, run.isCounted ? byClock : 0));
    const left = began + milliseconds * (run.isCounted ? (1 + to) / 2 : to) - performance.now();
    const count = Math.min(Math.round(steps * to) - done, run.stepsLeft());
    done = Number.isFinite(steps) ? done + count : 0;
    if (left > 0 && count > 0)
      yield { steps: count, milliseconds: left, hot: temperature(from), cold: temperature(to) };
  }
}
