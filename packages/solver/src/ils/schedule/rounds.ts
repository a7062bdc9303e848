import { noRoutes, type Routes } from "../../problem/problem.js";
import type { Random } from "../../random.js";
import type { Run } from "../../run.js";
import { type Size, sizeOf } from "../moves/mix.js";
import type { SearchPart } from "../parts.js";

/** One cooling, in a straight line, from a first plan. */
export interface Round {
  readonly isFirst: boolean;
  /** What the first plan is built on. */
  readonly routes: Routes;
  /** Whether one vehicle is first filled with whatever fits, which leads to plans that greed never reaches. */
  readonly isCrowded: boolean;
  /** For each thread, unless the limits are nearer. */
  readonly steps: number;
  /** Temperatures, in legs. */
  readonly hot: number;
  readonly cold: number;
}

/** The first round has `stepsPerCube` × requests³ steps, and a few more. */
const SCHEDULES: Readonly<Record<Size, { hot: number; cold: number; stepsPerCube: number }>> = {
  small: { hot: 0.6, cold: 0.1, stepsPerCube: 0.01 },
  medium: { hot: 0.8, cold: 0.07, stepsPerCube: 0.15 },
  large: { hot: 1.1, cold: 0.02, stepsPerCube: 0.06 },
};
/** A run this short has no time to recover from the full heat. */
const BRIEF_MILLISECONDS = 350;
const BRIEF_WARMTH = 0.6;
const FROZEN = 1e-9;
const ROUND_GROWTH = 1.01;

/** With no limit given: a count, so that the seed fixes the result. */
export function defaultIterations(requests: number): number {
  return Math.ceil((sizeOf(requests) === "small" ? 3000 : 12_000) * Math.sqrt(requests) * Math.min(1, requests / 10));
}

/** Each a little longer than the last, until the run is over. */
export function* roundsOf(run: Run, random: Random, without: readonly SearchPart[]): Generator<Round> {
  const requests = run.problem.firstDelivery;
  const schedule = SCHEDULES[sizeOf(requests)];
  const isBrief = sizeOf(requests) !== "small" && !run.isCounted && run.clock.millisecondsLeft() < BRIEF_MILLISECONDS;
  const [hot, cold] = without.includes("annealing")
    ? [FROZEN, FROZEN]
    : [schedule.hot * (isBrief ? BRIEF_WARMTH : 1), schedule.cold];
  // Small instances get many rounds, and gain from unlike ones.
  const variety = Math.max(0.15, Math.min(1, 20 / requests));
  let steps = without.includes("multi-start") ? Infinity : 60 + schedule.stepsPerCube * requests * requests * requests;
  yield { isFirst: true, routes: run.best, isCrowded: false, steps, hot, cold };
  while (!run.isOver() || run.extend()) {
    // A round that the stall limit cuts short could not catch up from nothing, so it goes on from the best plan.
    const isCutShort = steps > run.stall;
    // So does the search for a first complete plan, which takes many rounds where it takes more than one.
    const goesOn = isCutShort || (run.score.absent > 0 && sizeOf(requests) !== "small");
    steps *= ROUND_GROWTH;
    const routes = goesOn ? run.best : noRoutes(run.problem);
    // A cooler round keeps more of its start, and so differs more from the others.
    const warmth = isCutShort ? 0.2 : goesOn ? 1 : 1 / (1 + 5 * variety * random.unit());
    yield { isFirst: false, routes, isCrowded: !goesOn && random.unit() < variety, steps, hot: warmth * hot, cold };
  }
}
