import type { Routes } from "../problem/problem.js";
import { Random } from "../random.js";
import type { Run } from "../run.js";
import { sweep } from "./first-plan/sweep.js";
import { construct, typicalLegCost } from "./schedule/construct.js";
import { Fleet } from "./schedule/fleet.js";
import { Search } from "./schedule/search.js";
import { routesOf, wholeShare } from "./state/share.js";

/** A complete plan for as short a prefix of the fleet as the run's limits allow. None below `least` is tried. */
export async function shortestFleet(run: Run, least: number, seed: number): Promise<Routes | undefined> {
  const { problem, clock } = run;
  const random = new Random(seed);
  const search = new Search(problem);
  const { solution } = search;
  solution.reset(wholeShare(problem, run.best));
  await clock.perform(sweep(solution, (ride) => problem.isRequired[ride] === 1, "chains", least));
  const round = { routes: routesOf(solution.share(), problem.vehicles), isCrowded: false, isFirst: false };
  for (const stage of construct(search, round, random.bits())) await clock.perform(stage);

  let shortest: Routes | undefined;
  const fleet = new Fleet(run, search, random, typicalLegCost(solution));
  await clock.perform(fleet.shortenPrefix(least, (routes) => (shortest = routes)));
  return shortest;
}
