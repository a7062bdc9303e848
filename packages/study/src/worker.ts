import { serveSearch, type WorkerScope } from "@sarp/solver/worker";
import { NoPlan } from "./no-plan.js";
import { perform, type Reply, type Task } from "./search/crew.js";

const taskIn = (event: object): Task | undefined => (event as { data: { studyTask?: Task } }).data.studyTask;

/** Makes a worker into one of a study's threads. It helps to search the rides, or works on rows and replays. */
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

async function replyTo(task: Task): Promise<Reply> {
  try {
    return { outcome: await perform(task) };
  } catch (error) {
    return error instanceof NoPlan ? { noPlan: error.message } : { bug: String((error as Error).stack ?? error) };
  }
}
