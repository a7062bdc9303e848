import type { Briefing } from "./ils/crew.js";
import { Search } from "./ils/search.js";
import { runTask, type Task } from "./ils/task.js";
import { Problem } from "./problem.js";

/** The inside of a worker: `self` in a browser, `parentPort` in Node. */
export interface WorkerScope {
  postMessage(message: unknown): void;
  addEventListener(type: "message", listener: (event: object) => void): void;
}

/** Makes a worker into one of the search's threads. */
export function serveSearch(scope: WorkerScope): void {
  let search: Search | undefined;
  scope.addEventListener("message", (event) => {
    const { data } = event as { data: Briefing | Task };
    if ("instance" in data) search = new Search(new Problem(data.instance), data.without);
    scope.postMessage("share" in data && search ? runTask(search, data) : null);
  });
}
