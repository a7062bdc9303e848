import { Search } from "./ils/schedule/search.js";
import type { Setup } from "./ils/threads/pool.js";
import { runTask, type Task } from "./ils/threads/task.js";
import { Problem } from "./problem/problem.js";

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
    if ("instance" in data) search = new Search(new Problem(data.instance), data.without);
    scope.postMessage("share" in data && search ? runTask(search, data) : null);
  });
}
