import type { SolveOptions } from "../options.js";
import { Random } from "../random.js";
import type { Run } from "../run.js";
import { construct, typicalLegCost } from "./schedule/construct.js";
import { epochsOf } from "./schedule/epochs.js";
import { Fleet } from "./schedule/fleet.js";
import { Recombinations } from "./schedule/recombinations.js";
import { roundsOf } from "./schedule/rounds.js";
import { Search } from "./schedule/search.js";
import { topUp } from "./schedule/top-up.js";
import { Neighbours } from "./state/neighbours.js";
import { routesOf } from "./state/share.js";
import { Lanes, memoryFor } from "./threads/lanes.js";

/** Our search: rounds of annealing, each from a plan of its own, and each cut into epochs after which threads meet. */
export async function ils(run: Run, options: SolveOptions, afterFirstPlan: () => Promise<void>): Promise<void> {
  const { seed = 1, threads = 1, without = [] } = options;
  const random = new Random(seed);
  const search = new Search(run.problem, without, new Neighbours(run.problem, memoryFor(options)));
  const { solution } = search;
  if (run.problem.firstDelivery === 0 || run.problem.vehicles === 0) return;

  const lanes = new Lanes(run, search, random, options);
  const recombinations = new Recombinations(run, search, without);
  const savesVehicles = run.problem.hasFixedCosts && !without.includes("route-emptying");
  let scale = 0;
  try {
    await run.clock.yieldIfDue();
    for (const round of roundsOf(run, random, without)) {
      for (const stage of construct(search, round, random.bits(), run.clock.millisecondsLeft())) {
        await run.clock.perform(stage);
        run.offer(solution.score(), () => routesOf(solution.share()));
      }
      if (round.isFirst) await afterFirstPlan();
      scale ||= typicalLegCost(solution);
      run.phase = "searching";
      const first = solution.share();
      const fleet = savesVehicles ? new Fleet(run, search, random, scale, 2 * round.steps) : undefined;
      lanes.begin((fleet && (await run.clock.perform(fleet.saveFixedCosts()))) ?? first, scale);
      for (const epoch of epochsOf(run, recombinations.before(round), threads)) await lanes.anneal(epoch);
      await recombinations.afterRound(scale);
    }
  } finally {
    lanes.close();
  }
  await recombinations.atEnd(scale);
  await topUp(run, search);
}
