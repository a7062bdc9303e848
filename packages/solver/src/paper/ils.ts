import type { SolveOptions } from "../options.js";
import { Random } from "../random.js";
import type { Run } from "../run.js";
import type { Score } from "../score.js";
import { generateInitialRoute } from "./construct.js";
import type { Context } from "./context.js";
import { addUnserved, type Neighbourhood, relocateInter, relocateIntra, swap } from "./neighbourhoods.js";
import { perturbation } from "./perturb.js";
import { applyChange, type Draft, routeValue } from "./route.js";

/** The paper gives no value; this one is from its author's later code. */
const I_ILS = 200;
const MOST_CONSTRUCTIONS = 200;
const LEAST_IMPROVEMENT = 1e-9;

/** Algorithm 1. `run.best` is s′. */
export async function paperIls(run: Run, { seed = 1, stall = I_ILS, initial }: SolveOptions): Promise<void> {
  const context: Context = {
    problem: run.problem,
    random: new Random(seed),
    isInterrupted: () => run.clock.isInterrupted(),
  };
  const keepIfBetter = (draft: Draft): boolean => run.offer(scoreOf(context, draft), () => draft);

  // The paper opens routes at will. With a fixed fleet, construction is repeated until it serves everyone.
  const hasPlan = initial !== undefined && run.score.absent === 0;
  for (let tries = 0; !hasPlan && tries < MOST_CONSTRUCTIONS && !run.clock.isInterrupted(); tries++) {
    keepIfBetter(generateInitialRoute(context));
    if (run.score.absent === 0) break;
    await run.clock.yieldIfDue();
  }
  run.phase = "searching";
  let s: Draft = run.best;
  let iterIls = 0;
  while (iterIls <= stall && run.stepsLeft() > 0 && !run.clock.isInterrupted()) {
    s = await localSearch(context, run, s, [swap, relocateIntra]);
    s = await localSearch(context, run, s, [relocateInter, addUnserved]);
    if (keepIfBetter(s)) iterIls = 0;
    s = perturbation(context, run.best);
    iterIls++;
    run.count(1);
  }
}

/** Algorithm 2: variable neighbourhood descent in random order, with best improvement. */
async function localSearch(context: Context, run: Run, start: Draft, all: readonly Neighbourhood[]): Promise<Draft> {
  let s = start;
  let list = all;
  while (list.length > 0) {
    const selected = list[context.random.below(list.length)];
    const move = selected(context, s);
    if (move && move.gain > LEAST_IMPROVEMENT) {
      s = move.changes.reduce(applyChange, s);
      list = all;
    } else list = list.filter((neighbourhood) => neighbourhood !== selected);
    await run.clock.yieldIfDue();
  }
  return s;
}

function scoreOf({ problem }: Context, draft: Draft): Score {
  return {
    absent: problem.passengers - draft.flat().filter((stop) => stop < problem.passengers).length,
    profit: draft.reduce((sum, stops, vehicle) => sum + routeValue(problem, vehicle, stops), 0),
  };
}
