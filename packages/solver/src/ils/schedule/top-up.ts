import type { Run } from "../../run.js";
import { exactTriesFor } from "../moves/insertion.js";
import { routesOf, wholeShare } from "../state/share.js";
import { insertAll } from "./construct.js";
import type { Search } from "./search.js";

/** Comparing all would take time with the square of a large day. */
const ROUTES_COMPARED = 2000;

/** Adds to the best plan any optional request that pays in a place that the neighbour lists never showed. */
export async function topUp(run: Run, { problem, solution, recreate: { insertion } }: Search): Promise<void> {
  const share = wholeShare(problem, run.best);
  const wanted = share.unserved.filter((request) => !problem.isRequired[request]).slice(0, exactTriesFor(problem));
  if (wanted.length === 0 || run.clock.isInterrupted(run.clock.grace)) return;
  solution.reset(share);
  const insertIfPaying = (request: number): void => {
    insertion.cost = problem.prize[request];
    if (insertion.findExactly(request, ROUTES_COMPARED)) insertion.apply(request);
  };
  await run.clock.perform(insertAll(solution, wanted, insertIfPaying, 1), run.clock.grace);
  run.offer(solution.score(), () => routesOf(solution.share()));
}
