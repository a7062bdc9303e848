import { Search } from "./ils/schedule/search.js";
import { Neighbours } from "./ils/state/neighbours.js";
import type { Setup } from "./ils/threads/pool.js";
import { beginTask, outcomeOf, type Task } from "./ils/threads/task.js";
import { travelFrom } from "./problem/travel.js";
import { finish } from "./work.js";

/** The inside of a worker: `self` in a browser, `parentPort` in Node. */
export interface WorkerScope {
  postMessage(message: unknown): void;
  addEventListener(type: "message", listener: (event: object) => void): void;
}

/** Makes a worker into one of the search's threads. */
export function serveSearch(scope: WorkerScope): void {
  let search: Search | undefined;
  scope.addEventListener("message", (event) => {
    const { data } = event as { data: Setup | Task };
    if ("problem" in data) search = prepare(data);
    if ("share" in data && search) {
      finish(beginTask(search, data));
      scope.postMessage(outcomeOf(search));
    } else scope.postMessage(null);
  });
}

/** Fills the shared neighbour lists while the main thread builds a first plan, starting with the parcels that it needs last. */
function prepare({ problem: data, without, lists }: Setup): Search {
  const problem = { ...data, travel: travelFrom(data.travel) };
  const neighbours = new Neighbours(problem, lists && (() => lists.memory));
  const stops = problem.firstStart;
  const skipped = Math.floor((lists?.from ?? 0) * stops);
  if (lists) for (let done = 0; done < stops; done++) neighbours.countOf((2 * stops - 1 - skipped - done) % stops);
  return new Search(problem, without, neighbours);
}
