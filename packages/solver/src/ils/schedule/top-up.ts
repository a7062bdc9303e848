import type { Run } from "../../run.js";
import type { Work } from "../../work.js";
import { exactTriesFor } from "../moves/insertion.js";
import { routesOf, wholeShare } from "../state/share.js";
import type { Search } from "./search.js";

/** Adds to the best plan any parcel that pays in a place that the neighbour lists never showed. */
export async function topUp(run: Run, search: Search): Promise<void> {
  const { problem, solution } = search;
  const share = wholeShare(problem, run.best);
  const parcels = share.unserved.filter((request) => request >= problem.passengers);
  if (parcels.length === 0 || run.clock.isInterrupted(run.clock.grace)) return;
  solution.reset(share);
  await run.clock.perform(insertWherePaying(search, parcels.slice(0, exactTriesFor(problem))), run.clock.grace);
  run.offer(solution.score(), () => routesOf(solution.share()));
}

function* insertWherePaying({ solution, recreate, problem }: Search, parcels: readonly number[]): Work {
  const { insertion } = recreate;
  for (const parcel of parcels) {
    yield;
    insertion.cost = problem.prize[parcel];
    if (!insertion.findExactly(parcel)) continue;
    solution.pending.add(parcel);
    insertion.apply(parcel);
    solution.commit();
  }
}
