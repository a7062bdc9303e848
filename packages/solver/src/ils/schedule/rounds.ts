import { noRoutes, type Routes } from "../../problem/problem.js";
import type { Random } from "../../random.js";
import type { Run } from "../../run.js";
import { isFreight, type Size, sizeOf } from "../moves/mix.js";
import type { SearchPart } from "../parts.js";

/** One cooling from a first plan. */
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
  /** 0 cools in a straight line, and 1 in a parabola that lingers near the end. */
  readonly bend: number;
}

/** The first round has `stepsPerCube` × requests³ steps, and a few more. */
const SCHEDULES: Readonly<Record<Size, { hot: number; cold: number; bend: number; stepsPerCube: number }>> = {
  small: { hot: 0.6, cold: 0.1, bend: 0, stepsPerCube: 0.01 },
  medium: { hot: 0.8, cold: 0.06, bend: 0.3, stepsPerCube: 0.15 },
  large: { hot: 1.5, cold: 0.015, bend: 0.9, stepsPerCube: 0.06 },
};
const FREIGHT = { hot: 4, cold: 0.07, bend: 0.3 };
/** A run this short has no time to recover from the full heat. */
const BRIEF_MILLISECONDS = 350;
const BRIEF_WARMTH = 0.6;
const FROZEN = 1e-9;
const ROUND_GROWTH = 1.01;
/** A real day needs about this many to come within a percent, and gets them as far as a quarter of a minute allows. */
const STEPS_PER_REQUEST = 220;
const MOST_STEPS_BY_REQUEST = 1.7e6;

/** With no limit given: a count, so that the seed fixes the result. */
export function defaultIterations(requests: number): number {
  const perRoot = sizeOf(requests) === "small" ? 3000 : 12_000;
  const usual = perRoot * Math.sqrt(requests) * Math.min(1, requests / 10);
  return Math.ceil(Math.max(usual, Math.min(STEPS_PER_REQUEST * requests, MOST_STEPS_BY_REQUEST)));
}

/** Each a little longer than the last, until the run is over. */
export function* roundsOf(run: Run, random: Random, without: readonly SearchPart[]): Generator<Round> {
  const requests = run.problem.firstDelivery;
  const schedule = { ...SCHEDULES[sizeOf(requests)], ...(isFreight(run.problem) && FREIGHT) };
  const { bend } = schedule;
  const isBrief = sizeOf(requests) !== "small" && !run.isCounted && run.clock.millisecondsLeft() < BRIEF_MILLISECONDS;
  const [hot, cold] = without.includes("annealing")
    ? [FROZEN, FROZEN]
    : [schedule.hot * (isBrief ? BRIEF_WARMTH : 1), schedule.cold];
  // Small instances get many rounds, and gain from unlike ones.
  const variety = Math.max(0.15, Math.min(1, 20 / requests));
  let steps = without.includes("multi-start") ? Infinity : 60 + schedule.stepsPerCube * requests * requests * requests;
  yield { isFirst: true, routes: run.best, isCrowded: false, steps, hot, cold, bend };
  while (!run.isOver() || run.extend()) {
    // A round that the stall limit cuts short could not catch up from nothing, so it goes on from the best plan.
    const isCutShort = steps > run.stall;
    // So does the search for a first complete plan, which takes many rounds where it takes more than one.
    const goesOn = isCutShort || (run.score.absent > 0 && sizeOf(requests) !== "small");
    steps *= ROUND_GROWTH;
    const routes = goesOn ? run.best : noRoutes(run.problem);
    // A cooler round keeps more of its start, and so differs more from the others.
    const warmth = isCutShort ? 0.2 : goesOn ? 1 : 1 / (1 + 5 * variety * random.unit());
    yield {
      isFirst: false,
      routes,
      isCrowded: !goesOn && random.unit() < variety,
      steps,
      hot: warmth * hot,
      cold,
      bend,
    };
  }
}
