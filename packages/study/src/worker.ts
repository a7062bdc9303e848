import { serveSearch, type WorkerScope } from "@sarp/solver/worker";
import { NoPlan } from "./no-plan.js";
import type { Reply } from "./search/crew.js";
import { type RowTask, workRow } from "./search/row.js";

const taskIn = (event: object): RowTask | undefined => (event as { data: { rowTask?: RowTask } }).data.rowTask;

/** Makes a worker into one of a study's threads. It helps to search the rides, or works on rows. */
export function serveStudy(scope: WorkerScope): void {
  serveSearch({
    postMessage: (message) => scope.postMessage(message),
    addEventListener: (type, listener) => scope.addEventListener(type, (event) => taskIn(event) ?? listener(event)),
  });
  scope.addEventListener("message", async (event) => {
    const task = taskIn(event);
    if (task) scope.postMessage(await replyTo(task));
  });
}

async function replyTo(task: RowTask): Promise<Reply> {
  try {
    return { outcome: await workRow(task) };
  } catch (error) {
    return error instanceof NoPlan ? { noPlan: error.message } : { bug: String((error as Error).stack ?? error) };
  }
}
