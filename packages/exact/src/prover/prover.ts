import { Graph } from "../graph/graph.js";
import { loadHighs } from "../highs/load.js";
import { GiveUp, type Job, type Report } from "../job/job.js";
import { proveByMilp } from "../milp/prove.js";
import { proveByRoutes } from "./prove-by-routes.js";

/** Does a job without a pause, on the calling thread. Whatever goes wrong, its last finding has `end`. */
export async function runProver(job: Job, report: Report, loading = loadHighs()): Promise<void> {
  const deadline = performance.now() + job.milliseconds;
  try {
    const highs = await loading;
    const graph = new Graph(job.instance);
    if (job.method === "milp") proveByMilp(highs, graph, job.plan, deadline, report);
    else proveByRoutes({ highs, graph, deadline, report }, job.plan);
    report({ end: "" });
  } catch (error) {
    report({
      end:
        error instanceof GiveUp
          ? error.message
          : `the prover failed: ${error instanceof Error ? error.message : error}`,
    });
  }
}
